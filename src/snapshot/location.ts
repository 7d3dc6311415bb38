import { accessSync, constants, mkdirSync, rmdirSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import type { Checkout } from '../git/checkout.ts';
import { digest } from '../shared/collections.ts';
import { UserError } from '../shared/errors.ts';
import { linkStatOf, listFolder, pathWithin, readText, realPath, removePath, statOf } from '../shared/files.ts';
import { isRunning } from '../shared/lock.ts';

const OWNER_FILE = 'git-dir';

/**
 * The folders that may hold snapshots, the preferred one first. They lie outside the repository: anywhere inside it,
 * even under .git, an import that is missing from the snapshot would be looked up in the folders above, and found in
 * the checkout's node_modules.
 */
export function snapshotHomes(): string[] {
  const configured = process.env.XDG_CACHE_HOME;
  const cache = configured && isAbsolute(configured) ? configured : join(homedir(), '.cache');
  return [join(cache, 'hookwright'), join(tmpdir(), `hookwright-${process.getuid?.() ?? 'user'}`)];
}

/** The folder for this checkout's snapshots. */
export function snapshotFolder(checkout: Checkout): string {
  return checkout.rehearsal?.folder ?? ensureOwnedFolder(checkout, usableHome(checkout), digest(checkout.gitDir));
}

/** A folder for the snapshots of one run. `remove` also takes away the folders that were made to hold it. */
export function temporarySnapshotFolder(checkout: Checkout): { folder: string; remove(): void } {
  const absent = snapshotHomes().flatMap((home) => [home, dirname(home)].filter((path) => !statOf(path)));
  const home = usableHome(checkout);
  // A run that was killed could not remove its own.
  for (const name of listFolder(home)) {
    const owner = Number(/^temporary-(\d+)$/.exec(name)?.[1]);
    if (owner && (owner === process.pid || !isRunning(owner))) removePath(join(home, name));
  }
  const folder = ensureOwnedFolder(checkout, home, `temporary-${process.pid}`);
  const remove = (): void => {
    removePath(folder);
    for (const path of absent) removeIfEmpty(path);
  };
  return { folder, remove };
}

function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // It was never made, or others use it too.
  }
}

function usableHome({ root }: Checkout): string {
  const homes = snapshotHomes();
  const home = homes.find((each) => pathWithin(root, each) === undefined && isUsable(each));
  if (home) return realPath(home) as string;
  const nextStep = 'Set XDG_CACHE_HOME to a folder outside the repository.';
  throw new UserError(dirname(homes[0] ?? ''), 'cannot be written', nextStep);
}

/** Makes a folder that is marked as this checkout's. Before a new one, it removes those whose checkout is gone. */
function ensureOwnedFolder(checkout: Checkout, home: string, name: string): string {
  const folder = join(home, name);
  if (!statOf(join(folder, OWNER_FILE))) {
    removeSnapshots(home, (gitDir) => !statOf(gitDir));
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, OWNER_FILE), checkout.gitDir);
  }
  return folder;
}

export function removeSnapshots(home: string, belongsTo: (gitDir: string) => boolean): void {
  for (const name of listFolder(home)) {
    const gitDir = readText(join(home, name, OWNER_FILE));
    if (gitDir && belongsTo(gitDir)) removePath(join(home, name));
  }
}

function isUsable(home: string): boolean {
  try {
    mkdirSync(home, { recursive: true, mode: 0o700 });
    accessSync(home, constants.W_OK);
    // In a shared temp folder, another user may have made it first.
    return !process.getuid || linkStatOf(home)?.uid === process.getuid();
  } catch {
    return false;
  }
}
