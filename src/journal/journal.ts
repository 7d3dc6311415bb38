import { removePath, statOf } from '../shared/files.ts';
import { waitForLock } from '../shared/lock.ts';
import { journalPath } from './location.ts';
import { byPath, listUncommitted, observe } from './observe.ts';
import { pruneIfDue } from './prune.ts';
import { createFolders, readWorkState, writePrivately } from './store.ts';
import type { Entry, JournalContext, WorkState } from './types.ts';

const LOCK_WAIT_MS = 5000;
/** No hook holds it this long. The id of a killed one may have gone to another process. */
const LOCK_STALE_MS = 60_000;

/** Lets `work` change the state of the work tree, one hook at a time, and then stores it. */
export async function withJournal<Result>(
  context: JournalContext,
  work: (state: WorkState) => Result | Promise<Result>,
): Promise<Result> {
  const { checkout } = context;
  const lockFile = journalPath(checkout, 'lock');
  createFolders(checkout);
  if (Date.now() - (statOf(lockFile)?.mtimeMs ?? Date.now()) > LOCK_STALE_MS) removePath(lockFile);
  const lock = await waitForLock(lockFile, LOCK_WAIT_MS);
  try {
    const state = readWorkState(checkout);
    const stored = JSON.stringify(state);
    const result = await work(state);
    // Without the lock, another hook may be about to use what looks unused.
    if (lock) pruneIfDue(context, state);
    const text = JSON.stringify(state);
    if (text !== stored) writePrivately(journalPath(checkout, 'state.json'), text);
    return result;
  } finally {
    lock?.release();
  }
}

/** Brings the state up to date, for all files or for these, and gives those that have uncommitted changes. */
export async function look(context: JournalContext, state: WorkState, paths?: string[]): Promise<Entry[]> {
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

/** Puts these entries in place of the state's entries at `paths`. */
function replaceEntries(state: WorkState, paths: string[], entries: Entry[]): void {
  const replaced = new Set(paths);
  state.entries = [...state.entries.filter(({ path }) => !replaced.has(path)), ...entries];
}
