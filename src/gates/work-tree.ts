import { join } from 'node:path';
import { type Baseline, withoutOldDebt } from '../checks/debt.ts';
import { planFileJobs } from '../checks/file-jobs.ts';
import { combine } from '../checks/outcome.ts';
import { planProjectJobs, planWholeTree } from '../checks/project-jobs.ts';
import { checkJobs, fixFiles, unsettle } from '../checks/run-jobs.ts';
import { filesWithSecrets } from '../checks/secrets.ts';
import type { Selection } from '../checks/selection.ts';
import type { JobOptions } from '../checks/tool-job.ts';
import type { Job, JobResult, Outcome } from '../checks/types.ts';
import { openVerdicts } from '../checks/verdicts.ts';
import type { Config } from '../config/schema/config.ts';
import { changedPaths, type FileChange } from '../git/changes.ts';
import type { Checkout } from '../git/checkout.ts';
import { linkStatOf, stampOf } from '../shared/files.ts';
import { workTreeAsTree } from '../snapshot/index-copy.ts';
import { discardSecrets } from '../snapshot/secret-copies.ts';
import type { Site } from '../snapshot/site.ts';
import { checkoutSite } from '../snapshot/site.ts';
import { withSnapshot } from '../snapshot/snapshot.ts';
import type { Finding } from '../tools/findings.ts';
import { type PlannedStep, planSteps, runSteps } from './steps.ts';

export interface WorkTreeCheck {
  checkout: Checkout;
  config: Config;
  changes: FileChange[];
  selection: Selection;
  fix: boolean;
  /** Errors that this commit has too are old debt. */
  base?: string;
  otherBases?: Baseline['others'];
  /** `changes` is the whole project, so the lint script runs too. */
  everything?: boolean;
  options?: JobOptions;
  /** Changes how each file tool's findings are read. */
  adjust?(job: Job): Job;
  /** The project's files. As at a push, those that did not change are linted too. */
  project?: string[];
  /** The user's steps, by hook. */
  steps?: Pick<Config['git'], 'pre-commit' | 'pre-push'>;
  /** Secrets in `changes`, of which no copy may stay behind. */
  secrets?: Finding[];
}

/** Checks files as they are on disk, and with `fix` repairs them there. */
export async function checkWorkTree({
  checkout,
  config,
  changes,
  selection,
  fix,
  base,
  otherBases,
  everything,
  options,
  adjust = (job) => job,
  project,
  steps = {},
  secrets = [],
}: WorkTreeCheck): Promise<Outcome> {
  const site = checkoutSite(checkout, config);
  const changed = changedPaths(changes);
  const isFile = (path: string): boolean => linkStatOf(join(checkout.root, path))?.isFile() === true;
  const present = changes.map(({ path }) => path).filter(isFile);
  const fileJobs = (await planFileJobs(site, present, selection, { ...options, base, changes })).map(adjust);
  const planJobs = async (): Promise<Job[]> => {
    if (everything) return planWholeTree(site, present, selection);
    if (project) {
      return [
        ...fileJobs,
        ...(await planWholeTree(site, project.filter(isFile), besides(present, selection), changed)),
      ];
    }
    return [...fileJobs, ...planProjectJobs(site, changed, present, selection)];
  };
  const jobs = await planJobs();
  const [atCommit = [], atPush = []] = [steps['pre-commit'], steps['pre-push']].map((settings) =>
    planSteps(settings, { changed, present }, { args: [] }, selection).filter(({ inCheckout }) => !inCheckout),
  );

  const stamps = new Map(fix ? present.map((path) => [path, stampOf(join(checkout.root, path))]) : []);
  const settled = fix ? await fixFiles(fileJobs, site) : undefined;
  const fixingSteps = fix ? await runSteps(atCommit, site) : [];
  if (fixingSteps.length > 0) unsettle(settled, site);
  const fixed = [...stamps].flatMap(([path, stamp]) => (stampOf(join(checkout.root, path)) === stamp ? [] : path));
  const failedFixes = everything ? [...(settled?.values() ?? [])].flatMap(({ failure }) => failure ?? []) : [];

  const results = await Promise.all([
    checkJobs(
      jobs.filter(({ emits }) => !emits),
      site,
      settled,
    ),
    checkInSnapshot(
      jobs.filter(({ emits }) => emits),
      fix ? [] : atCommit,
      site,
      secrets,
    ),
  ]);
  results.push(fixingSteps, await runSteps(atPush, site));
  const baseline = { commits: base ? [base] : [], others: otherBases, changes, verdicts: openVerdicts(site) };
  return combine(await withoutOldDebt(results.flat(), site, baseline), {
    fixed,
    failures: failedFixes,
    notes: selection.notes(),
  });
}

/** Leaves out the files that have jobs already. */
function besides(files: string[], selection: Selection): Selection {
  const planned = new Set(files);
  const rolesFor: Selection['rolesFor'] = (name, offered, path, key) =>
    selection.rolesFor(name, planned.has(path) ? [] : offered, path, key);
  return { ...selection, rolesFor };
}

/** Checks and steps that may write files get a copy of the work tree. */
async function checkInSnapshot(
  jobs: Job[],
  steps: PlannedStep[],
  site: Site,
  secrets: Finding[],
): Promise<JobResult[]> {
  if (jobs.length + steps.length === 0) return [];
  const tree = await workTreeAsTree(site.checkout);
  return withSnapshot(site, 'tip', { tree }, async (snapshot) => {
    await snapshot.prepareFor([...jobs, ...steps.map(({ job }) => job)]);
    const results = [...(await checkJobs(jobs, snapshot)), ...(await runSteps(steps, snapshot))];
    discardSecrets(snapshot, filesWithSecrets(secrets));
    return results;
  });
}
