// Links from a snapshot to what stays outside it. On Windows a user may make junctions, which are for folders only,
// and no symbolic links. A file is therefore copied there.

import { appendFileSync, copyFileSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { nulSeparated } from '../git/git.ts';
import { WINDOWS } from '../shared/environment.ts';
import { linkStatOf, readBytes, realPath, removePath, statOf } from '../shared/files.ts';

/** Makes `target` lead to `source`, unless something is there already. */
export function link(source: string, target: string, windows = WINDOWS): void {
  if (linkStatOf(target)) return;
  const file = windows ? statOf(source) : undefined;
  if (file?.isFile()) {
    copyFileSync(source, target);
    utimesSync(target, file.atimeMs / 1000, file.mtimeMs / 1000);
  } else {
    symlinkSync(source, target, 'junction');
  }
}

/** Like `link`, for a place that holds nothing but our links. A copy there is renewed when its file has changed. */
export function relink(source: string, target: string, windows = WINDOWS): void {
  const copy = windows ? linkStatOf(target) : undefined;
  if (copy?.isFile()) {
    const file = statOf(source);
    if (copy.size !== file?.size || Math.abs(copy.mtimeMs - file.mtimeMs) >= 0.01) removePath(target);
  }
  link(source, target, windows);
}

/** Like `link`, for a path in the snapshot at `dir` that may hold credentials. A copy lasts until `removeCopies`. */
export function linkForThisRun(dir: string, path: string, source: string, windows = WINDOWS): void {
  const target = join(dir, path);
  if (windows && !linkStatOf(target) && statOf(source)?.isFile()) appendFileSync(listOfCopies(dir), `${path}\0`);
  link(source, target, windows);
}

/** Removes the copies that `linkForThisRun` has made, those of a run that was killed too. */
export function removeCopies(dir: string): void {
  const listed = readBytes(listOfCopies(dir));
  if (!listed) return;
  for (const copy of nulSeparated(listed.toString()).map((path) => join(dir, path))) {
    if (realPath(copy) === copy) removePath(copy);
  }
  removePath(listOfCopies(dir));
}

function listOfCopies(dir: string): string {
  return join(dir, '.git', 'linked-copies');
}
