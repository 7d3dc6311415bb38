import type { FileChange } from '../git/changes.ts';
import { askGit, resolveObject } from '../git/git.ts';
import { nameOf, parentOf } from '../shared/paths.ts';
import type { Site } from '../snapshot/site.ts';
import { withSnapshot } from '../snapshot/snapshot.ts';
import type { Finding } from '../tools/findings.ts';
import { combine, debtKey, isError, mayBeOld, outcomeOf } from './outcome.ts';
import { checkJobs } from './run-jobs.ts';
import type { Job, JobResult, Outcome } from './types.ts';
import { recordResults, type Verdicts } from './verdicts.ts';

export interface Baseline {
  /** Commits whose errors are old. Ones that do not exist, like HEAD before the first commit, have none. */
  commits: string[];
  /** Further commits or trees, worked out only if errors are left after those. */
  others?(): Promise<string[]>;
  changes: FileChange[];
  verdicts: Verdicts;
}

/** What a job found in a base. */
interface Debt {
  errors: string[];
  /** Files with an error that kept the tool from checking the rest. */
  masking: string[];
}

const MAX_STEPS_BACK = 3;

/** Takes out the errors that a base commit has too. The base is only looked at when there are errors. */
export async function withoutOldDebt(results: JobResult[], site: Site, baseline: Baseline): Promise<Outcome> {
  const formerPaths = new Map(baseline.changes.map(({ path, oldPath }) => [path, oldPath ?? path]));
  const formerly = (file: string): string => formerPaths.get(file) ?? file;
  const keyOf = (finding: Finding): string => debtKey({ ...finding, file: formerly(finding.file) });
  const old = new Set<Finding>();

  const isOpen = ({ findings, failure }: JobResult): boolean =>
    !failure && findings.some((finding) => mayBeOld(finding) && !old.has(finding));

  const excuse = async (commit: string, suspects: JobResult[], stepsBack = 0): Promise<void> => {
    const tree = suspects.length > 0 && (await resolveObject(site.checkout, `${commit}^{tree}`));
    if (!tree) return;
    const jobs = new Map(suspects.map((result) => [result, narrowed(result, formerly)]));
    const debts = await debtsOf(jobs, tree, site, baseline.verdicts);
    // Each base is held against all findings, so an error that two bases have still excuses only one.
    for (const [{ findings }, job] of jobs) {
      const fresh = new Set(subtract(findings, debts.get(job)?.errors ?? [], keyOf));
      for (const finding of findings) if (!fresh.has(finding)) old.add(finding);
    }
    // A base that does not compile hides its other errors, so the commit before it broke is asked too.
    for (const [result, job] of jobs) {
      const masking = debts.get(job)?.masking ?? [];
      if (masking.length === 0 || stepsBack === MAX_STEPS_BACK || !isOpen(result)) continue;
      const broke = await askGit(site.checkout, ['rev-list', '-1', commit, '--', ...masking.slice(0, 100)]);
      if (broke) await excuse(`${broke}^`, [result], stepsBack + 1);
    }
  };

  for (const commit of baseline.commits) await excuse(commit, results.filter(isOpen));
  const others = results.some(isOpen) ? await baseline.others?.() : undefined;
  for (const commit of others ?? []) await excuse(commit, results.filter(isOpen));
  const remaining = results.map((result) => ({
    ...result,
    findings: result.findings.filter((each) => !old.has(each)),
  }));
  const count = (list: JobResult[]): number => outcomeOf(list).findings.length;
  return combine(outcomeOf(remaining), { oldDebt: count(results) - count(remaining) });
}

/** Each old error excuses one like it, so that a second copy is new. */
export function subtract(findings: Finding[], old: string[], keyOf = debtKey): Finding[] {
  const left = new Map<string, number>();
  for (const key of old) left.set(key, (left.get(key) ?? 0) + 1);
  return findings.filter((finding) => {
    const key = keyOf(finding);
    const excuses = mayBeOld(finding) ? (left.get(key) ?? 0) : 0;
    if (excuses > 0) left.set(key, excuses - 1);
    return excuses === 0;
  });
}

function narrowed({ job, findings }: JobResult, formerly: (file: string) => string): Job {
  const failing = new Set(findings.map(({ file }) => file));
  return job.files ? { ...job, files: job.files.filter((file) => failing.has(file)).map(formerly) } : job;
}

async function debtsOf(
  suspects: Map<JobResult, Job>,
  tree: string,
  site: Site,
  verdicts: Verdicts,
): Promise<Map<Job, Debt>> {
  const debts = new Map<Job, Debt>();
  const jobs = [...suspects.values()];
  // Where warnings have failed a tool, those that the base passed with are old too. Verdicts keep no warnings.
  const failedOnWarnings = new Set(
    [...suspects].flatMap(([{ findings }, job]) => (findings.some(({ promoted }) => promoted) ? job : [])),
  );
  for (const job of jobs) {
    const known = !failedOnWarnings.has(job) && (await verdicts.errorsOf(job, tree));
    if (known) debts.set(job, { errors: known, masking: [] });
  }
  const unknown = jobs.filter((job) => !debts.has(job));
  if (unknown.length === 0) return debts;

  await withSnapshot(site, 'base', { tree }, async (base) => {
    const exists = (file: string): boolean => base.folders(parentOf(file)).has(nameOf(file));
    const originals = new Map<Job, Job>(unknown.map((job) => [{ ...job, files: job.files?.filter(exists) }, job]));
    const runnable = [...originals.keys()].filter(
      ({ files, folder }) => files?.length !== 0 && (folder === '' || exists(folder)),
    );
    await base.prepareFor(runnable);
    const results = await checkJobs(runnable, base);
    for (const { job, findings } of results) {
      const masking = findings.flatMap(({ masksOthers, file }) => (masksOthers && file ? file : []));
      const original = originals.get(job) as Job;
      const old = findings.filter((each) => mayBeOld(each) || (!isError(each) && failedOnWarnings.has(original)));
      debts.set(original, { errors: old.map(debtKey), masking });
    }
    await recordResults(verdicts, results, tree);
  });
  return debts;
}
