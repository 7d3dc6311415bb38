// Checks the files as they are on disk: in the checkout, and in a copy of it for what may write or minds line ends.

import { checkJobs } from '../checks/run-jobs.ts';
import { filesWithSecrets } from '../checks/secrets.ts';
import type { Job, JobResult } from '../checks/types.ts';
import { forgetIgnoredContent } from '../snapshot/ignored.ts';
import { workTreeAsTree } from '../snapshot/index-copy.ts';
import { discardSecrets } from '../snapshot/secret-copies.ts';
import type { Site } from '../snapshot/site.ts';
import { withSnapshot } from '../snapshot/snapshot.ts';
import type { Finding } from '../tools/findings.ts';
import { inUnconvertedCopy, misledByLineEnds } from './converted-checkout.ts';
import { type PlannedStep, runSteps } from './steps.ts';

interface OnDiskOptions {
  /** The results of the jobs that need not run. */
  settled?: Map<Job, JobResult>;
  /** They run in the copy. */
  steps?: PlannedStep[];
  /** No copy of these may stay behind. */
  secrets?: Finding[];
}

/** It ends, also with an error, only when all its tools have. */
export async function checkOnDisk(jobs: Job[], site: Site, options: OnDiskOptions): Promise<JobResult[]> {
  const writing = jobs.filter((job) => job.emits && !options.settled?.has(job));
  const pending = jobs.filter((job) => !writing.includes(job) && !options.settled?.has(job));
  const misled = await misledByLineEnds(site, pending);
  const reading = jobs.filter((job) => !writing.includes(job) && !misled.includes(job));
  const inPlace = checkJobs(reading, site, options.settled);
  if (buildsInPlace(jobs, options.settled).length > 0) {
    // The copy takes over the checkout's output.
    await inPlace;
    forgetIgnoredContent(site.checkout);
  }
  const runs = [inPlace, checkInCopy(writing, site, options)];
  if (misled.length > 0) runs.push(inUnconvertedCopy(site, misled, (copy) => checkJobs(misled, copy)));
  await Promise.allSettled(runs);
  return (await Promise.all(runs)).flat();
}

/** The jobs that `checkOnDisk` runs in the checkout, although they write there. */
export function buildsInPlace(jobs: Job[], settled: OnDiskOptions['settled']): Job[] {
  return jobs.filter((job) => job.sharesOutput && !job.emits && !settled?.has(job));
}

async function checkInCopy(jobs: Job[], site: Site, { steps = [], secrets = [] }: OnDiskOptions): Promise<JobResult[]> {
  if (jobs.length + steps.length === 0) return [];
  const tree = await workTreeAsTree(site.checkout);
  return withSnapshot(site, 'tip', { tree }, async (snapshot) => {
    await snapshot.prepareFor([...jobs, ...steps.map(({ job }) => job)]);
    const results = [...(await checkJobs(jobs, snapshot)), ...(await runSteps(steps, snapshot))];
    discardSecrets(snapshot, filesWithSecrets(secrets));
    return results;
  });
}
