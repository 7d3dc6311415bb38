// Calls whose end was never reported: they were refused, killed, or left running in the background.
import { noteCall } from '../session/activity.ts';
import { removePath, statOf } from '../shared/files.ts';
import { attribute, isClaimedMeanwhile } from './attribution.ts';
import { changesSince } from './changes.ts';
import { look, withJournal } from './journal.ts';
import { callFile } from './location.ts';
import { recordLoss } from './losses.ts';
import { openCalls } from './store.ts';
import type { Change, JournalContext, Loss, OpenCall, WorkState } from './types.ts';

export interface Unended {
  losses: Loss[];
  /** How many files changed while these calls were open, and have no owner. */
  unclaimed: number;
}

/**
 * Compares the work tree for the open calls that are wanted. They may never have run, so their changes have no
 * owner, but what has gone since can be brought back. They stay open unless `closes` is set.
 */
export async function settleCalls(
  context: JournalContext,
  isWanted: (call: OpenCall) => boolean,
  closes: boolean,
): Promise<Unended> {
  const { checkout } = context;
  const settled: Unended = { losses: [], unclaimed: 0 };
  if (!openCalls(checkout).some(isWanted)) return settled;
  return withJournal(context, async (state) => {
    await look(context, state);
    const unclaimed = new Set<string>();
    const latestFirst = openCalls(checkout).sort((a, b) => b.at - a.at);
    for (const call of latestFirst.filter(isWanted)) {
      const { changes, loss } = await compareUnended(context, state, call);
      if (loss) settled.losses.push(loss);
      for (const change of changes)
        if (!change.isClean && !isClaimedMeanwhile(call, change)) unclaimed.add(change.path);
      if (closes) removePath(callFile(checkout, call.key));
    }
    return { ...settled, unclaimed: unclaimed.size };
  });
}

export async function compareUnended(
  context: JournalContext,
  state: WorkState,
  call: OpenCall,
): Promise<{ changes: Change[]; loss?: Loss }> {
  const current = state.entries.filter(({ path }) => !call.isEdit || call.paths.includes(path));
  const changes = changesSince(context, call, current, statOf(callFile(context.checkout, call.key))?.mtimeMs ?? 0);
  // It may never have run, so not even the files that it names are known to be its doing.
  const doubtful = { ...call, paths: [] };
  const circumstances = { hasEnded: false, wasBrief: false, rivals: [] };
  const loss = await recordLoss(context, doubtful, state.head, changes, circumstances);
  if (!call.failsSilently) return { changes, loss };
  attribute(state, doubtful, changes, circumstances);
  noteCall(context.checkout, call, false);
  return { changes, loss };
}
