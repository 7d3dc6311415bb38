import { listFolder, removePath, statOf } from '../shared/files.ts';
import { journalPath } from './location.ts';
import { lossFile, MEGABYTE, openCalls, readLosses, writePrivately } from './store.ts';
import type { Entry, JournalContext, Version, WorkState } from './types.ts';

const HOUR_MS = 3_600_000;

/** Deletes what is too old or over the size limit, and the copies that nothing needs. It does so about once an hour. */
export function pruneIfDue(context: JournalContext, state: WorkState): void {
  const { checkout, config } = context;
  const marker = journalPath(checkout, 'pruned');
  const isFull = state.storedBytes > config.undo.maxMegabytes * MEGABYTE;
  if (!isFull && Math.abs(Date.now() - (statOf(marker)?.mtimeMs ?? 0)) < HOUR_MS) return;

  const oldest = Date.now() - config.undo.days * 24 * HOUR_MS;
  state.displaced = state.displaced.filter(({ at }) => at > oldest);
  for (const folder of ['calls', 'losses']) {
    const files = listFolder(journalPath(checkout, folder)).map((name) => journalPath(checkout, folder, name));
    for (const file of files) if ((statOf(file)?.mtimeMs ?? 0) < oldest) removePath(file);
  }
  pruneContents(context, state);
  writePrivately(marker, '');
}

function pruneContents({ checkout, config }: JournalContext, state: WorkState): void {
  const fileOf = (id: string): string => journalPath(checkout, 'contents', id);
  const sizes = new Map(listFolder(journalPath(checkout, 'contents')).map((id) => [id, statOf(fileOf(id))?.size ?? 0]));
  for (const { version } of state.entries) {
    // A copy that has gone missing is made again, and none is kept of today's work once saving is off.
    if (version?.saved && !(config.undo.enabled && sizes.has(version.id))) version.saved = undefined;
  }

  const unused = new Map(sizes);
  state.storedBytes = 0;
  /** Keeps all of these or none. */
  const keep = (versions: (Version | undefined)[], limit = Number.POSITIVE_INFINITY): boolean => {
    const ids = new Set(versions.flatMap((version) => version?.id ?? []));
    const bytes = [...ids].reduce((sum, id) => sum + (unused.get(id) ?? 0), 0);
    if (bytes > 0 && state.storedBytes + bytes > limit) return false;
    for (const id of ids) unused.delete(id);
    state.storedBytes += bytes;
    return true;
  };
  const versionsIn = (entries: Entry[]): (Version | undefined)[] =>
    entries.flatMap(({ version }) => (version?.saved ? version : []));

  const limit = config.undo.maxMegabytes * MEGABYTE;
  keep(versionsIn([...state.entries, ...openCalls(checkout).flatMap(({ before }) => before)]));
  for (const [at, { id, files }] of readLosses(checkout).entries()) {
    const needed = files.map(({ before }) => before);
    if (!keep(needed, at === 0 ? undefined : limit)) removePath(lossFile(checkout, id));
  }
  for (const { owner } of state.entries) keep([owner?.earlier?.version], limit);
  for (const id of unused.keys()) removePath(fileOf(id));
}
