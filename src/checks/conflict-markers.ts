import { attributeOf } from '../git/attributes.ts';
import { type FileChange, pathsOf } from '../git/changes.ts';
import type { Checkout } from '../git/checkout.ts';
import { forEachOldContent } from '../git/contents.ts';
import { groupBy } from '../shared/collections.ts';
import { decodeText, splitLines } from '../shared/text.ts';
import type { Finding } from '../tools/findings.ts';
import { MAX_SCANNED_BYTES } from './secret-exemptions.ts';

export const CONFLICT_MARKERS = 'conflict-markers';

export interface Marker {
  line: number;
  text: string;
  size: number;
}

/**
 * The first and last line of a conflict. Git always gives them a label, which no heading's underline has. SEARCH and
 * REPLACE are the edit format that prompts for models describe.
 */
const MARKER = /^(<{7,}|>{7,}) (?!SEARCH$|REPLACE$)\S/;
const DEFAULT_SIZE = 7;

export function findMarkers(content: Buffer | undefined): Marker[] {
  const text = content && decodeText(content);
  if (!text?.includes('<<<<<<< ') && !text?.includes('>>>>>>> ')) return [];
  return splitLines(text).flatMap((line, at) => {
    const signs = MARKER.exec(line)?.[1];
    return signs ? { line: at + 1, text: line, size: signs.length } : [];
  });
}

/** The first marker in each file that git could have written there, and that no earlier version has. */
export async function newConflicts(checkout: Checkout, found: Map<FileChange, Marker[]>): Promise<Finding[]> {
  const changes = [...found.keys()];
  const sizes = await attributeOf(checkout, 'conflict-marker-size', pathsOf(changes));
  const old = new Map<FileChange, Marker[]>();
  await forEachOldContent(checkout, changes, MAX_SCANNED_BYTES, (change, content) => {
    old.set(change, [...(old.get(change) ?? []), ...findMarkers(content)]);
  });
  return [...found].flatMap(([change, markers], at): Finding[] => {
    const unmatched = groupBy(old.get(change) ?? [], ({ text }) => text);
    const expected = Number(sizes[at]) || DEFAULT_SIZE;
    const line = markers.find(({ text, size }) => size === expected && !unmatched.get(text)?.pop())?.line;
    const message = `A conflict marker is left here. Finish resolving the conflict.
If the file shows one on purpose, give it "conflict-marker-size=32" in .gitattributes.`;
    return line ? [{ file: change.path, line, tool: CONFLICT_MARKERS, rule: '', severity: 'error', message }] : [];
  });
}
