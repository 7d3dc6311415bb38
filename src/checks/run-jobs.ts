import { join } from 'node:path';
import { stampOf } from '../shared/files.ts';
import type { Site } from '../snapshot/site.ts';
import type { Failure, Finding } from '../tools/findings.ts';
import { withAnchors } from './anchors.ts';
import { invoke } from './invoke.ts';
import { isError } from './outcome.ts';
import type { Invocation, Job, JobResult } from './types.ts';

export async function checkJob(job: Job, site: Site): Promise<JobResult> {
  const check = (): Promise<JobResult> => invoke(job, site, job.checks(site));
  const result = await check();
  const unformatted = result.findings.flatMap(({ rule, file }) => (rule === 'format' && job.files ? file : []));
  return anchored((await site.withStoredLineEnds?.(unformatted, check)) ?? result, site);
}

/** Checks run side by side. `settled` holds the results that fixers have already given. */
export function checkJobs(jobs: Job[], site: Site, settled?: Map<Job, JobResult>): Promise<JobResult[]> {
  return Promise.all(jobs.map((job) => settled?.get(job) ?? checkJob(job, site)));
}

/** Runs fixers in place: in order on each file, side by side on different files. Gives the results that are final. */
export async function fixFiles(jobs: Job[], site: Site): Promise<Map<Job, JobResult>> {
  const lastOn = new Map<string, Job>();
  const runs = new Map<Job, Promise<JobResult>>();
  const settled = new Map<Job, JobResult>();
  const multiPass = new Set<Job>();
  const stamps = new Map(jobs.flatMap(({ files = [] }) => files).map((file) => [file, stampOf(join(site.dir, file))]));
  // Some tools, such as Biome 1, give positions in the text as it was before their own fixes.
  const mayHaveMoved = (finding: Finding): boolean =>
    isError(finding) && stamps.get(finding.file) !== stampOf(join(site.dir, finding.file));

  for (const job of jobs) {
    if (!job.fixes || !job.files) continue;
    const fixes = job.fixes(site);
    if (Array.isArray(fixes) && fixes.length > 1) multiPass.add(job);
    const earlier = new Set(job.files.map((file) => runs.get(lastOn.get(file) as Job)));
    runs.set(
      job,
      Promise.all(earlier).then(() => (job.sparesPassing ? fixFailing(job, site, fixes) : invoke(job, site, fixes))),
    );
    for (const file of job.files) lastOn.set(file, job);
  }

  for (const result of await Promise.all(runs.values())) {
    const { job, findings, failure } = result;
    // What a later pass rewrote may have moved or gone, so it is asked again.
    const current = !multiPass.has(job) && findings.every(({ file }) => (lastOn.get(file) ?? job) === job);
    const isFinal = findings.length === 0 || (current && !findings.some(mayHaveMoved)) || onlyFixes(job, site);
    if (failure || (job.fixReports && isFinal)) settled.set(job, anchored(result, site));
  }
  return settled;
}

async function fixFailing(job: Job, site: Site, fixes: Invocation[] | Failure): Promise<JobResult> {
  const checked = await invoke(job, site, job.checks(site));
  const failing = new Set(checked.findings.filter(isError).map(({ file }) => file));
  const files = job.files?.filter((file) => failing.has(file)) ?? [];
  if (checked.failure || files.length === 0) return checked;
  const fixed = await invoke({ ...job, files }, site, fixes);
  const spared = checked.findings.filter(({ file }) => !failing.has(file));
  return { ...fixed, job, findings: [...spared, ...fixed.findings] };
}

/** For when the files have been written again: drops the results that a check can give anew. */
export function unsettle(settled: Map<Job, JobResult> | undefined, site: Site): void {
  for (const [job, { failure }] of settled ?? []) if (!failure && !onlyFixes(job, site)) settled?.delete(job);
}

/** Such a tool has no check that could repeat what its fixer reported. */
function onlyFixes(job: Job, site: Site): boolean {
  const checks = job.checks(site);
  return Array.isArray(checks) && checks.length === 0;
}

function anchored(result: JobResult, site: Site): JobResult {
  return { ...result, findings: withAnchors(result.findings, site.dir) };
}
