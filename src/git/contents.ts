import { join } from 'node:path';
import { groupBy, unique } from '../shared/collections.ts';
import { linkStatOf, readBytes } from '../shared/files.ts';
import { forEachBlob } from './blobs.ts';
import type { FileChange } from './changes.ts';
import type { Checkout } from './checkout.ts';

/** `content` is undefined for a file that is too large. */
type Visit = (change: FileChange, content: Buffer | undefined, size: number) => void;

const MAX_KEPT_BYTES = 4 * 1024 * 1024;
/** Several checks read a commit's files, and for most commits one call of git then serves them all. */
const kept = new WeakMap<FileChange, Buffer>();

/** Visits the files that are only on disk, then those that git has. */
export async function forEachNewContent(
  checkout: Checkout,
  changes: FileChange[],
  maxBytes: number,
  visit: Visit,
): Promise<void> {
  const unread = changes.filter((change) => !kept.has(change));
  for (const change of changes) {
    const content = kept.get(change);
    if (content) visit(change, content.length > maxBytes ? undefined : content, content.length);
  }
  const byBlob = groupBy(unread, ({ blob }) => blob ?? '');
  for (const change of byBlob.get('') ?? []) {
    const path = join(checkout.root, change.path);
    const stat = linkStatOf(path);
    if (stat?.isFile()) visit(change, stat.size > maxBytes ? undefined : readBytes(path), stat.size);
  }
  let room = MAX_KEPT_BYTES;
  await forEachBlob(checkout, [...byBlob.keys()].filter(Boolean), maxBytes, (id, content, size) => {
    room -= size;
    for (const change of byBlob.get(id) ?? []) {
      if (content && room >= 0) kept.set(change, content);
      visit(change, content, size);
    }
  });
}

/** Visits each earlier version of each file. */
export function forEachOldContent(
  checkout: Checkout,
  changes: FileChange[],
  maxBytes: number,
  visit: Visit,
): Promise<void> {
  const versions = changes.flatMap((change) => unique(change.oldBlobs).map((id) => ({ change, id })));
  const byBlob = groupBy(versions, ({ id }) => id);
  return forEachBlob(checkout, [...byBlob.keys()], maxBytes, (id, content, size) => {
    for (const { change } of byBlob.get(id) ?? []) visit(change, content, size);
  });
}
