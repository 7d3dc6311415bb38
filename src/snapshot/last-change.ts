// When installed packages were last changed, however that was done: by an install, a patch or a generator.
import { type Dirent, readdirSync } from 'node:fs';
import { join, sep } from 'node:path';
import { linkStatOf, listFolder, pathWithin, realPath } from '../shared/files.ts';
import { isScratch } from './packages.ts';

/** No check reads these. */
const UNREAD = /\.(?:md|map)$|^(?:\.git|__pycache__)$/;

/** The entries of a node_modules folder, without those that tools keep their caches in. */
export function installedIn(folder: string): string[] {
  return listFolder(folder).flatMap((name) => (isScratch(name) ? [] : join(folder, name)));
}

/**
 * Gives a function that tells the time of the latest change at or below a path. It follows the links that lead out of
 * the checkouts, as the others lead to what is tracked or is asked about anyway.
 */
export function openChangeTimes(roots: string[]): (path: string) => number {
  const known = new Map<string, number>();

  function ofPath(path: string): number {
    if (!known.has(path)) {
      // Links may go in a circle.
      known.set(path, 0);
      known.set(path, ofEntry(path));
    }
    return known.get(path) as number;
  }

  function ofEntry(path: string): number {
    const stat = linkStatOf(path);
    if (!stat) return Number.POSITIVE_INFINITY;
    // A new hard link, as pnpm makes for another project, counts as a change too.
    if (stat.isFile()) return stat.nlink > 1 ? Math.min(stat.mtimeMs, stat.ctimeMs) : stat.ctimeMs;
    if (stat.isDirectory())
      return entriesOf(path).reduce((last, each) => Math.max(last, ofChild(path, each)), stat.ctimeMs);
    const target = realPath(path);
    const leadsOut = target !== undefined && roots.every((root) => pathWithin(root, target) === undefined);
    return Math.max(stat.ctimeMs, leadsOut ? ofPath(target) : 0);
  }

  function ofChild(folder: string, entry: Dirent): number {
    if (UNREAD.test(entry.name) || isScratch(entry.name)) return 0;
    return (entry.isDirectory() ? ofPath : ofEntry)(folder + sep + entry.name);
  }

  return ofPath;
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    // What we may not read, no check can.
    return [];
  }
}
