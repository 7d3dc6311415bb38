import { changesBetween, type FileChange, stagedChanges } from '../../git/changes.ts';
import type { Checkout } from '../../git/checkout.ts';
import { git } from '../../git/git.ts';
import { notedTree } from '../../git/index-tree.ts';
import { stampOf } from '../../shared/files.ts';
import { withIndexCopy } from '../../snapshot/index-copy.ts';

/** The content of an index at one moment. */
export interface Staged {
  index: string;
  stamp: string;
  tree: string;
  changes: FileChange[];
}

export async function readStaged(checkout: Checkout, index: string): Promise<Staged> {
  const stamp = stampOf(index);
  const noted = notedTree(index);
  // It fails before the first commit, and when the noted tree has since been pruned.
  const changes = noted && (await changesBetween(checkout, 'HEAD', noted).catch(() => undefined));
  if (noted && changes) return { index, stamp, tree: noted, changes };
  return withIndexCopy(checkout, index, async (options) => {
    const [tree, changes] = await Promise.all([
      git(checkout, ['write-tree'], options),
      stagedChanges(checkout, options.index),
    ]);
    return { index, stamp, tree: tree.trim(), changes };
  });
}

/** Whether the index has the same content as before. Git commits it as it is when the hook ends. */
export async function isStillStaged(checkout: Checkout, staged: Staged): Promise<boolean> {
  return stampOf(staged.index) === staged.stamp || (await readStaged(checkout, staged.index)).tree === staged.tree;
}
