import { join } from 'node:path';
import { readText, statOf } from '../shared/files.ts';
import type { Checkout } from './checkout.ts';
import { askGit } from './git.ts';
import { branchOf, hasRootRef } from './refs.ts';

const OPERATIONS = {
  'rebase-merge': 'rebase',
  'rebase-apply': 'rebase or "git am"',
  MERGE_HEAD: 'merge',
  CHERRY_PICK_HEAD: 'cherry-pick',
  REVERT_HEAD: 'revert',
  BISECT_LOG: 'bisect',
};

/** The other markers are files under every format. */
const ROOT_REFS = ['CHERRY_PICK_HEAD', 'REVERT_HEAD'];
const REBASE_FOLDERS = ['rebase-merge', 'rebase-apply'];

export function operationInProgress({ gitDir }: Checkout): string | undefined {
  const has = (marker: string): boolean =>
    ROOT_REFS.includes(marker) ? hasRootRef(gitDir, marker) : statOf(join(gitDir, marker)) !== undefined;
  return Object.entries(OPERATIONS).find(([marker]) => has(marker))?.[1];
}

export function isMerging({ gitDir }: Checkout): boolean {
  return statOf(join(gitDir, 'MERGE_HEAD')) !== undefined;
}

export function isRebasing({ gitDir }: Checkout): boolean {
  return REBASE_FOLDERS.some((name) => statOf(join(gitDir, name)));
}

/** The branch that is checked out, or being rebased. */
export async function currentBranch(checkout: Checkout): Promise<string | undefined> {
  const rebased = REBASE_FOLDERS.map((name) => readText(join(checkout.gitDir, name, 'head-name'))).find(Boolean);
  return branchOf(rebased?.trim() ?? (await askGit(checkout, ['symbolic-ref', '--quiet', 'HEAD'])) ?? '');
}

/** When git last brought in changes that it did not commit. A merge, pick or revert then leaves a message behind. */
export function lastUncommittedMerge({ gitDir }: Checkout): number {
  return Math.max(...['MERGE_MSG', 'SQUASH_MSG'].map((name) => statOf(join(gitDir, name))?.mtimeMs ?? 0));
}
