import { blocks, combine, isError } from '../checks/outcome.ts';
import type { Outcome } from '../checks/types.ts';
import type { Config } from '../config/schema/config.ts';
import type { Checkout } from '../git/checkout.ts';
import { dependenciesDiffer } from './dependencies.ts';
import { type GateRun, type Gates, openGates } from './gates.ts';
import type { PastCommit } from './history.ts';
import { commitTree, withScratchRepository } from './scratch-repository.ts';

export type Verdict = 'passed' | 'blocked' | 'rewritten';

export interface Replayed extends PastCommit, GateRun {
  /** The tree that the commit gate would have let through. */
  tree: string;
  dependenciesDiffer: boolean;
  /** What the push gate refuses in this commit, if anything. */
  refusedAtPush?: Outcome;
}

export interface Rehearsal {
  commits: Replayed[];
  push: GateRun;
  notes: string[];
}

export interface Listener {
  /** Once it is aborted, results are those of ended programs, and none is passed on. */
  signal: AbortSignal;
  replayed(commit: Replayed): void;
  pushing(commit?: PastCommit): void;
}

export function verdictOf({ outcome, refusedAtPush }: Replayed): Verdict {
  if (blocks(outcome) || refusedAtPush) return 'blocked';
  return outcome.fixed.length > 0 ? 'rewritten' : 'passed';
}

/** Takes each commit through the commit gate, and then all of them through the push gate. */
export function replay(checkout: Checkout, config: Config, past: PastCommit[], listener: Listener): Promise<Rehearsal> {
  return withScratchRepository(checkout, async (scratch) => {
    const gates = openGates(scratch, config);
    const commits: Replayed[] = [];
    for (const each of past) {
      const run = await gates.commit(each.commit, each.parents[0]);
      const replayed = { ...each, ...run, dependenciesDiffer: await dependenciesDiffer(scratch, each.commit) };
      listener.signal.throwIfAborted();
      commits.push(replayed);
      listener.replayed(replayed);
    }
    const push = await replayPush(scratch, gates, commits, listener);
    listener.signal.throwIfAborted();
    return { commits, push, notes: gates.notes };
  });
}

/** Pushes all commits at once. Only if that is refused, it pushes each alone, and notes on them what was refused. */
async function replayPush(scratch: Checkout, gates: Gates, commits: Replayed[], listener: Listener): Promise<GateRun> {
  const [first, last] = [commits[0], commits.at(-1)] as [Replayed, Replayed];
  listener.pushing();
  const whole = await gates.push(last.commit, first.parents[0]);
  if (!blocks(whole.outcome)) return whole;

  const isRewritten = ({ outcome }: Replayed): boolean => outcome.fixed.length > 0;
  for (const each of commits) {
    listener.signal.throwIfAborted();
    listener.pushing(each);
    // What the commit gate would have fixed would never have been pushed.
    const tip = isRewritten(each) ? await commitTree(scratch, each.tree, each.parents) : each.commit;
    const { outcome } = commits.length === 1 && tip === each.commit ? whole : await gates.push(tip, each.parents[0]);
    if (blocks(outcome)) each.refusedAtPush = outcome;
  }
  if (commits.some(({ refusedAtPush }) => refusedAtPush)) return whole;
  if (commits.some(isRewritten)) {
    const findings = whole.outcome.findings.filter((finding) => !isError(finding));
    const notes = ['with the fixes of the rewritten commits'];
    return { ...whole, outcome: combine({ ...whole.outcome, findings, failures: [] }, { notes }) };
  }
  // No single commit is refused, as when git sees a rename in two steps but not in one.
  last.refusedAtPush = whole.outcome;
  return whole;
}
