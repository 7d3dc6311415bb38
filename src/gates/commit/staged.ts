import { join } from 'node:path';
import { changesBetween, type FileChange, stagedChanges, untrackedFiles } from '../../git/changes.ts';
import type { Checkout } from '../../git/checkout.ts';
import { git, runGit } from '../../git/git.ts';
import { notedTree } from '../../git/index-tree.ts';
import { linkStatOf, stampOf, statOf } from '../../shared/files.ts';
import { ignoredContent } from '../../snapshot/ignored.ts';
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

/** Whether the files on disk are exactly those of the index, so that a check needs no snapshot. */
export async function workTreeEqualsIndex(checkout: Checkout, index?: string): Promise<boolean> {
  if (checkout.rehearsal) return false;
  const [difference, untracked, flags] = await Promise.all([
    runGit(checkout, ['diff-files', '--quiet', '--ignore-submodules'], { index }),
    untrackedFiles(checkout, { index }),
    git(checkout, ['ls-files', '-z', '-v'], { index }),
  ]);
  // Git does not look at files marked assume-unchanged or skip-worktree.
  const allWatched = !/(?:^|\0)[^H]/.test(flags);
  return difference.code === 0 && untracked.length === 0 && allWatched && !(await borrowsPackages(checkout));
}

/** Whether a worktree uses the main checkout's packages. Through them, the workspace's own would be that checkout's too. */
async function borrowsPackages(checkout: Checkout): Promise<boolean> {
  const { root, mainRoot } = checkout;
  if (mainRoot === undefined) return false;
  const { borrowed, packages, environments } = await ignoredContent(checkout);
  const isLink = (path: string): boolean => linkStatOf(path)?.isSymbolicLink() === true;
  const lacksPlugNPlay = !statOf(join(root, '.pnp.cjs')) && statOf(join(mainRoot, '.pnp.cjs')) !== undefined;
  return borrowed || lacksPlugNPlay || [...packages.values(), ...environments.values()].some(isLink);
}
