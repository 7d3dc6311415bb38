import type { Checkout } from '../git/checkout.ts';
import { resolveObject } from '../git/git.ts';
import { cancelling } from './debt.ts';
import type { Job, JobResult } from './types.ts';
import type { Verdicts } from './verdicts.ts';

export interface Lookup {
  checkout: Checkout;
  verdicts: Verdicts;
  tree: string;
  /** The commit whose errors are old. */
  base: string | undefined;
}

/**
 * The results of the jobs that have passed on this tree, if only with old errors. A kept verdict never refuses: a job
 * that failed runs again, and so does one whose fixer has work left.
 */
export async function passedBefore(jobs: Job[], lookup: Lookup): Promise<Map<Job, JobResult>> {
  const results = new Map<Job, JobResult>();
  for (const job of jobs) {
    const findings = await lookup.verdicts.findingsOf(job, lookup.tree);
    if (!findings || (job.fixes && findings.some(({ fixable }) => fixable))) continue;
    const errors = findings.filter(({ severity }) => severity === 'error');
    const failing = new Set(errors.map(({ file }) => file));
    const old =
      errors.length > 0
        ? await oldErrors({ ...job, files: job.files?.filter((file) => failing.has(file)) }, lookup)
        : [];
    const isOld = cancelling(old);
    if (errors.every(({ key }) => isOld(key)))
      results.set(job, { job, findings: [], passedBefore: { oldDebt: errors.length } });
  }
  return results;
}

async function oldErrors(job: Job, { checkout, verdicts, base }: Lookup): Promise<string[]> {
  const tree = base && (await resolveObject(checkout, `${base}^{tree}`));
  const findings = tree ? await verdicts.findingsOf(job, tree) : undefined;
  return findings?.flatMap(({ key, severity }) => (severity === 'error' ? key : [])) ?? [];
}
