import { join } from 'node:path';
import { groupBy, unique } from '../shared/collections.ts';
import { linkStatOf, readBytes } from '../shared/files.ts';
import { forEachBlob } from './blobs.ts';
import type { FileChange } from './changes.ts';
import type { Checkout } from './checkout.ts';

/** `content` is undefined for a file that is too large. */
type Visit = (change: FileChange, content: Buffer | undefined, size: number) => void;

/** Visits the files that are only on disk, then those that git has. */
export async function forEachNewContent(
  checkout: Checkout,
  changes: FileChange[],
  maxBytes: number,
  visit: Visit,
): Promise<void> {
  const byBlob = groupBy(changes, ({ blob }) => blob ?? '');
  for (const change of byBlob.get('') ?? []) {
    const path = join(checkout.root, change.path);
    const stat = linkStatOf(path);
    if (stat?.isFile()) visit(change, stat.size > maxBytes ? undefined : readBytes(path), stat.size);
  }
  await forEachBlob(checkout, [...byBlob.keys()].filter(Boolean), maxBytes, (id, content, size) => {
    for (const change of byBlob.get(id) ?? []) visit(change, content, size);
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
