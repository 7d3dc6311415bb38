// Runs a tool in the checkout on behalf of a snapshot, which is sound only for files that are the same in both.
import { join } from 'node:path';
import { changedPaths, workTreeChanges } from '../git/changes.ts';
import { unique } from '../shared/collections.ts';
import { readFileState } from '../shared/file-state.ts';
import { firstFew, isSameText } from '../shared/text.ts';
import { checkoutSite, type Site } from '../snapshot/site.ts';
import type { Failure } from '../tools/findings.ts';
import { FILES } from '../tools/types.ts';
import { invoke } from './invoke.ts';
import type { Invocation, Job, JobResult } from './types.ts';

export interface Call {
  site: Site;
  job: Job;
  invocations: Invocation[];
  purpose: 'check' | 'fix';
}

const MAX_NAMED = 3;

export function takesFiles({ invocations }: Call): boolean {
  return invocations.some(({ args }) => args.includes(FILES));
}

export async function invokeInCheckout(call: Call): Promise<JobResult> {
  const { site, job, invocations, purpose } = call;
  if (invocations.length === 0) return { job, findings: [] };
  const { userCopies: copies } = site;
  const inView = await filesInView(call);
  const mayBeUnfit =
    purpose === 'fix' ? unique([...(job.files ?? []), ...differing(site, inView)]) : differing(site, inView);
  const partlyStaged = mayBeUnfit.filter((file) => !copies?.isFullyStaged(file));
  const unfit = partlyStaged.length > 0 ? partlyStaged : mayBeUnfit.filter((file) => !copies?.send(file));
  const run = (files = job.files): Promise<JobResult> =>
    invoke({ ...job, files }, checkoutSite(site.checkout, site.config), invocations);

  if (unfit.length > 0) {
    // What it finds in the other files still tells which errors a base has.
    const isPartly = purpose === 'check' && takesFiles(call);
    const changed = new Set(differing(site, inView));
    const findings = isPartly ? (await run(inView.filter((file) => !changed.has(file)))).findings : [];
    return { job, findings, failure: differsInCheckout(job, unfit) };
  }
  const result = { ...(await run()), job };
  if (purpose === 'fix') for (const file of job.files ?? []) copies?.fetch(file);
  const savedMeanwhile = purpose === 'check' ? differing(site, inView) : [];
  return savedMeanwhile.length > 0 ? { job, findings: [], failure: differsInCheckout(job, savedMeanwhile) } : result;
}

/** The files that it is given. For one that takes none: those of its kind that may differ in the checkout. */
export async function filesInView(call: Call): Promise<string[]> {
  const { site, job } = call;
  if (takesFiles(call)) return job.files ?? [];
  const changed = changedPaths(await workTreeChanges(site.checkout, site.tree));
  return unique([...changed, ...(site.userCopies?.files ?? [])]).filter((file) => job.accepts?.(file) ?? true);
}

/** Those of the files that the checkout has otherwise than the site. */
export function differing({ checkout, dir }: Site, files: string[]): string[] {
  return files.filter((file) => {
    const [theirs, ours] = [checkout.root, dir].map((folder) => readFileState(join(folder, file))?.content);
    return !isSameText(theirs, ours);
  });
}

export function differsInCheckout({ name }: Job, files: string[]): Failure {
  return {
    tool: name,
    cause: `sees only the checkout, which has other text for ${firstFew(files, MAX_NAMED)}`,
    nextStep: `Stage or stash your other edits there; for a push, check out what you push. To go on without it once, set HOOKWRIGHT_SKIP=${name}.`,
  };
}
