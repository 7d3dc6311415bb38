// Measures what a change has left of the uncommitted work in a file.
import { join } from 'node:path';
import type { Checkout } from '../git/checkout.ts';
import { readOrFault } from './observe.ts';
import { MEGABYTE, readContent } from './store.ts';
import type { Change, Entry, LossKind } from './types.ts';

export interface Damage {
  kind: LossKind;
  /** About how many words of the work are gone. None when the file has only grown or been laid out anew. */
  lostWords: number;
}

/** Larger files are compared by size alone. */
export const MAX_COMPARED_BYTES = MEGABYTE;
const MAX_BLANK_BYTES = 64;
const BYTES_PER_WORD = 6;
const ALL = Number.POSITIVE_INFINITY;

/** Given the `committed` text, only what differs from it counts as work. */
export function damageTo(checkout: Checkout, { before, after, isClean }: Change, committed = ''): Damage {
  const [old, now] = [before?.version, after.version];
  if (!old || !now) return { kind: 'deleted', lostWords: ALL };
  // Its mode has changed.
  if (old.id === now.id) return { kind: 'edited', lostWords: 1 };
  if (old.size > now.size && isBlank(checkout, after)) return { kind: 'emptied', lostWords: ALL };
  if (isClean && before?.committed) return { kind: 'reverted', lostWords: ALL };

  const saved = Math.max(old.size, now.size) <= MAX_COMPARED_BYTES && readContent(checkout, old);
  if (!saved) {
    const lostWords = Math.max((old.size - now.size) / BYTES_PER_WORD, 1);
    return { kind: now.size <= old.size / 2 ? 'overwritten' : 'edited', lostWords };
  }
  const text = textOf(checkout, after);
  if (text === committed) return { kind: 'reverted', lostWords: ALL };
  // Where an agent has taken the file over, the work that matters is what it found there.
  const found = readContent(checkout, before?.owner?.earlier?.version) ?? saved;
  return compareWords(wordsOf(saved.toString()), wordsOf(text), wordsOf(found.toString()), wordsOf(committed));
}

/** Works on pairs of words. Lines would all differ after a formatter, and single words recur all over a file. */
function compareWords(before: string[], after: string[], found: string[], committed: string[]): Damage {
  if (keepsAll(before, after)) return { kind: 'edited', lostWords: 0 };
  const [inAfter, inFound, inCommit] = [new Set(pairsOf(after)), new Set(pairsOf(found)), new Set(pairsOf(committed))];
  const work = pairsOf(before).filter((pair) => inFound.has(pair) && !inCommit.has(pair));
  const lost = work.filter((pair) => !inAfter.has(pair)).length;
  return { kind: lost > work.length / 2 ? 'overwritten' : 'edited', lostWords: Math.max(lost, 1) };
}

function wordsOf(text: string): string[] {
  return text.match(/[\p{L}\p{N}]+/gu) ?? [];
}

function pairsOf(words: string[]): string[] {
  return words.map((word, at) => `${words[at - 1] ?? ''} ${word}`);
}

function keepsAll(before: string[], after: string[]): boolean {
  const left = new Map<string, number>();
  for (const word of after) left.set(word, (left.get(word) ?? 0) + 1);
  return before.every((word) => {
    const count = left.get(word) ?? 0;
    left.set(word, count - 1);
    return count > 0;
  });
}

function textOf({ root }: Checkout, { path, version }: Entry): string {
  return version ? readOrFault(join(root, path), version.mode).toString() : '';
}

export function isBlank(checkout: Checkout, entry: Entry): boolean {
  return (entry.version?.size ?? 0) <= MAX_BLANK_BYTES && textOf(checkout, entry).trim() === '';
}
