import type { Checkout } from '../../git/checkout.ts';
import { resolveObject } from '../../git/git.ts';
import { isMerging } from '../../git/operation.ts';
import { withIndexCopy } from '../../snapshot/index-copy.ts';
import type { Finding } from '../../tools/findings.ts';
import { type IndexEntry, treeWith } from './stage-fixes.ts';
import type { Staged } from './staged.ts';

export const EMPTY_COMMIT = 'empty-commit';

const MESSAGE = `The fixes undo the whole change, so there is nothing to commit.
For an empty commit, add --allow-empty.`;

/**
 * Refuses a commit that these entries leave empty. Git would make it, since it looked before the hook ran. `options`
 * are those of `git commit`.
 */
export async function emptiedCommit(
  checkout: Checkout,
  { index, tree, changes }: Staged,
  entries: IndexEntry[],
  options: string[],
): Promise<Finding[]> {
  if (options.includes('--allow-empty') || isMerging(checkout)) return [];
  const amends = options.some((option) => /^--am(?:e|en|end)?$/.test(option));
  const blobs = new Map(entries.map(({ path, blob }) => [path, blob]));
  const mayBeUndone = changes.every(
    ({ path, oldPath, oldBlobs }) => blobs.has(path) && (oldPath || blobs.get(path) === oldBlobs[0]),
  );
  if (amends ? await resolveObject(checkout, 'HEAD^2') : !mayBeUndone) return [];

  const committed = await withIndexCopy(checkout, index, (gitOptions) =>
    treeWith({ checkout, gitOptions, tree }, entries),
  );
  const isEmpty = committed === (await resolveObject(checkout, amends ? 'HEAD^^{tree}' : 'HEAD^{tree}'));
  return isEmpty ? [{ file: '', tool: EMPTY_COMMIT, rule: '', severity: 'error', message: MESSAGE }] : [];
}
