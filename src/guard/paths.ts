import { closeSync, constants, lstatSync, openSync, readdirSync, readlinkSync, readSync, type Stats } from 'node:fs';
import { type Globs, globMatcher } from '../shared/glob.ts';
import { flavourOf, isOnWindows, plainPath } from '../shared/windows-paths.ts';
import { comparable, type Disk } from './letter-case.ts';
import type { GuardContext } from './types.ts';

export const MAX_CONFIG_BYTES = 4_000_000;
const MAX_LINKS = 40;
/** Systems refuse longer paths, so there is nothing on disk to look up. */
const MAX_PATH = 4096;

/** The names in a path, or in a part of the absolute path `whole`. */
export function segmentsOf(path: string, whole: string = path): string[] {
  return path.split(isOnWindows(whole) ? /[\\/]/ : '/').filter((segment) => segment !== '' && segment !== '.');
}

export function entryAt(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** Resolves links and `..` in the order that the system does. The path need not exist. */
export function resolveLinks(path: string, cwd: string = flavourOf(path).parse(path).root): string {
  const { dirname, isAbsolute, join, parse, resolve, sep } = flavourOf(cwd);
  // Windows settles `..` before it looks at the disk.
  const start = isOnWindows(cwd) ? resolve(cwd, plainPath(path, cwd)) : path;
  const absolute = isAbsolute(start) ? start : `${cwd}${sep}${start}`;
  if (absolute.length > MAX_PATH) return join(absolute);
  let resolved = parse(absolute).root;
  const pending = segmentsOf(absolute.slice(resolved.length), cwd).reverse();
  let links = 0;
  for (let segment = pending.pop(); segment !== undefined; segment = pending.pop()) {
    const next = segment === '..' ? dirname(resolved) : `${resolved}${resolved.endsWith(sep) ? '' : sep}${segment}`;
    const entry = entryAt(next);
    if (!entry && !pending.includes('..')) return [next, ...pending.reverse()].join(sep);
    if (!entry?.isSymbolicLink() || ++links > MAX_LINKS) {
      resolved = next;
      continue;
    }
    const target = plainPath(readlinkSync(next), cwd);
    const { root } = parse(target);
    if (root) resolved = resolve(resolved, root);
    pending.push(...segmentsOf(target.slice(root.length)).reverse());
  }
  return resolved;
}

/**
 * The path within the folder, with forward slashes: empty for the folder itself, undefined if it lies outside. Given
 * the disk, any spelling of the folder counts.
 */
export function pathWithin(folder: string, path: string, disk: Disk = {}): string | undefined {
  const { isAbsolute, relative, sep } = flavourOf(folder);
  if (disk.ignoresCase && isWithin(comparable(folder, disk), comparable(path, disk))) {
    return segmentsOf(path, folder).slice(segmentsOf(folder).length).join('/');
  }
  const within = relative(folder, path).replaceAll(sep, '/');
  return within === '..' || within.startsWith('../') || isAbsolute(within) ? undefined : within;
}

export function isWithin(folder: string, path: string, disk?: Disk): boolean {
  return pathWithin(folder, path, disk) !== undefined;
}

/** Whether a file of the project matches globs from the config. Most configs have none, and pay nothing. */
export function matchesConfigGlobs(globs: Globs, realFile: string, context: GuardContext): boolean {
  if (globs.length === 0) return false;
  const path = pathWithin(resolveLinks(context.root), realFile);
  const patterns = [globs].flat().map((glob) => comparable(glob, context));
  return path !== undefined && globMatcher(patterns)(comparable(path, context));
}

/** Puts the home folder in place of a leading `~`. */
export function withHome(path: string, { home }: GuardContext): string {
  return path.replace(/^~(?=$|[\\/])/, () => home);
}

/** The start of a regular file, or undefined if there is none to read. */
export function readFileStart(path: string, maxBytes: number): string | undefined {
  const real = resolveLinks(path);
  const entry = entryAt(real);
  if (!entry?.isFile()) return undefined;
  try {
    const descriptor = openSync(real, constants.O_RDONLY);
    try {
      const bytes = Buffer.allocUnsafe(Math.min(maxBytes, entry.size));
      return bytes.toString('utf8', 0, readSync(descriptor, bytes));
    } finally {
      closeSync(descriptor);
    }
  } catch {
    return undefined;
  }
}
