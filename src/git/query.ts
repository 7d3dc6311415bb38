import { spawnSync } from 'node:child_process';

const TIMEOUT_MS = 2000;
const MAX_OUTPUT_BYTES = 64 * 1024 * 1024;

/** What a read-only git command prints, or undefined if it fails. */
export function queryGit(args: string[], cwd: string): string | undefined {
  try {
    const limits = { timeout: TIMEOUT_MS, maxBuffer: MAX_OUTPUT_BYTES };
    const result = spawnSync('git', args, { cwd, encoding: 'utf8', windowsHide: true, ...limits });
    return result.status === 0 ? result.stdout.trim() : undefined;
  } catch {
    return undefined;
  }
}
