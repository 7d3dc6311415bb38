import type { Config } from '../config/schema/config.ts';
import type { FileChange } from '../git/changes.ts';
import { CONFIG_FILE } from '../shared/paths.ts';
import type { Finding } from '../tools/findings.ts';

export const FILE_SIZE = 'file-size';

const MEGABYTE = 1024 * 1024;
const WARNING_MEGABYTES = 5;

/** Reports a new file that would stay in every clone for good. `size` is its blob's, which for Git LFS is a pointer. */
export function largeFile({ git }: Config, { path, blob, oldBlobs }: FileChange, size: number): Finding[] {
  const limit = git.maxFileMegabytes;
  if (!blob || oldBlobs.length > 0 || size <= (limit ?? WARNING_MEGABYTES) * MEGABYTE) return [];
  const megabytes = `${Math.ceil((size / MEGABYTE) * 10) / 10} MB`;
  const message = limit
    ? `This new file has ${megabytes}, and "git.maxFileMegabytes" in ${CONFIG_FILE} allows ${limit}.`
    : `This new file has ${megabytes}, which every clone will carry for good.`;
  const severity = limit ? 'error' : 'warning';
  return [{ file: path, tool: FILE_SIZE, rule: '', severity, message: `${message} Ignore it, or keep it in Git LFS.` }];
}
