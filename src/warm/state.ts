// What hooks and the helper know of each other. The helper only reads it, and ends when it is gone.
import { basename, dirname, join } from 'node:path';
import type { Checkout } from '../git/checkout.ts';
import { digest, parseObject } from '../shared/collections.ts';
import { linkStatOf, listFolder, readText, removePath, statOf, writeAtomically } from '../shared/files.ts';

export interface Helper {
  pid: number;
  /** In a folder that only this user can enter. */
  socket: string;
  /** Names the code that it runs. */
  build: string;
}

const IDLE_MS = 15 * 60 * 1000;
export const SOCKET_FOLDER_PREFIX = 'hookwright-helper-';

/** It needs sockets with file permissions, and process groups. */
export const HAS_HELPER = process.platform !== 'win32';

export function hasWarmTools(tools: string[]): boolean {
  return tools.includes('eslint') || tools.includes('prettier');
}

/** The folder for the helper of one checkout. */
export function helperFolder({ commonDir, gitDir }: Checkout): string {
  return join(commonDir, 'hookwright', 'helpers', digest(gitDir));
}

/** Those of all worktrees. */
export function helperFolders(checkout: Checkout): string[] {
  const parent = dirname(helperFolder(checkout));
  return listFolder(parent).map((name) => join(parent, name));
}

/** Undefined unless the socket's folder is still ours: after a restart, another user may have made one of that name. */
export function readHelper(folder: string): Helper | undefined {
  const { pid, socket, build } = parseObject(readText(join(folder, 'helper.json'))) ?? {};
  if (typeof pid !== 'number' || pid < 2 || typeof socket !== 'string') return undefined;
  const home = linkStatOf(dirname(socket));
  const isOurs = home?.isDirectory() && home.uid === process.getuid?.() && (home.mode & 0o077) === 0;
  return isOurs && basename(dirname(socket)).startsWith(SOCKET_FOLDER_PREFIX)
    ? { pid, socket, build: String(build) }
    : undefined;
}

export function writeHelper(folder: string, helper: Helper): void {
  writeAtomically(join(folder, 'helper.json'), JSON.stringify(helper), 0o600);
}

/** Keeps the helper alive for this session, until it leaves or has been idle for long. */
export function joinHelper(folder: string, session: string): void {
  writeAtomically(sessionFile(folder, session), '');
}

export function leaveHelpers(checkout: Checkout, session: string): void {
  for (const folder of helperFolders(checkout)) removePath(sessionFile(folder, session));
}

export function hasActiveSession(folder: string): boolean {
  const sessions = join(folder, 'sessions');
  return listFolder(sessions).some((name) => Date.now() - (statOf(join(sessions, name))?.mtimeMs ?? 0) < IDLE_MS);
}

function sessionFile(folder: string, session: string): string {
  return join(folder, 'sessions', digest(session));
}
