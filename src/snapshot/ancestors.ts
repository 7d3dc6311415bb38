// A snapshot lies in empty folders that are named like those above the repository. A path that leaves the repository
// therefore stays in the snapshot's own space, and one that comes back by name leads into the snapshot again.

import { basename, dirname, join, relative } from 'node:path';
import { digest } from '../shared/collections.ts';
import { listFolder, removePath } from '../shared/files.ts';
import type { Site } from './site.ts';

const LEVELS = 3;
const PREFIX = 'tree';

/** Where in a slot the files of the repository go. Tools such as Go's and Python's go by the folder's name. */
export function treeFolder(slot: string, root: string): string {
  return join(slot, topName(root), relative(ancestorOf(root, LEVELS), root));
}

/** Removes the trees of the places where the checkout was before. */
export function removeFormerTrees(slot: string, root: string): void {
  for (const name of listFolder(slot))
    if (name.startsWith(PREFIX) && name !== topName(root)) removePath(join(slot, name));
}

/** The highest folder above a snapshot that mirrors a real one, and that real one. */
export function topFolders({ dir, checkout: { root } }: Pick<Site, 'dir' | 'checkout'>): {
  copy: string;
  real: string;
} {
  let [copy, real] = [dir, root];
  for (let level = 0; level < LEVELS && basename(real) !== ''; level++) [copy, real] = [dirname(copy), dirname(real)];
  return { copy, real };
}

/**
 * Names the top folder after the checkout's path. A checkout that has moved needs a new tree, since its new path may be
 * a link in the old one.
 */
function topName(root: string): string {
  return `${PREFIX}-${digest(root).slice(0, 8)}`;
}

function ancestorOf(folder: string, levels: number): string {
  return levels === 0 ? folder : ancestorOf(dirname(folder), levels - 1);
}
