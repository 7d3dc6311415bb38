// Looks at the uncommitted work. A file is read only when its stamp has changed.
import { constants, readFileSync, readlinkSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { isInDependencies, readStatus, type Status } from '../git/status.ts';
import { uniqueBy } from '../shared/collections.ts';
import { errorCode } from '../shared/errors.ts';
import { linkStatOf } from '../shared/files.ts';
import { isRunning } from '../shared/lock.ts';
import { contentId, MEGABYTE } from './store.ts';
import type { Committed, Entry, JournalContext, Owner, Version } from './types.ts';

/** The agents end a hook after 30 seconds, and would then run the call without the guard's answer. */
const STATUS_SECONDS = 10;
const READING_MS = 4000;
const COARSE_CLOCK_MS = 2000;

export interface Listed {
  path: string;
  committed?: Committed;
}

export function byPath<Item extends { path: string }>(items: Item[]): Map<string, Item> {
  return new Map(items.map((item) => [item.path, item]));
}

/** Asks git for the files with uncommitted changes: all, or those among `paths`. */
export async function listUncommitted(
  { checkout }: JournalContext,
  paths?: string[],
): Promise<{ head?: string; files: Listed[] }> {
  const status = await readStatus(checkout, { brief: true, paths, timeoutSeconds: STATUS_SECONDS });
  const files = status.files.filter(({ path }) => !path.endsWith('/') && !isInDependencies(path)).map(toListed);
  // After `git rm --cached`, a file has two rows. The first tells what HEAD has.
  return { head: status.commit, files: uniqueBy(files, ({ path }) => path) };
}

function toListed({ path, modes: [mode], blobs: [blob] }: Status['files'][number]): Listed {
  return { path, committed: blob && /^1[02]0/.test(mode) ? { blob, mode } : undefined };
}

/** The files as they are on disk now. One keeps its owner for as long as its content stays the same. */
export function observe(context: JournalContext, files: Listed[], known: Map<string, Entry>): Entry[] {
  const deadline = Date.now() + READING_MS;
  return files.map(({ path, committed }) => {
    const last = known.get(path);
    const seen = { ...examine(context, path, last, Date.now() < deadline), committed };
    return { ...seen, owner: last?.owner && remainingOwner(last.owner, hasSameContent(last, seen)) };
  });
}

/** A change that our own fixers may have made leaves the owner in doubt. Any other takes the file from them. */
function remainingOwner(owner: Owner, isUnchanged: boolean): Owner | undefined {
  if (!owner.fixer) return isUnchanged ? owner : undefined;
  return { ...owner, sure: owner.sure && isUnchanged, fixer: isRunning(owner.fixer) ? owner.fixer : undefined };
}

export function hasSameContent(a: Entry, b: Entry): boolean {
  return (a.stamp !== '' && a.stamp === b.stamp) || a.version?.id === b.version?.id;
}

function examine({ checkout, config }: JournalContext, path: string, last: Entry | undefined, reads: boolean): Entry {
  const file = join(checkout.root, path);
  const stat = statIfPermitted(file);
  // A name that is not UTF-8 comes from git garbled. As a file that cannot be read, it is at least named.
  if (!stat && path.includes('\ufffd'))
    return last ?? { path, stamp: 'unread', version: { id: `unread-${path}`, size: 0, mode: 0 } };
  if (!stat?.isFile() && !stat?.isSymbolicLink()) return { path, stamp: 'absent' };
  const stamp = trustedStamp(stat);
  if (last && stamp !== '' && stamp === last.stamp) return last;

  const isSmall = stat.size <= config.undo.maxFileMegabytes * MEGABYTE;
  const content = reads && isSmall ? readOrFault(file, stat.mode) : undefined;
  const id = Buffer.isBuffer(content) ? contentId(content) : `unread-${stat.ino}-${stat.size}-${stat.mtimeMs}`;
  const version: Version = { id, size: stat.size, mode: stat.mode };
  if (id === last?.version?.id) version.saved = last.version.saved;
  return { path, stamp, version, changedAt: stat.ctimeMs };
}

function statIfPermitted(file: string): Stats | undefined {
  try {
    return linkStatOf(file);
  } catch {
    return undefined;
  }
}

/** Empty where the disk keeps whole seconds and the file is new, since another write would leave the same stamp. */
function trustedStamp({ ino, size, mode, mtimeMs, ctimeMs }: Stats): string {
  const isTooNew = ctimeMs % 1000 === 0 && Date.now() - ctimeMs < COARSE_CLOCK_MS;
  return isTooNew ? '' : `${ino}:${size}:${mode}:${mtimeMs}:${ctimeMs}`;
}

export function isLink(mode: number): boolean {
  return (mode & constants.S_IFMT) === constants.S_IFLNK;
}

/** The bytes of a file or the target of a link, or else the system's code for why they cannot be read. */
export function readOrFault(file: string, mode: number): Buffer | string {
  try {
    return isLink(mode) ? readlinkSync(file, 'buffer') : readFileSync(file);
  } catch (error) {
    return errorCode(error) ?? 'unknown fault';
  }
}
