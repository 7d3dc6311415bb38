// Refs lie in files, or in a reftable that only git can read. Reading the files saves starting git.
import { join } from 'node:path';
import { readText, statOf } from '../shared/files.ts';
import { queryGit } from './query.ts';

export function usesReftable(gitDir: string): boolean {
  return statOf(join(gitDir, 'reftable')) !== undefined;
}

export function branchOf(ref: string): string | undefined {
  return /^refs\/heads\/(.+)/.exec(ref)?.[1];
}

/** The branch that HEAD names, which may have no commit yet. */
export function headBranch(gitDir: string): string | undefined {
  const ref = usesReftable(gitDir)
    ? askAbout(gitDir, 'symbolic-ref', '--quiet', 'HEAD')
    : /^ref: (.+)/.exec(readText(join(gitDir, 'HEAD')) ?? '')?.[1];
  return branchOf(ref ?? '');
}

/** Whether a worktree has a ref such as CHERRY_PICK_HEAD. */
export function hasRootRef(gitDir: string, name: string): boolean {
  if (!usesReftable(gitDir)) return statOf(join(gitDir, name)) !== undefined;
  return askAbout(gitDir, 'show-ref', '--exists', name) !== undefined;
}

/** A file that changes whenever HEAD moves. */
export function headLogFile(gitDir: string): string {
  return join(gitDir, usesReftable(gitDir) ? 'reftable/tables.list' : 'logs/HEAD');
}

function askAbout(gitDir: string, ...args: string[]): string | undefined {
  return queryGit([`--git-dir=${gitDir}`, ...args], gitDir);
}
