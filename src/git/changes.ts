import { join } from 'node:path';
import { readText } from '../shared/files.ts';
import { splitLines } from '../shared/text.ts';
import type { Checkout } from './checkout.ts';
import { emptyTree, type GitOptions, git, nulSeparated, resolveObject, runGit } from './git.ts';

export interface FileChange {
  path: string;
  /** Set for a rename. */
  oldPath?: string;
  /** '000000' for a deletion. */
  mode: string;
  /** Undefined when the content is only in the work tree, or is gone. */
  blob?: string;
  /** The earlier versions: none for a new file, several in a merge. */
  oldBlobs: string[];
  /** Nothing was at this path before. */
  isNew?: boolean;
  /** The commit that made the change, when a range of commits was asked for. */
  commit?: string;
}

const RAW = ['--raw', '-z', '--no-abbrev', '-M'];

export function isRegularFile({ mode }: FileChange): boolean {
  return mode.startsWith('100');
}

export function pathsOf(changes: FileChange[]): string[] {
  return changes.map(({ path }) => path);
}

/** Every path that the changes touch. A renamed file counts under both its names. */
export function changedPaths(changes: FileChange[]): string[] {
  return changes.flatMap(({ path, oldPath }) => (oldPath ? [path, oldPath] : path));
}

export function isNullId(id: string): boolean {
  return /^0+$/.test(id);
}

/** Reads git's raw diff format, also the combined one of merges. */
function parseRaw(output: string): FileChange[] {
  const fields = output.split('\0');
  const changes: FileChange[] = [];
  let commit: string | undefined;
  for (let at = 0; at < fields.length; at++) {
    const header = (fields[at] as string).trim();
    if (!header.startsWith(':')) {
      commit = header || commit;
      continue;
    }
    const parents = header.lastIndexOf(':') + 1;
    const words = header.slice(parents).split(' ');
    const oldPath = parents === 1 && /^[RC]/.test(words.at(-1) as string) ? fields[++at] : undefined;
    const blob = words.at(-2) as string;
    changes.push({
      path: fields[++at] as string,
      oldPath,
      mode: words[parents] as string,
      blob: isNullId(blob) ? undefined : blob,
      oldBlobs: words.slice(parents + 1, -2).filter((_, parent) => words[parent]?.startsWith('100')),
      isNew: words.at(-1) === 'A',
      commit,
    });
  }
  return changes;
}

/** Runs a diff command against HEAD, or against nothing before the first commit. */
async function diffAgainstHead(checkout: Checkout, args: string[], options?: GitOptions): Promise<FileChange[]> {
  const result = await runGit(checkout, [...args, ...RAW, 'HEAD', '--'], options);
  if (result.code === 0) return parseRaw(result.stdout.toString());
  const base = (await resolveObject(checkout, 'HEAD')) ?? (await emptyTree(checkout));
  return parseRaw(await git(checkout, [...args, ...RAW, base, '--'], options));
}

export function stagedChanges(checkout: Checkout, index: string): Promise<FileChange[]> {
  return diffAgainstHead(checkout, ['diff-index', '--cached', '--ita-invisible-in-index'], { index });
}

/** How an index differs from a tree, path by path. */
export async function indexChanges(checkout: Checkout, tree: string, options: GitOptions): Promise<FileChange[]> {
  const args = ['diff-index', '--cached', '--ita-invisible-in-index', ...RAW, '--no-renames', tree, '--'];
  return parseRaw(await git(checkout, args, options));
}

/** How the files on disk differ from a commit (HEAD by default), untracked ones included. */
export async function workTreeChanges(checkout: Checkout, since?: string): Promise<FileChange[]> {
  const diff = ['diff', '--no-ext-diff', '--no-relative', '--ignore-submodules=dirty'];
  const [tracked, untracked] = await Promise.all([
    since ? git(checkout, [...diff, ...RAW, since, '--']).then(parseRaw) : diffAgainstHead(checkout, diff),
    untrackedFiles(checkout),
  ]);
  return [...tracked, ...untracked.map(newFile)];
}

/** The change that adds a file which is only on disk. */
export function newFile(path: string): FileChange {
  return { path, mode: '100644', oldBlobs: [] };
}

export async function untrackedFiles(checkout: Checkout, options?: GitOptions): Promise<string[]> {
  const args = ['ls-files', '-z', '--others', '--exclude-standard', '--exclude=node_modules'];
  // A nested repository is listed as a folder.
  return nulSeparated(await git(checkout, args, options)).filter((path) => !path.endsWith('/'));
}

/** Tracked and untracked files under the given paths; ignored ones stay out. */
export async function projectFiles(checkout: Checkout, paths: string[] = []): Promise<string[]> {
  const args = ['ls-files', '-z', '--cached', '--others', '--exclude-standard', '--exclude=node_modules'];
  const listed = nulSeparated(await git(checkout, [...args, '--', ...paths.map((path) => path || '.')]));
  return [...new Set(listed)].filter((path) => !path.endsWith('/'));
}

export async function changesBetween(checkout: Checkout, from: string | undefined, to: string): Promise<FileChange[]> {
  return parseRaw(await git(checkout, ['diff-tree', '-r', ...RAW, from ?? (await emptyTree(checkout)), to, '--']));
}

/** The commits at which a shallow history ends. Such a commit was fetched, and would look as if it added every file. */
export function shallowCommits({ commonDir }: Checkout): Set<string> {
  return new Set(splitLines(readText(join(commonDir, 'shallow')) ?? ''));
}

/** What each commit itself brought in; for a merge, only files that differ from every parent. */
export async function changesOfCommits(checkout: Checkout, commits: string[]): Promise<FileChange[]> {
  const input = `${commits.join('\n')}\n`;
  return parseRaw(await git(checkout, ['diff-tree', '--stdin', '-r', '--root', '-c', ...RAW], { input }));
}
