// The other side of a merge, cherry-pick, revert or rebase that the next commit concludes.
import { join } from 'node:path';
import { readText } from '../shared/files.ts';
import { changesBetween, type FileChange } from './changes.ts';
import type { Checkout } from './checkout.ts';
import { askGit } from './git.ts';
import { isRebasing } from './operation.ts';

export interface OtherSide {
  commit: string;
  /** A remote has it already. */
  isPublished: boolean;
  /** Its version of each changed file that it has, by the file's path now. */
  blobs: Map<string, string>;
}

/** The commits whose content git has brought in, with their versions of the files that `changes` lead to in `tree`. */
export async function otherSides(checkout: Checkout, tree: string, changes: FileChange[]): Promise<OtherSide[]> {
  const sides: OtherSide[] = [];
  const { merged, replayed } = commitsBroughtIn(checkout);
  for (const commit of [...merged, ...replayed]) {
    const unpublished = await askGit(checkout, ['rev-list', '-1', commit, '--not', '--remotes', '--']);
    // A reverted commit may have no parent.
    if (unpublished === undefined) continue;
    // To squash or rebase a branch that is only here is to commit one's own work anew.
    if (unpublished && replayed.includes(commit)) continue;
    sides.push({ commit, isPublished: unpublished === '', blobs: await versionsIn(checkout, commit, tree, changes) });
  }
  return sides;
}

/** The blobs that a commit has for the changed files of `tree`, by their paths in that tree. */
export async function versionsIn(
  checkout: Checkout,
  commit: string,
  tree: string,
  changes: FileChange[],
): Promise<Map<string, string>> {
  const differing = new Map((await changesBetween(checkout, commit, tree)).map((change) => [change.path, change]));
  return new Map(
    changes.flatMap(({ path, blob }): [string, string][] => {
      const theirs = differing.has(path) ? differing.get(path)?.oldBlobs[0] : blob;
      return theirs ? [[path, theirs]] : [];
    }),
  );
}

function commitsBroughtIn(checkout: Checkout): { merged: string[]; replayed: string[] } {
  const text = (name: string): string => readText(join(checkout.gitDir, name)) ?? '';
  const ids = (name: string): string[] => text(name).match(/^[0-9a-f]+$/gm) ?? [];
  const squashed = /^commit ([0-9a-f]+)$/m.exec(text('SQUASH_MSG'))?.slice(1) ?? [];
  // Only the message, which git never translates, says which parent the revert of a merge goes back to.
  const mainline = /, reversing\nchanges made to ([0-9a-f]+)/.exec(text('MERGE_MSG'))?.[1];
  return {
    merged: [...ids('MERGE_HEAD'), ...ids('CHERRY_PICK_HEAD'), ...ids('REVERT_HEAD').map((id) => mainline ?? `${id}^`)],
    // Git leaves REBASE_HEAD behind when the rebase ends.
    replayed: [...squashed, ...(isRebasing(checkout) ? ids('REBASE_HEAD') : [])],
  };
}

/** The same changes, with these among their earlier versions. */
export function withVersions(changes: FileChange[], versions: Map<string, string>[]): FileChange[] {
  return changes.map((change) => ({
    ...change,
    oldBlobs: [...change.oldBlobs, ...versions.flatMap((blobs) => blobs.get(change.path) ?? [])],
  }));
}
