import { join } from 'node:path';
import { withoutOldDebt } from '../checks/debt.ts';
import { planFileJobs } from '../checks/file-jobs.ts';
import { combine } from '../checks/outcome.ts';
import { planProjectJobs, planWholeTree } from '../checks/project-jobs.ts';
import { dropStaleResults, fixFiles } from '../checks/run-jobs.ts';
import type { Selection } from '../checks/selection.ts';
import type { Job, JobResult, Outcome } from '../checks/types.ts';
import { openVerdicts } from '../checks/verdicts.ts';
import type { Config } from '../config/schema/config.ts';
import { changedPaths, type FileChange, pathsOf } from '../git/changes.ts';
import type { Checkout } from '../git/checkout.ts';
import { linkStatOf, stampOf } from '../shared/files.ts';
import { convertsLineEnds } from '../snapshot/line-ends.ts';
import type { Site } from '../snapshot/site.ts';
import { checkoutSite } from '../snapshot/site.ts';
import type { Finding } from '../tools/findings.ts';
import { checkOnDisk } from './check-on-disk.ts';
import { withCommittedLineEnds } from './converted-checkout.ts';
import type { StepPaths } from './steps.ts';
import { type PlannedStep, planSteps, runSteps } from './steps.ts';

export interface WorkTreeCheck {
  checkout: Checkout;
  config: Config;
  changes: FileChange[];
  selection: Selection;
  fix: boolean;
  /** Errors that this commit has too are old debt. */
  base?: string;
  /** `changes` is the whole project, so the lint script runs too. */
  everything?: boolean;
  /** The project's files. As at a push, those that did not change are linted too. */
  project?: string[];
  /** The user's steps, by hook. */
  steps?: Pick<Config['git'], 'pre-commit' | 'pre-push'>;
  /** Secrets in `changes`, of which no copy may stay behind. */
  secrets?: Finding[];
}

interface WorkTreePlan {
  /** The changed files that exist. */
  files: string[];
  /** The jobs that can fix them. */
  fileJobs: Job[];
  /** All that is to be checked. */
  jobs: Job[];
  commitSteps: PlannedStep[];
  pushSteps: PlannedStep[];
}

interface FixedInPlace {
  settled?: Map<Job, JobResult>;
  stepResults: JobResult[];
  fixed: string[];
}

const NOTHING_FIXED: FixedInPlace = { stepResults: [], fixed: [] };

/** Checks files as they are on disk, and with `fix` repairs them there. */
export async function checkWorkTree(check: WorkTreeCheck): Promise<Outcome> {
  const { checkout, config, changes, selection, fix, base, everything, secrets = [] } = check;
  const site = checkoutSite(checkout, config);
  const plan = await planWorkTree(site, check);
  const { settled, stepResults, fixed } = fix ? await fixInPlace(site, plan) : NOTHING_FIXED;
  const failedFixes = everything ? [...(settled?.values() ?? [])].flatMap(({ failure }) => failure ?? []) : [];

  // As at a push, its steps run in the checkout only if that holds the bytes that are committed.
  const inCheckout = plan.pushSteps.length > 0 && !(await convertsLineEnds(checkout));
  const steps = [...(fix ? [] : plan.commitSteps), ...(inCheckout ? [] : plan.pushSteps)];
  const results = await checkOnDisk(plan.jobs, site, { settled, steps, secrets });
  results.push(...stepResults, ...(inCheckout ? await runSteps(plan.pushSteps, site) : []));

  const baseline = { commits: base ? [base] : [], changes, verdicts: openVerdicts(site) };
  const outcome = await withoutOldDebt(results, site, baseline);
  return combine(outcome, { fixed, failures: failedFixes, notes: selection.notes() });
}

async function planWorkTree(site: Site, check: WorkTreeCheck): Promise<WorkTreePlan> {
  const { changes, selection, base, steps = {} } = check;
  const paths = { changed: changedPaths(changes), present: filesAmong(site, pathsOf(changes)) };
  const fileJobs = await planFileJobs(site, paths.present, selection, { base, changes });
  const jobs = await withWiderJobs(site, check, fileJobs, paths);
  const stepsOf = async (hook: 'pre-commit' | 'pre-push'): Promise<PlannedStep[]> =>
    (await planSteps(site.checkout, steps[hook], paths, { args: [] }, selection)).filter(
      ({ inCheckout }) => !inCheckout,
    );
  const [commitSteps, pushSteps] = await Promise.all([stepsOf('pre-commit'), stepsOf('pre-push')]);
  return { files: paths.present, fileJobs, jobs, commitSteps, pushSteps };
}

/** The jobs on the changed files, and those that look beyond them, as far as the check asks. */
async function withWiderJobs(
  site: Site,
  { everything, project, selection }: WorkTreeCheck,
  fileJobs: Job[],
  { changed, present }: StepPaths,
): Promise<Job[]> {
  if (everything) return planWholeTree(site, present, selection);
  const wider = project
    ? await planWholeTree(site, filesAmong(site, project), withoutFiles(selection, present), changed)
    : planProjectJobs(site, changed, present, selection);
  return [...fileJobs, ...wider];
}

export function filesAmong({ dir }: Site, paths: string[]): string[] {
  return paths.filter((path) => linkStatOf(join(dir, path))?.isFile());
}

/** A selection that leaves out these files, which have jobs already. */
function withoutFiles(selection: Selection, files: string[]): Selection {
  const planned = new Set(files);
  const rolesFor: Selection['rolesFor'] = (name, offered, path, key) =>
    selection.rolesFor(name, planned.has(path) ? [] : offered, path, key);
  return { ...selection, rolesFor };
}

/** Runs the fixers, then the commit's steps, on the user's files. */
async function fixInPlace(site: Site, { files, fileJobs, commitSteps }: WorkTreePlan): Promise<FixedInPlace> {
  const changedFiles = watchFiles(site, files);
  const settled = await withCommittedLineEnds(site, fileJobs, (place) => fixFiles(fileJobs, place));
  const stepResults = await runSteps(commitSteps, site);
  if (stepResults.length > 0) dropStaleResults(settled, site);
  return { settled, stepResults, fixed: changedFiles() };
}

/** Gives a function that names those of the files that have been written since. */
export function watchFiles({ dir }: Site, files: string[]): () => string[] {
  const stamps = new Map(files.map((path) => [path, stampOf(join(dir, path))]));
  return () => [...stamps].flatMap(([path, stamp]) => (stampOf(join(dir, path)) === stamp ? [] : path));
}
