import { rmdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Checkout } from '../../git/checkout.ts';
import { listFolder, pathWithin, removePath, statOf } from '../../shared/files.ts';
import { removeSnapshots, snapshotHomes } from '../../snapshot/location.ts';

/** Deletes the caches, logs and snapshots of every worktree. */
export function removeLocalState({ commonDir }: Checkout): void {
  const worktrees = listFolder(join(commonDir, 'worktrees')).map((name) => join(commonDir, 'worktrees', name));
  for (const gitDir of [commonDir, ...worktrees]) {
    for (const name of ['hookwright', 'hookwright-links']) removePath(join(gitDir, name));
  }
  for (const home of snapshotHomes().filter(statOf)) {
    removeSnapshots(home, (gitDir) => pathWithin(commonDir, gitDir) !== undefined);
    const ownFolders = dirname(home).endsWith('.cache') ? [home, dirname(home)] : [home];
    for (const folder of ownFolders) if (listFolder(folder).length === 0) rmdirSync(folder);
  }
}
