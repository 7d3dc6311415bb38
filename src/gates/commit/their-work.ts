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

/**
 * The fixes that reach beyond the resolution: those of a file that has no line of its own, and those that would change
 * a line which one of the sides has.
 */
export async function fixesOfMergedLines(checkout: Checkout, fixes: Fix[], sides: OtherSide[]): Promise<Fix[]> {
  const theirs = ({ change }: Fix): string[] => sides.flatMap(({ blobs }) => blobs.get(change.path) ?? []);
  const versionsOf = (fix: Fix): string[] => [...theirs(fix), ...fix.change.oldBlobs];
  const shared = fixes.filter((fix) => theirs(fix).length > 0);
  const lines = new Map<string, Set<string>>();
  const ids = unique(shared.flatMap(versionsOf));
  await forEachBlob(checkout, ids, Number.POSITIVE_INFINITY, (id, content) => lines.set(id, linesOf(content)));

  return shared.filter((fix) => {
    const versions = versionsOf(fix);
    const [before, after] = [linesOf(fix.before), linesOf(fix.after)];
    const merged = [...before].filter((line) => versions.some((id) => lines.get(id)?.has(line)));
    return merged.length === before.size || merged.some((line) => !after.has(line));
  });
}

function linesOf(content: Buffer | undefined): Set<string> {
  return new Set(splitLines(content?.toString('latin1') ?? ''));
}
