import type { FileChange } from '../git/changes.ts';
import { askGit, resolveObject } from '../git/git.ts';
import { unique } from '../shared/collections.ts';
import { nameOf, parentOf } from '../shared/paths.ts';
import type { Site } from '../snapshot/site.ts';
import { withSnapshot } from '../snapshot/snapshot.ts';
import type { Finding } from '../tools/findings.ts';
import { combine, debtKey, isError, mayBeOld, outcomeOf } from './outcome.ts';
import { checkJobs } from './run-jobs.ts';
import type { Job, JobResult, Outcome } from './types.ts';
import { type KeptFinding, toKept, type Verdicts } from './verdicts.ts';

export interface Baseline {
  /** Commits whose errors are old. Ones that do not exist, like HEAD before the first commit, have none. */
  commits: string[];
  /** Further commits or trees, worked out only if errors are left after those. */
  others?(): Promise<string[]>;
  changes: FileChange[];
  verdicts: Verdicts;
  /** What is unused counts as an error, also where the linter only warns of it. */
  failsOnUnused?: boolean;
}

/** What a job found in a base. */
interface Debt {
  errors: string[];
  /** Files with an error that kept the tool from checking the rest. */
  masking: string[];
}

/** The state of a search through the bases for old errors. */
interface Search extends Pick<Baseline, 'verdicts' | 'failsOnUnused'> {
  site: Site;
  /** The path that a file has in the base, which differs for a renamed one. */
  formerPath(file: string): string;
  /** The findings that a base has been found to have too. */
  old: Set<Finding>;
}

const MAX_STEPS_BACK = 3;

/** Takes out the errors that a base commit has too. The base is only looked at when there are errors. */
export async function withoutOldDebt(results: JobResult[], site: Site, baseline: Baseline): Promise<Outcome> {
  const old = await findOldErrors(results, site, baseline);
  const remaining = results.map((result) => ({
    ...result,
    findings: result.findings.filter((each) => !old.has(each)),
  }));
  const count = (list: JobResult[]): number => outcomeOf(list).findings.length;
  return combine(outcomeOf(remaining), { oldDebt: count(results) - count(remaining) });
}

async function findOldErrors(results: JobResult[], site: Site, baseline: Baseline): Promise<Set<Finding>> {
  const formerPaths = new Map(baseline.changes.map(({ path, oldPath }) => [path, oldPath ?? path]));
  const old = new Set<Finding>();
  const search: Search = { ...baseline, site, formerPath: (file) => formerPaths.get(file) ?? file, old };
  const undecided = (): JobResult[] => results.filter((result) => hasUndecidedErrors(result, old));

  for (const commit of baseline.commits) await markOldErrors(search, commit, undecided());
  const others = undecided().length > 0 ? await baseline.others?.() : undefined;
  for (const commit of others ?? []) await markOldErrors(search, commit, undecided());
  return old;
}

/** Whether it has errors that may be old, and that no base has shown so far. */
function hasUndecidedErrors({ findings, failure }: JobResult, old: Set<Finding>): boolean {
  return !failure && findings.some((finding) => mayBeOld(finding) && !old.has(finding));
}

/** Adds to `search.old` the errors of these results that the commit has too. */
async function markOldErrors(search: Search, commit: string, results: JobResult[], stepsBack = 0): Promise<void> {
  const { site, formerPath, old } = search;
  const tree = results.length > 0 && (await resolveObject(site.checkout, `${commit}^{tree}`));
  if (!tree) return;
  const jobs = new Map(results.map((result) => [result, jobForFailingFiles(result, formerPath)]));
  const debts = await debtsOf(jobs, tree, search);

  // Each base is held against all findings, so an error that two bases have still cancels only one.
  const keyOf = (finding: Finding): string => debtKey({ ...finding, file: formerPath(finding.file) });
  for (const [{ findings }, job] of jobs) {
    const fresh = new Set(withoutOldErrors(findings, debts.get(job)?.errors ?? [], keyOf));
    for (const finding of findings) if (!fresh.has(finding)) old.add(finding);
  }
  // A base that does not compile hides its other errors, so the commit before it broke is asked too.
  for (const [result, job] of jobs) {
    const masking = debts.get(job)?.masking ?? [];
    if (masking.length === 0 || stepsBack === MAX_STEPS_BACK || !hasUndecidedErrors(result, old)) continue;
    const broke = await askGit(site.checkout, ['rev-list', '-1', commit, '--', ...masking.slice(0, 100)]);
    if (broke) await markOldErrors(search, `${broke}^`, [result], stepsBack + 1);
  }
}

/** The findings that the old errors do not account for. */
export function withoutOldErrors(findings: Finding[], old: string[], keyOf = debtKey): Finding[] {
  const isOld = cancelling(old);
  return findings.filter((finding) => !(mayBeOld(finding) && isOld(keyOf(finding))));
}

/** Gives a function that tells whether an error is old. Each old error cancels one like it, so a second copy is new. */
export function cancelling(old: string[]): (key: string) => boolean {
  const unmatched = new Map<string, number>();
  for (const key of old) unmatched.set(key, (unmatched.get(key) ?? 0) + 1);
  return (key) => {
    const copies = unmatched.get(key) ?? 0;
    if (copies > 0) unmatched.set(key, copies - 1);
    return copies > 0;
  };
}

function jobForFailingFiles({ job, findings }: JobResult, formerPath: (file: string) => string): Job {
  const failing = new Set(findings.map(({ file }) => file));
  return job.files ? { ...job, files: job.files.filter((file) => failing.has(file)).map(formerPath) } : job;
}

/** What each job finds in a base: from an earlier verdict where there is one, or else by running it there. */
async function debtsOf(jobsByResult: Map<JobResult, Job>, tree: string, search: Search): Promise<Map<Job, Debt>> {
  const debts = new Map<Job, Debt>();
  const jobs = [...jobsByResult.values()];
  // Where warnings have failed a tool, those that the base passed with are old too.
  const failedOnWarnings = new Set(
    [...jobsByResult].flatMap(([{ findings }, job]) => (findings.some(({ promoted }) => promoted) ? job : [])),
  );
  const errorsOf = (job: Job, findings: KeptFinding[]): string[] =>
    findings.flatMap(({ key, severity, unused }) =>
      severity === 'error' || failedOnWarnings.has(job) || (unused && search.failsOnUnused) ? key : [],
    );
  for (const job of jobs) {
    const known = await search.verdicts.findingsOf(job, tree);
    if (known) debts.set(job, { errors: errorsOf(job, known), masking: [] });
  }
  const unknown = jobs.filter((job) => !debts.has(job));
  if (unknown.length === 0) return debts;

  // A job that has read the output of a build has to read that of the base's build there.
  const builds = [...jobsByResult].flatMap(([{ ranAfter = [] }, job]) => (debts.has(job) ? [] : ranAfter));
  for (const [job, findings] of await checkBase(unique([...builds, ...unknown]), tree, search)) {
    const errors = errorsOf(job, findings.filter((each) => mayBeOld(each) || !isError(each)).map(toKept));
    debts.set(job, { errors, masking: findings.flatMap(({ masksOthers, file }) => (masksOthers && file ? file : [])) });
  }
  return debts;
}

/** Runs the jobs on those of their files that the base has, and records the verdicts. Gives each job's findings. */
function checkBase(jobs: Job[], tree: string, { site, verdicts }: Search): Promise<Map<Job, Finding[]>> {
  return withSnapshot(site, 'base', { tree }, async (base) => {
    const exists = (file: string): boolean => base.folders(parentOf(file)).has(nameOf(file));
    const originals = new Map<Job, Job>(jobs.map((job) => [{ ...job, files: job.files?.filter(exists) }, job]));
    const runnable = [...originals.keys()].filter(
      ({ files, folder }) => files?.length !== 0 && (folder === '' || exists(folder)),
    );
    await base.prepareFor(runnable);
    const results = await checkJobs(runnable, base);
    await verdicts.record(results, tree);
    return new Map(results.map(({ job, findings }) => [originals.get(job) as Job, findings]));
  });
}
