// Runs a commit's steps and finds what they staged. No step sees the real index, which is written only after a pass.

import { join } from 'node:path';
import type { JobResult } from '../../checks/types.ts';
import { type FileChange, indexChanges, isRegularFile, pathsOf } from '../../git/changes.ts';
import { filteredAmong } from '../../git/filters.ts';
import { git, isBlobOf, nulJoined, nulSeparated } from '../../git/git.ts';
import { digest } from '../../shared/collections.ts';
import { type FileState, readFileState } from '../../shared/file-state.ts';
import { removePath, stampOf } from '../../shared/files.ts';
import { withIndexCopy } from '../../snapshot/index-copy.ts';
import { withUsersLineEnds } from '../../snapshot/line-ends.ts';
import { checkoutSite, type Site, scratchFolder } from '../../snapshot/site.ts';
import type { Snapshot } from '../../snapshot/snapshot.ts';
import { type PlannedStep, runSteps } from '../steps.ts';
import { writeGitWrapper } from './git-wrapper.ts';
import { setEntries } from './stage-fixes.ts';
import type { Staged } from './staged.ts';

/** A file that a step has staged, or staged the deletion of. */
export interface StepChange extends FileChange {
  /** As a checkout would write it. Not given for a step in the checkout, which has written the user's copy itself. */
  versions?: { before?: FileState; after?: FileState };
}

export interface StepsRun {
  results: JobResult[];
  /** The snapshot's index holds them too. */
  changes: StepChange[];
}

/** `isIgnored` picks what a step in the snapshot may stage without effect. */
export async function runCommitSteps(
  steps: PlannedStep[],
  snapshot: Snapshot,
  staged: Staged,
  isIgnored: (change: FileChange) => boolean,
): Promise<StepsRun> {
  const { checkout, dir, gitOptions } = snapshot;
  const provided = await providedFiles(snapshot);
  const { results, changes: inCheckout } = await runWithIndexCopy(steps, snapshot, staged);
  const found = await indexChanges(checkout, staged.tree, gitOptions);
  if (found.length + inCheckout.length === 0) return { results, changes: [] };

  const taken = new Set(pathsOf(inCheckout));
  // `git add -A` also finds the links and copies that only a snapshot has.
  const isProvided = ({ path, mode }: FileChange): boolean =>
    provided.has(path) && (mode === '120000' || provided.get(path) === stampOf(join(dir, path)));
  const own = found.filter((change) => !taken.has(change.path) && !isProvided(change) && !isIgnored(change));
  const after = await versionsInIndex(snapshot, pathsOf(own.filter(({ blob }) => blob)));
  await git(checkout, ['read-tree', '--reset', staged.tree], gitOptions);
  const before = await versionsInIndex(snapshot, pathsOf(own.filter(({ isNew }) => !isNew)));

  await filterInCheckout(snapshot, own);

  const changes = [
    ...own.map((change) => ({
      ...change,
      versions: { before: before.get(change.path), after: after.get(change.path) },
    })),
    ...inCheckout,
  ];
  await setEntries(snapshot, changes);
  return { results, changes };
}

/**
 * Stores again what a filter has let through unchanged. One that needs an ignored key file fails in a snapshot, and git
 * then stages the plain text.
 */
async function filterInCheckout({ checkout, dir }: Snapshot, changes: FileChange[]): Promise<void> {
  for (const change of await filteredAmong(checkout, changes.filter(isRegularFile))) {
    const input = readFileState(join(dir, change.path))?.content;
    if (!input || !isBlobOf(change.blob as string, input)) continue;
    change.blob = (await git(checkout, ['hash-object', '-w', '--stdin', `--path=${change.path}`], { input })).trim();
  }
}

/** The stamps of the files by which the snapshot differs from its index before any step has run. */
async function providedFiles({ checkout, dir, gitOptions }: Snapshot): Promise<Map<string, string>> {
  const args = ['ls-files', '-z', '--others', '--modified', '--exclude-standard'];
  return new Map(nulSeparated(await git(checkout, args, gitOptions)).map((path) => [path, stampOf(join(dir, path))]));
}

/** Runs the steps, and gives what those in the checkout have staged. */
async function runWithIndexCopy(steps: PlannedStep[], snapshot: Snapshot, staged: Staged): Promise<StepsRun> {
  const { checkout, config, cacheDir, dir } = snapshot;
  const wrapped = (site: Site, gitDir: string, index: string): Site => {
    const firstOnPath = join(cacheDir, `git-${digest(gitDir)}`);
    writeGitWrapper(firstOnPath, gitDir, index);
    return { ...site, firstOnPath };
  };
  const content = steps.some(({ job }) => job.parallel)
    ? wrapped(snapshot, join(dir, '.git'), join(dir, '.git', 'index'))
    : snapshot;
  if (!steps.some(({ inCheckout }) => inCheckout)) return { results: await runSteps(steps, content), changes: [] };
  return withIndexCopy(checkout, staged.index, async (options) => {
    const results = await runSteps(
      steps,
      content,
      wrapped(checkoutSite(checkout, config), checkout.gitDir, options.index),
    );
    return { results, changes: await indexChanges(checkout, staged.tree, options) };
  });
}

/** The files as the snapshot's index has them, whatever has been written since. */
async function versionsInIndex(snapshot: Snapshot, paths: string[]): Promise<Map<string, FileState | undefined>> {
  if (paths.length === 0) return new Map();
  const folder = scratchFolder(snapshot);
  // They are for the user's disk, where a pointer of Git LFS would not do.
  const options = { ...withUsersLineEnds(snapshot.gitOptions), env: {}, input: nulJoined(paths) };
  try {
    await git(snapshot.checkout, ['checkout-index', '--force', `--prefix=${folder}/`, '-z', '--stdin'], options);
    return new Map(paths.map((path) => [path, readFileState(join(folder, path))]));
  } finally {
    removePath(folder);
  }
}
