// What came from the other side of a merge, cherry-pick or revert is not this commit's to rewrite.
import { forEachBlob } from '../../git/blobs.ts';
import type { FileChange } from '../../git/changes.ts';
import type { Checkout } from '../../git/checkout.ts';
import type { OtherSide } from '../../git/other-side.ts';
import { unique } from '../../shared/collections.ts';
import { splitLines } from '../../shared/text.ts';
import type { Fix } from './stage-fixes.ts';

interface Text {
  lines: Set<string>;
  /** Each line with the next, which shows where a fix has put one between them. */
  pairs: Set<string>;
}

/** The files that are just as another side has them. */
export function theirFiles(changes: FileChange[], sides: OtherSide[]): string[] {
  return changes.flatMap(({ path, blob }) => (blob && sides.some(({ blobs }) => blobs.get(path) === blob) ? path : []));
}

/**
 * The fixes that reach beyond the resolution: those of a file that has no line of its own, and those that would change
 * or part lines which one of the sides has.
 */
export async function fixesOfMergedLines(checkout: Checkout, fixes: Fix[], sides: OtherSide[]): Promise<Fix[]> {
  const theirs = ({ change }: Fix): string[] => sides.flatMap(({ blobs }) => blobs.get(change.path) ?? []);
  const versionsOf = (fix: Fix): string[] => [...theirs(fix), ...fix.change.oldBlobs];
  const shared = fixes.filter((fix) => theirs(fix).length > 0);
  const texts = new Map<string, Text>();
  const ids = unique(shared.flatMap(versionsOf));
  await forEachBlob(checkout, ids, Number.POSITIVE_INFINITY, (id, content) => texts.set(id, textOf(content)));

  return shared.filter((fix) => {
    const versions = versionsOf(fix).map((id) => texts.get(id));
    const [before, after] = [textOf(fix.before), textOf(fix.after)];
    const merged = (part: keyof Text): string[] =>
      [...before[part]].filter((each) => versions.some((version) => version?.[part].has(each)));
    const isBroken = (part: keyof Text): boolean => merged(part).some((each) => !after[part].has(each));
    return merged('lines').length === before.lines.size || isBroken('lines') || isBroken('pairs');
  });
}

function textOf(content: Buffer | undefined): Text {
  const lines = splitLines(content?.toString('latin1') ?? '');
  return { lines: new Set(lines), pairs: new Set(lines.slice(1).map((line, at) => `${lines[at]}\n${line}`)) };
}
