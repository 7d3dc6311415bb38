import { isAbsolute } from 'node:path';
import { segmentsOf } from '../paths.ts';
import type { GuardContext } from '../types.ts';

/** The folders for scratch files, the preferred one first. */
export function tempFolders({ env }: GuardContext): string[] {
  return [env.TMPDIR, env.TEMP, env.TMP, '/tmp', '/var/tmp', '/dev/shm'].filter(
    (folder): folder is string => folder !== undefined && isAbsolute(folder) && segmentsOf(folder).length > 0,
  );
}
