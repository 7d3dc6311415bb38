import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type FileChange, indexChanges, pathsOf } from '../../git/changes.ts';
import type { Checkout } from '../../git/checkout.ts';
import { git, isBlobOf, nulJoined, nulSeparated, runGit } from '../../git/git.ts';
import { UserError } from '../../shared/errors.ts';
import { linkStatOf, statOf } from '../../shared/files.ts';
import { inBatches } from '../../shared/process.ts';
import { withUsersLineEnds } from '../../snapshot/line-ends.ts';
import type { Snapshot } from '../../snapshot/snapshot.ts';
import type { Staged } from './staged.ts';

/** A staged file that fixers changed in the snapshot. Both texts are as a snapshot holds them. */
export interface Fix {
  change: FileChange;
  before: Buffer;
  after: Buffer;
}

export interface StoredFix extends Fix {
  blob: string;
}

/** Without a blob, a deletion. */
export type IndexEntry = Pick<FileChange, 'path' | 'mode' | 'blob'>;

/** A snapshot's index, or a copy of the user's. */
type OwnIndex = Pick<Snapshot, 'checkout' | 'gitOptions' | 'tree'>;

const LOCK_ATTEMPTS = 20;

/** Writes the fixed texts into git's object store. Fixes that clean filters or line-end conversion undo are dropped. */
export async function storeFixes(snapshot: Snapshot, fixes: Fix[]): Promise<StoredFix[]> {
  const options = withUsersLineEnds(snapshot.gitOptions);
  const raw = new Set(fixes.filter(isStoredWithCarriageReturns));
  const store = async (group: Fix[], flags: string[]): Promise<StoredFix[]> => {
    const blobs: string[] = [];
    for (const batch of inBatches(group.map(({ change }) => change.path))) {
      const output = await git(snapshot.checkout, ['hash-object', '-w', ...flags, '--', ...batch], options);
      blobs.push(...output.trim().split('\n'));
    }
    return group.map((fix, at) => ({ ...fix, blob: blobs[at] as string }));
  };
  const stored = [
    ...(await store(
      fixes.filter((fix) => !raw.has(fix)),
      [],
    )),
    ...(await store([...raw], ['--no-filters'])),
  ];
  return stored.filter(({ blob, change }) => blob !== change.blob);
}

/** Whether git stores the file with its CRs. `git add` leaves the line ends of such a file alone, and so must we. */
function isStoredWithCarriageReturns({ before, change: { blob = '' } }: Fix): boolean {
  return before.includes(13) && isBlobOf(blob, before);
}

export function entryOf({ change, blob }: StoredFix): IndexEntry {
  return { path: change.path, mode: change.mode, blob };
}

/** The input for `git update-index -z --index-info`. A deletion has to name some id too, and gets `anyId`. */
function indexEntries(entries: IndexEntry[], anyId: string): string {
  return nulJoined(entries.map(({ mode, blob, path }) => `${mode} ${blob ?? anyId}\t${path}`));
}

/** Puts the entries into an index of ours. */
export async function setEntries({ checkout, gitOptions, tree }: OwnIndex, entries: IndexEntry[]): Promise<void> {
  await git(checkout, ['update-index', '-z', '--index-info'], { ...gitOptions, input: indexEntries(entries, tree) });
}

/** Sets the entries, and gives the tree that the index then holds. */
export async function treeWith(index: OwnIndex, entries: IndexEntry[]): Promise<string> {
  await setEntries(index, entries);
  return (await git(index.checkout, ['write-tree'], index.gitOptions)).trim();
}

/** Puts the entries into the index that git will commit, without reading the files on disk. */
export async function stageEntries(checkout: Checkout, { index, tree }: Staged, entries: IndexEntry[]): Promise<void> {
  await writeEntries(checkout, index, entries, tree);
  // `git commit -- path` commits a temporary index, while the one that stays waits under its lock name.
  const waiting = join(dirname(index), 'index.lock');
  if (!/^next-index-\d+\.lock$/.test(basename(index)) || !statOf(waiting)) return;
  // What is staged for a later commit stays staged.
  const forLater = new Set(pathsOf(await indexChanges(checkout, tree, { index: waiting })));
  const others = entries.filter(({ path }) => !forLater.has(path));
  await writeEntries(checkout, waiting, others, tree);
}

async function writeEntries(checkout: Checkout, index: string, entries: IndexEntry[], tree: string): Promise<void> {
  const outsideSparse = await skippedOnDisk(checkout, index, entries);
  await updateIndex(checkout, index, ['--index-info'], indexEntries(entries, tree));
  if (outsideSparse) await updateIndex(checkout, index, ['--skip-worktree', '--stdin'], outsideSparse);
}

/** The files that lie outside a sparse checkout. Replacing an entry drops that mark, and the file would show as deleted. */
async function skippedOnDisk(checkout: Checkout, index: string, entries: IndexEntry[]): Promise<string> {
  const absent = new Set(
    entries.flatMap(({ path, blob }) => (blob && !linkStatOf(join(checkout.root, path)) ? path : [])),
  );
  if (absent.size === 0) return '';
  const rows = nulSeparated(await git(checkout, ['ls-files', '-z', '-t'], { index }));
  return nulJoined(rows.filter((row) => row.startsWith('S ') && absent.has(row.slice(2))).map((row) => row.slice(2)));
}

async function updateIndex(checkout: Checkout, index: string, args: string[], input: string): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    // Shielded: were it killed with us, its lock file would block every later git command.
    const { code, stderr, fault } = await runGit(checkout, ['update-index', '-z', ...args], {
      index,
      input,
      shielded: true,
    });
    if (code === 0) return;
    // An editor's `git status` holds the lock for a moment.
    if (!stderr.includes('.lock') || attempt === LOCK_ATTEMPTS) {
      throw new UserError(
        index,
        `the fixes could not be staged: ${fault ?? stderr.trim()}`,
        'Your files are unchanged. Commit again.',
      );
    }
    await sleep(50);
  }
}
