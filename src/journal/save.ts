import { join } from 'node:path';
import { errorCode } from '../shared/errors.ts';
import { readOrFault } from './observe.ts';
import { contentId, MEGABYTE, saveContent } from './store.ts';
import type { Entry, JournalContext, Version, WorkState } from './types.ts';

type Present = Entry & { version: Version };

const SAVING_MS = 6000;

/**
 * Copies into the store those of these entries that it lacks, and notes on each how that went. Gives the ones that
 * were left out for a new reason.
 */
export function saveEntries(context: JournalContext, state: WorkState, entries: Entry[]): Entry[] {
  const { maxFileMegabytes, maxMegabytes } = context.config.undo;
  const stored = new Map(state.entries.flatMap(({ version }) => (version?.saved ? [[version.id, version.size]] : [])));
  // The other half is for what calls have taken, which a flood of new files must not push out.
  let room = (maxMegabytes * MEGABYTE) / 2 - [...stored.values()].reduce((sum, size) => sum + size, 0);
  const deadline = Date.now() + SAVING_MS;

  const trySaving = (entry: Present): string | undefined => {
    const { size, mode } = entry.version;
    if (size > maxFileMegabytes * MEGABYTE) return `larger than ${maxFileMegabytes} MB`;
    if (!stored.has(entry.version.id)) {
      if (size > room) return `more than ${maxMegabytes / 2} MB of work in all`;
      if (Date.now() > deadline) return 'too many files to save at once';
      const content = readOrFault(join(context.checkout.root, entry.path), mode);
      if (typeof content === 'string') return `cannot be read: ${content}`;
      entry.version = { id: contentId(content), size: content.length, mode };
      state.storedBytes += saveContent(context.checkout, entry.version.id, content);
      stored.set(entry.version.id, size);
      room -= size;
    }
    entry.version = { ...entry.version, saved: true };
    return undefined;
  };

  return inOrderOfWorth(entries).filter((entry) => {
    const told = entry.unsaved;
    try {
      entry.unsaved = trySaving(entry);
    } catch (error) {
      entry.unsaved = `cannot be written to the git folder: ${errorCode(error)}`;
    }
    return entry.unsaved !== undefined && entry.unsaved !== told;
  });
}

/** The unsaved files, those first that a person most likely wrote: tracked ones, then small ones. */
function inOrderOfWorth(entries: Entry[]): Present[] {
  return entries
    .filter((entry): entry is Present => entry.version !== undefined && !entry.version.saved)
    .sort((a, b) => Number(!a.committed) - Number(!b.committed) || a.version.size - b.version.size);
}
