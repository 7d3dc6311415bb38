// A tool in a container sees the checkout, whatever folder it is started in. It must not pass for a snapshot's judge.
import { dirname, isAbsolute, join } from 'node:path';
import { linkStatOf, pathWithin, stampOf } from '../shared/files.ts';
import { CONFIG_FILE } from '../shared/paths.ts';
import { isPlainFolder } from '../snapshot/packages.ts';
import type { Site } from '../snapshot/site.ts';
import type { Failure } from '../tools/findings.ts';
import { type Call, differing, differsInCheckout, filesInView, invokeInCheckout, takesFiles } from './in-checkout.ts';
import { invoke } from './invoke.ts';
import { namesCheckout, probeSight, watchReads } from './sight.ts';
import type { Invocation, Job, JobResult } from './types.ts';

let started = 0;
let running = 0;

/** Runs a job so that its verdict is about the site's content, or else gives none. */
export async function invokeAt(
  site: Site,
  job: Job,
  given: Invocation[] | Failure,
  purpose: Call['purpose'],
): Promise<JobResult> {
  started++;
  running++;
  try {
    if (!site.tree || !Array.isArray(given)) return await invoke(job, site, given);
    if (job.place === 'checkout') return await invokeInCheckout({ site, job, invocations: given, purpose });
    const invocations = job.written === 'tool' ? given.map((each) => withScriptOf(site, each)) : given;
    if (job.place === 'content') return await invoke(job, site, invocations);
    const call = { site, job, invocations, purpose };
    if (!takesFiles(call)) return await invokeOnProject(call);
    const isSuspect = namesCheckout(call);
    if (!isSuspect && job.written !== 'tool') return await invoke(job, site, invocations);
    return await (purpose === 'fix' ? fixFiles : checkFiles)(call, isSuspect);
  } finally {
    running--;
  }
}

/** Starts the snapshot's own copy of a script of the project's. Many go to the folder that they lie in. */
function withScriptOf({ checkout, dir }: Site, invocation: Invocation): Invocation {
  const [program = '', ...rest] = invocation.args;
  const path = isAbsolute(program) && pathWithin(checkout.root, program);
  const copy = path && join(dir, path);
  const isThere = copy && isPlainFolder(dir, dirname(copy)) && linkStatOf(copy)?.isFile();
  return isThere ? { ...invocation, args: [copy, ...rest] } : invocation;
}

/** With no file to try it on, only its command tells. A step without files may have other reasons to use a container. */
async function invokeOnProject(call: Call): Promise<JobResult> {
  const { site, job, invocations, purpose } = call;
  if (job.written !== 'step' && namesCheckout(call)) {
    if (purpose === 'fix') return refusal(job);
    const files = differing(site, await filesInView(call));
    if (files.length > 0)
      return job.written ? refusal(job) : { job, findings: [], failure: differsInCheckout(job, files) };
  }
  return invoke(job, site, invocations);
}

/** Where the checkout holds the same text, it does not matter which a tool has read. So most runs need no probe. */
async function checkFiles(call: Call, isSuspect: boolean): Promise<JobResult> {
  const { site, job, invocations } = call;
  const { files = [] } = job;
  const [startedBefore, wasAlone] = [started, running === 1];
  const wasRead = watchReads(site.dir, wasAlone ? differing(site, files) : []);
  const result = await invoke(job, site, invocations);
  // A tool that ran beside it may have been the reader.
  if (result.failure || (started === startedBefore && wasRead()) || differing(site, files).length === 0) return result;
  return (await isBlind(call, isSuspect)) ? refusal(job) : result;
}

/** A fixer is tried first where it could rewrite text that git does not have. */
async function fixFiles(call: Call, isSuspect: boolean): Promise<JobResult> {
  const { site, job, invocations } = call;
  const { files = [] } = job;
  const isRisky =
    isSuspect || site.checkout.rehearsal || site.userCopies?.mayHideEdits() || differing(site, files).length > 0;
  if (isRisky && (await isBlind(call, isSuspect))) return refusal(job);

  const stampsIn = (dir: string): string => files.map((file) => stampOf(join(dir, file))).join();
  const [ours, theirs] = [site.dir, site.checkout.root].map(stampsIn);
  const result = await invoke(job, site, invocations);
  const mayHaveMissed = stampsIn(site.dir) === ours && stampsIn(site.checkout.root) !== theirs;
  return mayHaveMissed && differing(site, files).length > 0 && (await isBlind(call, true))
    ? refusal(job, true)
    : result;
}

async function isBlind(call: Call, hasOtherSigns: boolean): Promise<boolean> {
  const sight = call.job.written === 'step' ? 'unknown' : await probeSight(call);
  return sight === 'checkout' || (sight === 'unknown' && hasOtherSigns);
}

function refusal(job: Job, wroteCheckout = false): JobResult {
  const harm = wroteCheckout
    ? 'has fixed your files there instead of the staged ones'
    : 'would judge other text than git has';
  const failure = {
    tool: job.name,
    cause: `sees only the checkout, as a program in a container does, and ${harm}`,
    nextStep: `Give it "in: checkout" in ${CONFIG_FILE}, or "in: content" if it does read the folder that it starts in.`,
  };
  return { job, findings: [], failure };
}
