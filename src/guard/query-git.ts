import { spawnSync } from 'node:child_process';

const TIMEOUT_MS = 2000;

/** What a read-only git command prints, or undefined if it fails. */
export function queryGit(args: string[], cwd: string): string | undefined {
  try {
    const result = spawnSync('git', args, { cwd, encoding: 'utf8', timeout: TIMEOUT_MS, windowsHide: true });
    return result.status === 0 ? result.stdout.trim() : undefined;
  } catch {
    return undefined;
  }
}
