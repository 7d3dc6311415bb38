import { join } from 'node:path';
import { type FileChange, isRegularFile } from '../git/changes.ts';
import { readText, statOf } from '../shared/files.ts';
import type { Site } from './site.ts';

const MAX_POINTER_BYTES = 1024;

/** The files that tools can read. In a snapshot, one kept in Git LFS is only its pointer, whatever its name says. */
export function readableFiles({ checkout, dir }: Site, changes: FileChange[]): FileChange[] {
  const files = changes.filter(isRegularFile);
  if (!statOf(join(checkout.commonDir, 'lfs'))) return files;
  const isPointer = (path: string): boolean =>
    (statOf(path)?.size ?? 0) <= MAX_POINTER_BYTES && /^version https:\/\/git-lfs\S+\noid /.test(readText(path) ?? '');
  return files.filter(({ path }) => !isPointer(join(dir, path)));
}
