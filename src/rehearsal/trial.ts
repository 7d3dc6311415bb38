import { combine } from '../checks/outcome.ts';
import { personalNotes } from '../checks/personal-settings.ts';
import { SECRETS } from '../checks/secrets.ts';
import type { Outcome } from '../checks/types.ts';
import { loadConfig, requireValid } from '../config/load.ts';
import type { Config } from '../config/schema/config.ts';
import type { Checkout } from '../git/checkout.ts';
import { askGit, git, resolveObject } from '../git/git.ts';
import { unique } from '../shared/collections.ts';
import { errorMessage, UserError } from '../shared/errors.ts';
import { STOPPED } from '../shared/process.ts';
import { splitLines } from '../shared/text.ts';
import { type GateRun, openGates } from './gates.ts';
import { sampleParent, typicalFiles } from './sample-commit.ts';
import { commitTree, withScratchRepository } from './scratch-repository.ts';
import { untilStopped } from './until-stopped.ts';

export const TRIAL_SECONDS = 60;
/** A commit that is this quick with empty caches is not timed again. */
const QUICK_MS = 1000;

/** What one gate made of the index. */
export interface TriedGate {
  /** If it did not finish, only what is certain without the rest. */
  outcome: Outcome;
  finished: boolean;
}

export interface Trial {
  commit: TriedGate;
  push: TriedGate;
  /** The files that were taken for changed, besides those that are staged. */
  sample: string[];
  /** How long an everyday commit took, and whether the tools' caches were still empty then. */
  timing?: { ms: number; cold: boolean };
  stoppedBy?: 'time' | 'interrupt';
  /** The checks that were ended, or never started, when it stopped. */
  cutOff: string[];
  /** Why it could not go on. */
  error?: string;
  notes: string[];
}

export type ShowStage = (activity: string) => void;

/** Tries both gates on the index, in a scratch repository. It never throws: what went wrong is part of the result. */
export async function runTrial(checkout: Checkout, show: ShowStage): Promise<Trial> {
  const untried: TriedGate = { outcome: combine(), finished: false };
  const trial: Trial = { commit: untried, push: untried, sample: [], cutOff: [], notes: [] };
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort('time'), TRIAL_SECONDS * 1000);
  try {
    const loaded = await loadConfig(checkout, { cache: false });
    const config = requireValid(loaded);
    trial.notes.push(...(await personalNotes(checkout, loaded)).map((note) => `${note}.`));
    await untilStopped(stop, () =>
      withScratchRepository(checkout, (scratch) => tryGates(trial, scratch, config, stop.signal, show)),
    );
  } catch (error) {
    if (!stop.signal.aborted) trial.error = errorMessage(error);
  } finally {
    clearTimeout(timer);
  }
  if (stop.signal.aborted && !trial.push.finished)
    trial.stoppedBy = stop.signal.reason === 'time' ? 'time' : 'interrupt';
  return trial;
}

/** Fills in `trial` stage by stage, so that what is known stays when a later stage is stopped. */
async function tryGates(
  trial: Trial,
  scratch: Checkout,
  config: Config,
  signal: AbortSignal,
  show: ShowStage,
): Promise<void> {
  const gates = openGates(scratch, config);
  trial.notes.push(...gates.notes);
  const { tree, head, remote } = await currentState(scratch);

  show('Trying the checks of a commit');
  const files = head ? await typicalFiles(scratch, config, head) : [];
  trial.sample = files.map(({ path }) => path);
  const parent = head && (await sampleParent(scratch, head, files));
  const first = await gates.commit(tree, parent);
  trial.commit = recordGateRun(trial, first, signal);
  signal.throwIfAborted();
  trial.timing = { ms: first.ms, cold: first.ms > QUICK_MS };

  show('Trying the checks of a push');
  const tip = await commitTree(scratch, first.tree, head ? [head] : []);
  const pushed = await gates.push(tip, remote ? undefined : head, { remote, alsoChanged: trial.sample });
  trial.push = recordGateRun(trial, pushed, signal);
  signal.throwIfAborted();
  if (!trial.timing.cold) return;

  show('Timing a second commit');
  const second = await gates.commit(tree, parent);
  if (!signal.aborted) trial.timing = { ms: second.ms, cold: false };
}

/** Gives what a run has shown. If it was stopped, the checks that were cut off are noted in `trial`. */
function recordGateRun(trial: Trial, { outcome }: GateRun, signal: AbortSignal): TriedGate {
  if (!signal.aborted) return { outcome, finished: true };
  trial.cutOff = unique(outcome.failures.filter(({ cause }) => wasEnded(cause)).map(({ tool }) => tool));
  return { outcome: certainPart(outcome), finished: false };
}

async function currentState(scratch: Checkout): Promise<{ tree: string; head?: string; remote?: string }> {
  const tree = await askGit(scratch, ['write-tree']);
  if (!tree) {
    const fault = 'has conflicts, or names content that is missing';
    throw new UserError('the index', fault, 'Resolve what "git status" shows, then run init again.');
  }
  const branch = await askGit(scratch, ['symbolic-ref', '--quiet', 'HEAD']);
  const [head, remotes, chosen] = await Promise.all([
    resolveObject(scratch, 'HEAD^{commit}'),
    git(scratch, ['remote']).then((names) => splitLines(names).filter(Boolean)),
    branch && askGit(scratch, ['for-each-ref', '--format=%(push:remotename)', branch]),
  ]);
  return { tree, head, remote: [chosen, 'origin'].find((name) => name && remotes.includes(name)) ?? remotes[0] };
}

/** Whether a check was stopped. Ctrl-C reaches the tools too, and some of them answer it with an exit code. */
function wasEnded(cause: string): boolean {
  return cause === STOPPED || /SIGINT$|\b130\b/.test(cause);
}

/** What a stopped run proves. The base may not have been checked, so an error that can be old is not known to block. */
function certainPart(outcome: Outcome): Outcome {
  return {
    ...outcome,
    findings: outcome.findings.filter(({ masksOthers, tool }) => masksOthers || tool === SECRETS),
    failures: outcome.failures.filter(({ cause }) => !wasEnded(cause)),
  };
}
