// Runs the checks of a commit that have not passed on the same content, and keeps their verdicts.

import { passedBefore } from '../../checks/passed-before.ts';
import { checkJobs } from '../../checks/run-jobs.ts';
import type { Job, JobResult } from '../../checks/types.ts';
import { endOfBuild, isWorthKeeping, openVerdicts, type Verdicts } from '../../checks/verdicts.ts';
import { localConfigs } from '../../snapshot/local-configs.ts';
import { workTreeEqualsIndex } from '../../snapshot/on-disk.ts';
import { checkoutSite } from '../../snapshot/site.ts';
import { misledByLineEnds } from '../converted-checkout.ts';
import type { FilePlan, Fixed } from './fix-staged.ts';
import { entryOf, type StoredFix, treeWith } from './stage-fixes.ts';

/** The staged files after the fixers and steps. */
export interface FixedTree extends FilePlan, Fixed {
  /** Opened before the first tool ran. */
  verdicts: Verdicts;
  trustsVerdicts?: boolean;
}

interface Checked {
  fileResults: JobResult[];
  projectResults: JobResult[];
  /** Those that still hold after the steps. */
  verdicts: Verdicts;
}

export async function runChecks(fixed: FixedTree, projectJobs: Job[], fixes: StoredFix[]): Promise<Checked> {
  const { snapshot, jobs, edits, settled, stepResults, stepChanges } = fixed;
  const isKept = [...jobs, ...projectJobs].some(isWorthKeeping) && holdsOnlyTree(fixed);
  // The fixed tree is the next commit's base and the next push's tip.
  const tree = isKept && fixes.length > 0 ? await treeWith(snapshot, fixes.map(entryOf)) : snapshot.tree;
  // A step may have installed something.
  const verdicts = stepResults.length > 0 ? openVerdicts(snapshot) : fixed.verdicts;
  const passed = await passedOn(tree, projectJobs, { ...fixed, verdicts });
  const checkingFiles = checkJobs(jobs, snapshot, settled);
  // They are to read what the fixers read, and no build that is half done.
  if (projectJobs.some((job) => job.sharesOutput && !passed.has(job))) await checkingFiles;
  const [fileResults, { results: projectResults, builtAt }] = await Promise.all([
    checkingFiles,
    checkProject(projectJobs, passed, fixed, fixes.length + stepChanges.length === 0),
  ]);
  if (isKept) {
    // A fixer has judged that tree only if nothing was changed.
    const isUnchanged = edits.length + stepResults.length === 0;
    await fixed.verdicts.record(
      fileResults.filter(({ job }) => isUnchanged || !settled?.has(job)),
      tree,
    );
    await fixed.verdicts.record(projectResults, tree, builtAt);
  }
  return { fileResults, projectResults, verdicts };
}

/** A verdict is kept or taken only where the snapshot has no config that git lacks, and no output of a step. */
function holdsOnlyTree({ snapshot, hasGenerated }: Pick<FixedTree, 'snapshot' | 'hasGenerated'>): boolean {
  return !hasGenerated && localConfigs(snapshot.dir).length === 0;
}

export async function passedOn(
  tree: string,
  jobs: Job[],
  state: Pick<FixedTree, 'snapshot' | 'verdicts' | 'trustsVerdicts' | 'hasGenerated'>,
): Promise<Map<Job, JobResult>> {
  const { snapshot, verdicts, trustsVerdicts } = state;
  if (!trustsVerdicts || !holdsOnlyTree(state)) return new Map();
  return passedBefore(jobs, { checkout: snapshot.checkout, verdicts, tree, base: 'HEAD' });
}

/** Runs the whole-project checks: in the checkout if it holds just what is staged, else in the snapshot. */
async function checkProject(
  jobs: Job[],
  passed: Map<Job, JobResult>,
  { snapshot, staged: { index } }: FilePlan,
  unfixed: boolean,
): Promise<{ results: JobResult[]; builtAt?: number }> {
  const pending = jobs.filter((job) => !passed.has(job));
  if (pending.length === 0) return { results: [...passed.values()] };
  const { checkout, config } = snapshot;
  const inCheckout = checkoutSite(checkout, config);
  const canRunThere =
    unfixed && !pending.some(({ emits }) => emits) && (await misledByLineEnds(inCheckout, pending)).length === 0;
  if (canRunThere && (await workTreeEqualsIndex(checkout, index))) {
    const results = await checkJobs(jobs, inCheckout, passed);
    // A file that was saved meanwhile may have been judged in place of the staged one.
    if (await workTreeEqualsIndex(checkout, index)) return { results, builtAt: endOfBuild(checkout, pending) };
  }
  await snapshot.prepareFor(pending);
  return { results: await checkJobs(jobs, snapshot, passed) };
}
