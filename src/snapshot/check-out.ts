import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { changesBetween, type FileChange } from '../git/changes.ts';
import type { Checkout } from '../git/checkout.ts';
import { type GitOptions, git, nulJoined } from '../git/git.ts';
import { parseObject, unique } from '../shared/collections.ts';
import { linkStatOf, readText, removePath } from '../shared/files.ts';
import { nameOf } from '../shared/paths.ts';

export type SnapshotGit = GitOptions & { workTree: string; index: string };

/** What the last run left: this tree, except that it may have changed these files. */
interface LastRun {
  tree: string;
  touched: string[];
}

/** About 10,000 files. Below that, git looks at all of them in less time than a second process takes. */
const LARGE_INDEX_BYTES = 800_000;
const MAX_PATHS = 500;

/** Where the last run is recorded. While this file exists, the snapshot's index may be behind its files. */
function lastRunFile({ index }: SnapshotGit): string {
  return `${index}-behind`;
}

/** Makes every tracked file, and the snapshot's index, those of the tree. */
export async function checkOutFully(checkout: Checkout, tree: string, options: SnapshotGit): Promise<void> {
  await git(checkout, ['read-tree', '--reset', '-u', tree], options);
  if (!linkStatOf(lastRunFile(options))) return;
  await git(checkout, ['clean', '-ffdq', '--exclude=node_modules'], options);
  removePath(lastRunFile(options));
}

/**
 * Writes only the files that differ from what the last run left, and the `wanted` ones, without looking at the rest.
 * False when that cannot be done, and nothing has been written.
 */
export async function checkOutDifference(
  checkout: Checkout,
  tree: string,
  wanted: FileChange[],
  options: SnapshotGit,
): Promise<boolean> {
  const lastRun = parseObject(readText(lastRunFile(options))) as LastRun | undefined;
  if (!lastRun) return false;
  const changes = await changesBetween(checkout, lastRun.tree, tree).catch(() => undefined);
  if (!changes || ![...changes, ...wanted].every((change) => isPlainFileChange(change, options.workTree))) return false;
  const gone = new Set([...changes, ...wanted].flatMap(({ path, oldPath, blob }) => oldPath ?? (blob ? [] : path)));
  const present = new Set([...changes, ...wanted].filter(({ blob }) => blob).map(({ path }) => path));
  const paths = unique([...present, ...lastRun.touched.filter((path) => !gone.has(path))]);
  if (paths.length + gone.size > MAX_PATHS) return false;

  writeFileSync(lastRunFile(options), '');
  for (const path of gone) removePath(join(options.workTree, path));
  if (paths.length > 0) await checkOutPaths(checkout, tree, paths, options);
  return true;
}

async function checkOutPaths(checkout: Checkout, tree: string, paths: string[], options: SnapshotGit): Promise<void> {
  // With an index of its own, git reads and writes a few entries instead of all.
  const index = `${options.index}-few`;
  for (const file of [index, `${index}.lock`]) removePath(file);
  const input = nulJoined(paths);
  await git(checkout, ['checkout', '--quiet', tree, '--pathspec-from-file=-', '--pathspec-file-nul'], {
    ...options,
    index,
    input,
  });
}

/** Makes the index match the files again after `checkOutDifference`. It writes none of them. */
export async function catchUpIndex(checkout: Checkout, tree: string, options: SnapshotGit): Promise<void> {
  await git(checkout, ['read-tree', '--reset', tree], options);
  removePath(lastRunFile(options));
}

/** Records what a large snapshot holds, so that the next run can check out only the difference. */
export function recordLastRun(tree: string, touched: FileChange[], options: SnapshotGit): void {
  if ((linkStatOf(options.index)?.size ?? 0) < LARGE_INDEX_BYTES) return;
  const lastRun: LastRun = { tree, touched: touched.filter(({ blob }) => blob).map(({ path }) => path) };
  writeFileSync(lastRunFile(options), JSON.stringify(lastRun));
}

/** Whether it is a plain file on both sides, and none that decides how others are checked out. */
function isPlainFileChange({ path, oldPath, mode, blob, oldBlobs }: FileChange, dir: string): boolean {
  const isPlain = blob
    ? mode.startsWith('100') && linkStatOf(join(dir, path))?.isFile() !== false
    : oldBlobs.length > 0;
  return isPlain && [path, oldPath ?? ''].every((each) => nameOf(each) !== '.gitattributes');
}
