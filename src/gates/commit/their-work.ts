// What came from the other side of a merge, cherry-pick or revert is not this commit's to rewrite.
import { forEachBlob } from '../../git/blobs.ts';
import type { FileChange } from '../../git/changes.ts';
import type { Checkout } from '../../git/checkout.ts';
import type { OtherSide } from '../../git/other-side.ts';
import { unique } from '../../shared/collections.ts';
import { splitLines } from '../../shared/text.ts';
import type { Fix } from './stage-fixes.ts';

/** The files that are just as another side has them. */
export function theirFiles(changes: FileChange[], sides: OtherSide[]): string[] {
  return changes.flatMap(({ path, blob }) => (blob && sides.some(({ blobs }) => blobs.get(path) === blob) ? path : []));
}

/** The fixes that would change a line which another side has and HEAD has not. */
export async function fixesOfTheirLines(checkout: Checkout, fixes: Fix[], sides: OtherSide[]): Promise<Fix[]> {
  const theirs = ({ change }: Fix): string[] => sides.flatMap(({ blobs }) => blobs.get(change.path) ?? []);
  const shared = fixes.filter((fix) => theirs(fix).length > 0);
  const lines = new Map<string, Set<string>>();
  const ids = unique(shared.flatMap((fix) => [...theirs(fix), ...fix.change.oldBlobs]));
  await forEachBlob(checkout, ids, Number.POSITIVE_INFINITY, (id, content) => lines.set(id, linesOf(content)));

  return shared.filter((fix) => {
    const isIn = (blobs: string[], line: string): boolean => blobs.some((id) => lines.get(id)?.has(line));
    const kept = linesOf(fix.after);
    return [...linesOf(fix.before)].some(
      (line) => !kept.has(line) && isIn(theirs(fix), line) && !isIn(fix.change.oldBlobs, line),
    );
  });
}

function linesOf(content: Buffer | undefined): Set<string> {
  return new Set(splitLines(content?.toString('latin1') ?? ''));
}
