// Generated files are copied into a snapshot, so that a build there cannot write into the checkout.
// Credentials are linked, so that no copy of them stays behind.

import { constants, copyFileSync, mkdirSync, utimesSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { linkStatOf, realPath, removePath, statOf } from '../shared/files.ts';
import { foldersUpFrom, parentOf } from '../shared/paths.ts';
import { editableLinkTarget } from './editable-installs.ts';
import { type IgnoredContent, isInCacheFolder } from './ignored.ts';
import { link, linkForThisRun } from './links.ts';
import { localConfigs } from './local-configs.ts';
import { isPlainFolder } from './packages.ts';
import { holdsCredentials } from './secret-copies.ts';
import type { Site } from './site.ts';
import { staleOutput } from './stale-output.ts';

/** Makes the snapshot's `untracked` files match the ignored files of the checkout. Gives the paths of those. */
export async function syncIgnoredFiles(
  snapshot: Site,
  content: IgnoredContent,
  untracked: string[],
): Promise<string[]> {
  const { dir } = snapshot;
  const untrackedSet = new Set(untracked);
  const isTrackedFile = (path: string): boolean =>
    !untrackedSet.has(path) && linkStatOf(join(dir, path))?.isFile() === true;
  const stale = staleOutput(content, isTrackedFile);
  const files = new Map([...content.files].filter(([path]) => !stale.has(path)));
  const buildInfo = untracked.filter((path) => path.endsWith('.tsbuildinfo'));

  const kept = new Set([...buildInfo, ...localConfigs(dir)]);
  const leftovers = untracked.filter((path) => !files.has(path) && !isInCacheFolder(path) && !kept.has(path));
  for (const path of leftovers) removePath(join(dir, path));
  const hasCopied = await copyChangedFiles(snapshot, files, untrackedSet);

  // Build information would vouch for output that is gone or different.
  const outputChanged = hasCopied || leftovers.some((path) => !content.environments.has(path));
  if (outputChanged) for (const path of buildInfo) removePath(join(dir, path));
  return [...files.keys()];
}

/** True when any file had to be copied. */
async function copyChangedFiles(snapshot: Site, files: Map<string, string>, untracked: Set<string>): Promise<boolean> {
  let hasCopied = false;
  for (const [path, source] of files) {
    const original = editableLinkTarget(snapshot, path, source);
    if (original) linkIntoSnapshot(snapshot.dir, path, original);
    else if (await copyIfChanged(snapshot.dir, path, source, untracked.has(path))) hasCopied = true;
  }
  return hasCopied;
}

async function copyIfChanged(dir: string, path: string, source: string, isEarlierCopy: boolean): Promise<boolean> {
  const target = join(dir, path);
  const [original, copy] = [statOf(source), linkStatOf(target)];
  if (!original || (copy && !isEarlierCopy)) return false;
  if (copy?.isSymbolicLink() && realPath(target) === realPath(source)) return false;
  if (copy?.size === original.size && Math.abs(copy.mtimeMs - original.mtimeMs) < 0.01) return false;
  if (!clearForWriting(dir, path)) return false;
  if (await holdsCredentials(path, source)) {
    linkForThisRun(dir, path, source);
    // A copy is made at every run, and is no sign of new output.
    return linkStatOf(target)?.isSymbolicLink() === true;
  }
  copyFileSync(source, target, constants.COPYFILE_FICLONE);
  utimesSync(target, original.atimeMs / 1000, original.mtimeMs / 1000);
  return true;
}

function linkIntoSnapshot(dir: string, path: string, original: string): void {
  if (clearForWriting(dir, path)) link(original, join(dir, path));
}

/**
 * Removes what is at a path and makes its folder. False when the path leads through a link, so that nothing may be
 * written there.
 */
export function clearForWriting(dir: string, path: string): boolean {
  const existing = foldersUpFrom(parentOf(path)).find((folder) => linkStatOf(join(dir, folder))) ?? '';
  if (!isPlainFolder(dir, join(dir, existing))) return false;
  removePath(join(dir, path));
  mkdirSync(dirname(join(dir, path)), { recursive: true });
  return true;
}
