import { join } from 'node:path';
import type { Checkout } from '../../git/checkout.ts';
import { writeFileState } from '../../shared/file-state.ts';
import { linkStatOf, listFolder, removePath } from '../../shared/files.ts';
import type { Edit } from '../types.ts';

const KEPT_RUNS = 20;

/** Keeps the first version of each file that changes under an agent, since git cannot bring back uncommitted work. */
export interface Backups {
  dir: string;
  keep(edits: Edit[]): void;
}

export function openBackups({ stateDir }: Checkout): Backups {
  const home = join(stateDir, 'fix');
  for (const name of listFolder(home).sort().slice(0, -KEPT_RUNS)) removePath(join(home, name));
  const dir = join(home, `${new Date().toISOString().replace(/\D/g, '').slice(0, 14)}-${process.pid}`);
  return {
    dir,
    keep(edits) {
      for (const { file, before } of edits) {
        // The ending keeps test runners and linters from taking it for source.
        const path = join(dir, `${file}.orig`);
        if (before?.content && !linkStatOf(path)) writeFileState(path, before);
      }
    },
  };
}
