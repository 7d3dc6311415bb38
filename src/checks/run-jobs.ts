import { join } from 'node:path';
import { WINDOWS } from '../shared/environment.ts';
import { stampOf } from '../shared/files.ts';
import type { Site } from '../snapshot/site.ts';
import type { Failure, Finding } from '../tools/findings.ts';
import { withAnchors } from './anchors.ts';
import { withNativeLineEnds } from './native-line-ends.ts';
import { isError } from './outcome.ts';
import { invokeAt } from './placement.ts';
import { withToolCache } from './tool-cache.ts';
import type { Invocation, Job, JobResult } from './types.ts';

interface StartedFixers {
  runs: Map<Job, Promise<JobResult>>;
  /** By file. */
  lastFixerOf: Map<string, Job>;
  /** The jobs whose fix takes several invocations. */
  multiPass: Set<Job>;
}

export async function checkJob(job: Job, site: Site): Promise<JobResult> {
  const check = (): Promise<JobResult> => invokeAt(site, job, job.checks(site), 'check');
  const result = await (job.sharedCache ? withToolCache(site, job, job.sharedCache, check) : check());
  return withAnchoredFindings(result, site);
}

/** Runs the checks, except those for which fixers have already given `finalResults`. */
export function checkJobs(jobs: Job[], site: Site, finalResults?: Map<Job, JobResult>): Promise<JobResult[]> {
  const pending = jobs.filter((job) => !finalResults?.has(job));
  const check = async (): Promise<JobResult[]> => {
    const runs = startChecks(pending, site);
    const results = await Promise.all(jobs.map((job) => runs.get(job) ?? (finalResults?.get(job) as JobResult)));
    return WINDOWS && site.tree ? withNativeLineEnds(results, site, (job) => checkJob(job, site)) : results;
  };
  const builds = pending.filter((job) => job.builds);
  if (builds.length === 0 || !site.withEarlierBuild) return check();
  const name = JSON.stringify(builds.map((job) => [job.folder, job.checks(site)]));
  return site.withEarlierBuild(name, check, (results) => results.every(({ failure }) => !failure));
}

/**
 * Starts the checks side by side. Those that write what others read go first and one at a time, since a compiler empties
 * a file before it writes it.
 */
function startChecks(jobs: Job[], site: Site): Map<Job, Promise<JobResult>> {
  const runs = new Map<Job, Promise<JobResult>>();
  const writers = jobs.filter((job) => job.sharesOutput);
  const checkAfter = async (ranAfter: Job[], job: Job): Promise<JobResult> => {
    await Promise.all(ranAfter.map((writer) => runs.get(writer)));
    return { ...(await checkJob(job, site)), ranAfter };
  };
  for (const [at, job] of writers.entries()) runs.set(job, checkAfter(writers.slice(0, at), job));
  for (const job of jobs) if (!job.sharesOutput) runs.set(job, checkAfter(job.readsOutput ? writers : [], job));
  return runs;
}

/** Runs fixers in place: in order on each file, side by side on different files. Gives the results that are final. */
export async function fixFiles(jobs: Job[], site: Site): Promise<Map<Job, JobResult>> {
  const stamps = new Map(jobs.flatMap(({ files = [] }) => files).map((file) => [file, stampOf(join(site.dir, file))]));
  // Some tools, such as Biome 1, give positions in the text as it was before their own fixes.
  const mayHaveMoved = (finding: Finding): boolean =>
    isError(finding) && stamps.get(finding.file) !== stampOf(join(site.dir, finding.file));
  const { runs, lastFixerOf, multiPass } = startFixers(jobs, site);

  const finalResults = new Map<Job, JobResult>();
  for (const result of await Promise.all(runs.values())) {
    const { job, findings, failure } = result;
    // What a later pass rewrote may have moved or gone, so it is asked again.
    const current = !multiPass.has(job) && findings.every(({ file }) => (lastFixerOf.get(file) ?? job) === job);
    const isFinal = findings.length === 0 || (current && !findings.some(mayHaveMoved)) || hasNoCheck(job, site);
    if (failure || (job.fixReports && isFinal)) finalResults.set(job, withAnchoredFindings(result, site));
  }
  return finalResults;
}

/** Starts each fixer once the earlier ones on its files have ended. */
function startFixers(jobs: Job[], site: Site): StartedFixers {
  const runs = new Map<Job, Promise<JobResult>>();
  const lastFixerOf = new Map<string, Job>();
  const multiPass = new Set<Job>();
  for (const job of jobs) {
    if (!job.fixes || !job.files) continue;
    const fixes = job.fixes(site);
    if (Array.isArray(fixes) && fixes.length > 1) multiPass.add(job);
    const earlier = new Set(job.files.map((file) => runs.get(lastFixerOf.get(file) as Job)));
    const fix = (): Promise<JobResult> =>
      job.fixesOnlyFailing ? fixOnlyFailingFiles(job, site, fixes) : invokeAt(site, job, fixes, 'fix');
    const waitsLong = job.files.some((file) => isSlowToStart(lastFixerOf.get(file), site));
    const isProbed = waitsLong && isSlowToStart(job, site) && job.fixReports && !job.roles.includes('lint');
    runs.set(job, isProbed ? formatIfNeeded(job, site, Promise.all(earlier), fix) : Promise.all(earlier).then(fix));
    for (const file of job.files) lastFixerOf.set(file, job);
  }
  return { runs, lastFixerOf, multiPass };
}

/** Whether it is a tool that the helper could keep loaded, and runs without it. */
function isSlowToStart(job: Job | undefined, site: Site): boolean {
  return job?.staysLoaded === true && !site.runWarm;
}

/** Checks the files while the earlier fixers are at work. If those change nothing, formatted files need no second run. */
async function formatIfNeeded(
  job: Job,
  site: Site,
  earlier: Promise<unknown>,
  fix: () => Promise<JobResult>,
): Promise<JobResult> {
  const stamps = (): string | undefined => job.files?.map((file) => stampOf(join(site.dir, file))).join();
  const before = stamps();
  const [checked] = await Promise.all([invokeAt(site, job, job.checks(site), 'check'), earlier]);
  return !checked.failure && checked.findings.length === 0 && stamps() === before ? checked : fix();
}

async function fixOnlyFailingFiles(job: Job, site: Site, fixes: Invocation[] | Failure): Promise<JobResult> {
  const checked = await invokeAt(site, job, job.checks(site), 'check');
  const failing = new Set(checked.findings.filter(isError).map(({ file }) => file));
  const files = job.files?.filter((file) => failing.has(file)) ?? [];
  if (checked.failure || files.length === 0) return checked;
  const fixed = await invokeAt(site, { ...job, files }, fixes, 'fix');
  const spared = checked.findings.filter(({ file }) => !failing.has(file));
  return { ...fixed, job, findings: [...spared, ...fixed.findings] };
}

/** Drops the fixers' results that a check can give anew, for when the files have been written again. */
export function dropStaleResults(finalResults: Map<Job, JobResult> | undefined, site: Site): void {
  for (const [job, { failure }] of finalResults ?? [])
    if (!failure && !hasNoCheck(job, site)) finalResults?.delete(job);
}

/** Whether the tool only fixes, so that no check could repeat what its fixer reported. */
function hasNoCheck(job: Job, site: Site): boolean {
  const checks = job.checks(site);
  return Array.isArray(checks) && checks.length === 0;
}

function withAnchoredFindings(result: JobResult, site: Site): JobResult {
  return { ...result, findings: withAnchors(result.findings, site.dir) };
}
