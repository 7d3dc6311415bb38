import { outcomeOf } from '../../checks/outcome.ts';
import { checkJobs } from '../../checks/run-jobs.ts';
import type { Job, JobResult } from '../../checks/types.ts';
import { UserError } from '../../shared/errors.ts';
import type { Site } from '../../snapshot/site.ts';
import type { Failure, Finding } from '../../tools/findings.ts';
import { withoutKnown } from '../findings.ts';
import { narrowedTo, type Pipeline } from '../pipeline.ts';

/** What each check reports with the edits accepted so far. A check that could not run has no entry. */
export type CheckResults = Map<Job, Finding[]>;

export function findingsIn(results: CheckResults): Finding[] {
  return outcomeOf([...results].map(([job, findings]) => ({ job, findings }))).findings;
}

/** Replaces the results with those of a full run. Throws if a check that is needed cannot run. */
export async function recheckAll(results: CheckResults, pipeline: Pipeline, site: Site): Promise<void> {
  results.clear();
  for (const { job, findings, failure } of await checkJobs(pipeline.checks, site)) {
    if (!failure) results.set(job, findings);
    else if (pipeline.needs(job)) throw cannotCheck(failure);
  }
}

/** Checks these files again, and gives each job's full result under the job that it was narrowed from. */
export async function recheckFiles(results: CheckResults, files: Set<string>, site: Site): Promise<JobResult[]> {
  const narrowed = [...results.keys()].map((job) => narrowedTo([job], files));
  const fresh = await checkJobs(narrowed.flat(), site);
  return [...results].map(([job, known], at) => {
    const result = fresh.find((each) => narrowed[at]?.includes(each.job));
    if (!result) return { job, findings: known };
    const others = job.files ? known.filter(({ file }) => !files.has(file)) : [];
    return { ...result, job, findings: [...withoutKnown(others, result.findings), ...result.findings] };
  });
}

function cannotCheck({ tool, cause, output = '' }: Failure): UserError {
  return new UserError(
    tool,
    `${cause} in a copy of the work tree, so attempts cannot be checked\n${output.slice(-2000)}`.trim(),
    'The copy holds what git tracks or would track, and installed packages. Use --no-agent if the check needs more.',
  );
}
