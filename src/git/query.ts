import { type SpawnSyncReturns, spawnSync } from 'node:child_process';
import { gitOnPath, WINDOWS } from '../shared/environment.ts';

const TIMEOUT_MS = 2000;
const MAX_OUTPUT_BYTES = 64 * 1024 * 1024;

/** What a read-only git command prints, or undefined if it fails. */
export function queryGit(args: string[], cwd: string): string | undefined {
  const result = runGitSync(args, cwd, TIMEOUT_MS);
  return result?.status === 0 ? result.stdout.trim() : undefined;
}

/** What git says against a read-only command, however long it takes to say it. */
export function gitComplaint(args: string[], cwd: string): string {
  const result = runGitSync(args, cwd, undefined);
  return (result?.status && result.stderr) || '';
}

function runGitSync(args: string[], cwd: string, timeout: number | undefined): SpawnSyncReturns<string> | undefined {
  const git = WINDOWS ? gitOnPath(process.env) : 'git';
  if (!git) return undefined;
  try {
    return spawnSync(git, args, { cwd, encoding: 'utf8', windowsHide: true, timeout, maxBuffer: MAX_OUTPUT_BYTES });
  } catch {
    return undefined;
  }
}
