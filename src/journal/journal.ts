import { removePath, statOf } from '../shared/files.ts';
import { waitForLock } from '../shared/lock.ts';
import { journalPath } from './location.ts';
import { pruneIfDue } from './prune.ts';
import { createFolders, readWorkState, writePrivately } from './store.ts';
import type { JournalContext, WorkState } from './types.ts';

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

/** Puts these entries in place of the state's entries at `paths`. */
export function replaceEntries(state: WorkState, paths: string[], entries: WorkState['entries']): void {
  const replaced = new Set(paths);
  state.entries = [...state.entries.filter(({ path }) => !replaced.has(path)), ...entries];
}
