import { isCi } from '../config/location.ts';
import type { StepSettings } from '../config/schema/config.ts';
import type { Checkout } from '../git/checkout.ts';
import { currentBranch, isMerging, isRebasing } from '../git/operation.ts';
import type { Globs } from '../shared/glob.ts';
import { matchesWildcard } from '../shared/wildcard.ts';

/** The branches that a hook is about. Undefined stands for a tag, or a commit that is on no branch. */
export type Branches = (string | undefined)[];

/** The steps that `skip` and `branches` leave. Without `given`, the branch is the one that is checked out. */
export async function stepsDueIn(checkout: Checkout, steps: StepSettings[], given?: Branches): Promise<StepSettings[]> {
  const occasions = { merge: isMerging, rebase: isRebasing, ci: () => isCi(process.env.CI) };
  const left = steps.filter(({ skip = [] }) => ![skip].flat().some((occasion) => occasions[occasion](checkout)));
  if (!left.some(({ branches }) => branches)) return left;
  const current = given ?? [await currentBranch(checkout)];
  return left.filter(({ branches }) => !branches || current.some((branch) => isAmong(branches, branch)));
}

function isAmong(patterns: Globs, branch: string | undefined): boolean {
  const wanted = [patterns].flat().filter((pattern) => !pattern.startsWith('!'));
  const unwanted = [patterns].flat().flatMap((pattern) => (pattern.startsWith('!') ? pattern.slice(1) : []));
  const matches = (pattern: string): boolean => branch !== undefined && matchesWildcard(pattern, branch);
  return (wanted.length === 0 || wanted.some(matches)) && !unwanted.some(matches);
}
