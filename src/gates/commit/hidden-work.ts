import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Checkout } from '../../git/checkout.ts';
import { askGit, nulSeparated, runGit } from '../../git/git.ts';
import { listFolder, statOf } from '../../shared/files.ts';
import { isRunning } from '../../shared/lock.ts';
import type { Snapshot } from '../../snapshot/snapshot.ts';
import { storeFolder as prekFolder } from '../../tools/hook-stores/prek.ts';

/**
 * lefthook, pre-commit and prek take unstaged hunks off the disk before they call us, and put them back from a patch.
 * A fix must not change the text that the patch needs.
 */
export interface HiddenWork {
  /** Their copy on disk must stay as it is. */
  leaveOnDisk: Set<string>;
  /** These cannot be fixed at all. */
  clashing: string[];
}

/** Which of the fixed files have unstaged edits that the hook manager has set aside, and what follows for each. */
export async function hiddenWork(
  snapshot: Snapshot,
  manager: string | undefined,
  fixed: string[],
): Promise<HiddenWork> {
  const { checkout, gitOptions } = snapshot;
  const work: HiddenWork = { leaveOnDisk: new Set(), clashing: [] };
  for (const patch of patchesOf(checkout, manager)) {
    const hidden = new Set(await filesIn(checkout, patch));
    for (const path of fixed.filter((each) => hidden.has(each))) {
      // lefthook's patch has no context, so in reformatted text it could land on the wrong line.
      if (manager === 'lefthook') {
        work.leaveOnDisk.add(path);
        continue;
      }
      // These two recover from a failed patch by checking out the index, so it has to fit the fixed text.
      const only = `--include=${path.replace(/[\\*?[]/g, '\\$&')}`;
      if ((await runGit(checkout, ['apply', '--check', only, patch], gitOptions)).code !== 0) work.clashing.push(path);
    }
  }
  return work;
}

/** The files whose unstaged edits the hook manager has set aside. */
export async function hiddenFiles(checkout: Checkout, manager: string | undefined): Promise<Set<string>> {
  return new Set((await Promise.all(patchesOf(checkout, manager).map((patch) => filesIn(checkout, patch)))).flat());
}

async function filesIn(checkout: Checkout, patch: string): Promise<string[]> {
  const listed = nulSeparated((await askGit(checkout, ['apply', '--numstat', '-z', patch])) ?? '');
  return listed.map((row) => row.replace(/^\S+\t\S+\t/, ''));
}

export function patchesOf({ gitDir, commonDir }: Checkout, manager: string | undefined): string[] {
  if (manager === 'lefthook') {
    return [gitDir, commonDir].map((dir) => join(dir, 'info', 'lefthook-unstaged.patch')).filter(statOf);
  }
  if (manager !== 'pre-commit') return [];
  const { PRE_COMMIT_HOME, XDG_CACHE_HOME } = process.env;
  const cache = XDG_CACHE_HOME ?? join(homedir(), '.cache');
  const folders = [PRE_COMMIT_HOME ?? join(cache, 'pre-commit'), join(prekFolder(process.env), 'patches')];
  // Old patches are never deleted; the name of each holds the id of the process that wrote it.
  return folders.flatMap((folder) =>
    listFolder(folder).flatMap((name) => {
      const pid = Number(/^(?:patch)?\d+-(\d+)(?:\.patch)?$/.exec(name)?.[1]);
      const recent = pid && Date.now() - (statOf(join(folder, name))?.mtimeMs ?? 0) < 3_600_000;
      return recent && isRunning(pid) ? join(folder, name) : [];
    }),
  );
}
