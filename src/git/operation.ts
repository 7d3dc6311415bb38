import { join } from 'node:path';
import { statOf } from '../shared/files.ts';
import type { Checkout } from './checkout.ts';

const OPERATIONS = {
  'rebase-merge': 'rebase',
  'rebase-apply': 'rebase or "git am"',
  MERGE_HEAD: 'merge',
  CHERRY_PICK_HEAD: 'cherry-pick',
  REVERT_HEAD: 'revert',
  BISECT_LOG: 'bisect',
};

export function operationInProgress({ gitDir }: Checkout): string | undefined {
  return Object.entries(OPERATIONS).find(([marker]) => statOf(join(gitDir, marker)))?.[1];
}

/** When git last brought in changes that it did not commit. A merge, pick or revert then leaves a message behind. */
export function lastUncommittedMerge({ gitDir }: Checkout): number {
  return Math.max(...['MERGE_MSG', 'SQUASH_MSG'].map((name) => statOf(join(gitDir, name))?.mtimeMs ?? 0));
}
