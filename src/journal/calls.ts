// Notes the uncommitted work before a call that may write, and compares it afterwards.

import { noteCall } from '../session/activity.ts';
import { baselineStore } from '../session/baseline.ts';
import { removePath, statOf } from '../shared/files.ts';
import { attribute, type Circumstances, isClaimedMeanwhile } from './attribution.ts';
import { changesSince } from './changes.ts';
import { replaceEntries, withJournal } from './journal.ts';
import { callFile } from './location.ts';
import { findLoss } from './losses.ts';
import { byPath, listUncommitted, observe } from './observe.ts';
import { saveEntries } from './save.ts';
import { openCalls, readCall, writeLoss, writePrivately } from './store.ts';
import type { Call, Change, Entry, JournalContext, Loss, OpenCall, WorkState } from './types.ts';

const BRIEF_MS = 5000;
/** Allows for the time between the end of a call and the start of our hook. */
const SLACK_MS = 3000;
/** The agents end a command before this, so a call that is still open then has been refused or killed. */
const LONGEST_CALL_MS = 15 * 60_000;

interface CallResult {
  failed: boolean;
  /** Without any wait for permission. */
  durationMs?: number;
}

export interface Unended {
  losses: Loss[];
  /** How many files changed while these calls were open, and have no owner. */
  unclaimed: number;
}

/** Saves the work that the call may touch. Gives the files that could not be saved, each only once. */
export function beginCall(context: JournalContext, call: Call): Promise<Entry[]> {
  const { checkout, config } = context;
  const file = callFile(checkout, call.key);
  return withJournal(context, async (state) => {
    const before = await look(context, state, call.isEdit ? call.paths : undefined);
    // Where calls have no ids, a command that is run again has the key of its first run.
    const previous = readCall(file);
    if (previous) await compareUnended(context, state, previous);
    const unsaved = config.undo.enabled ? saveEntries(context, state, before) : [];
    writePrivately(file, JSON.stringify({ ...call, at: Date.now(), head: state.head, before } satisfies OpenCall));
    return unsaved;
  });
}

/** Makes the call's changes the session's, and records what it took. */
export async function endCall(
  context: JournalContext,
  ended: Call,
  { failed, durationMs }: CallResult,
): Promise<Loss | undefined> {
  const { checkout } = context;
  const file = callFile(checkout, ended.key);
  const endedAt = Date.now() - process.uptime() * 1000;
  const found = await withJournal(context, async (state) => {
    const call = readCall(file);
    if (!call) return ended.isEdit && !failed ? claimEditWithoutStart(context, state, ended) : undefined;
    const current = call.isEdit ? refresh(context, state, call.paths) : await look(context, state);
    const elapsed = endedAt - call.at;
    const waited = call.isEdit ? 0 : Math.max(elapsed - (durationMs ?? elapsed) - SLACK_MS, 0);
    // The time of that file is by the disk's own clock.
    const changes = changesSince(context, call, current, (statOf(file)?.mtimeMs ?? 0) + waited);
    const circumstances = { wasBrief: (durationMs ?? elapsed) < BRIEF_MS, rivals: rivalsOf(context, call) };

    const loss = await recordLoss(context, state, call, changes, circumstances);
    attribute(state, call, changes, circumstances);
    noteCall(checkout, call, state.head !== call.head);
    return loss;
  });
  // Last, so that a kill leaves the call open and not forgotten.
  removePath(file);
  return found;
}

/**
 * Compares the work tree for calls whose end was never reported. They may have been refused, so their changes have no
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

async function compareUnended(
  context: JournalContext,
  state: WorkState,
  call: OpenCall,
): Promise<{ changes: Change[]; loss?: Loss }> {
  const current = state.entries.filter(({ path }) => !call.isEdit || call.paths.includes(path));
  const changes = changesSince(context, call, current, statOf(callFile(context.checkout, call.key))?.mtimeMs ?? 0);
  // It may never have run, so not even the files that it names are known to be its doing.
  const doubtful = { ...call, paths: [] };
  const circumstances = { wasBrief: false, rivals: [] };
  const loss = await recordLoss(context, state, doubtful, changes, circumstances);
  if (!call.failsSilently) return { changes, loss };
  attribute(state, doubtful, changes, circumstances);
  noteCall(context.checkout, call, false);
  return { changes, loss };
}

async function recordLoss(
  { checkout, config }: JournalContext,
  { head }: WorkState,
  call: OpenCall,
  changes: Change[],
  circumstances: Circumstances,
): Promise<Loss | undefined> {
  const loss = config.undo.enabled ? await findLoss(checkout, call, changes, head, circumstances) : undefined;
  if (loss) writeLoss(checkout, loss);
  return loss;
}

/** Brings the state up to date, for all files or for these, and gives those that have uncommitted changes. */
async function look(context: JournalContext, state: WorkState, paths?: string[]): Promise<Entry[]> {
  const { head, files } = await listUncommitted(context, paths);
  const entries = observe(context, files, byPath(state.entries));
  state.head = head;
  if (paths) replaceEntries(state, paths, entries);
  else state.entries = entries;
  return entries;
}

/** Like `look`, without asking git. A file that turns out to be unchanged or ignored is dropped by the next look. */
export function refresh(context: JournalContext, state: WorkState, paths: string[]): Entry[] {
  const known = byPath(state.entries);
  const files = paths.map((path) => known.get(path) ?? { path });
  const entries = observe(context, files, known);
  replaceEntries(state, paths, entries);
  return entries;
}

function rivalsOf({ checkout }: JournalContext, { session }: OpenCall): OpenCall[] {
  return openCalls(checkout).filter((other) => other.session !== session && Date.now() - other.at < LONGEST_CALL_MS);
}

/** An edit tool names its files, so they are the session's even when the hook before it did not run. */
function claimEditWithoutStart(context: JournalContext, state: WorkState, call: Call): undefined {
  const { session, subagent, paths } = call;
  const { dirty } = baselineStore(context.checkout, session).read();
  const known = byPath(state.entries);
  const at = Date.now();
  for (const entry of refresh(context, state, paths)) {
    const last = known.get(entry.path);
    const earlier = last || !dirty || entry.path in dirty ? {} : undefined;
    const start = last?.owner?.sessions.includes(session) ? last.owner : { since: at, earlier };
    entry.owner = { ...start, sessions: [session], subagent, sure: true, at, written: entry.version?.id };
  }
  noteCall(context.checkout, { ...call, at }, false);
  return undefined;
}
