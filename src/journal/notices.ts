import { groupBy, unique } from '../shared/collections.ts';
import { clip, firstFew, printable } from '../shared/text.ts';
import type { Entry, Loss } from './types.ts';

const MAX_NAMED = 5;

export function someOf(paths: string[]): string {
  return firstFew(paths, MAX_NAMED, (path) => clip(printable(path), 120));
}

export function unsavedNotice(entries: Entry[]): string | undefined {
  if (entries.length === 0) return undefined;
  const reasons = [...groupBy(entries, ({ unsaved = '' }) => unsaved)].map(
    ([reason, files]) => `${someOf(files.map(({ path }) => path))} (${reason})`,
  );
  return `hookwright did not save ${reasons.join('; ')}. "hookwright undo" cannot bring back what is not saved.`;
}

/** One line on what a call destroyed that the agent did not write. Undefined when there is nothing of the kind. */
export function lossNotice({ files }: Loss, during: string, undoCommand: string): string | undefined {
  const lost = files.filter(({ others, notable }) => others && notable);
  if (lost.length === 0) return undefined;
  const kinds = unique(lost.map(({ kind }) => kind)).join(' or ');
  const unsaved = lost.flatMap(({ path, before }) => (before?.saved ? [] : path));
  return [
    `hookwright: during ${during}, uncommitted work that the agent did not write was ${kinds}: ${someOf(lost.map(({ path }) => path))}.`,
    unsaved.length > 0 && `No copy could be saved of ${someOf(unsaved)}.`,
    unsaved.length < lost.length && `If that was not meant, this brings it back: ${undoCommand}`,
  ]
    .filter(Boolean)
    .join(' ');
}
