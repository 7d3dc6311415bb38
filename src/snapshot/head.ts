import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NO_HOOKS } from '../git/config-hooks.ts';
import { askGit, git, resolveObject } from '../git/git.ts';
import { usesReftable } from '../git/refs.ts';
import { removePath } from '../shared/files.ts';
import type { Site } from './site.ts';

/** Gives the snapshot's git folder a HEAD: that commit, or else what the checkout has. */
export async function writeHead({ checkout, dir }: Site, commit: string | undefined): Promise<void> {
  const gitDir = join(dir, '.git');
  const inCheckout = (): Buffer => readFileSync(join(checkout.gitDir, 'HEAD'));
  removePath(join(gitDir, 'reftable'));
  if (!usesReftable(checkout.commonDir)) return writeFileSync(join(gitDir, 'HEAD'), commit ?? inCheckout());

  // The file is only a marker here. Like a worktree, the snapshot keeps HEAD in a table of its own.
  writeFileSync(join(gitDir, 'HEAD'), inCheckout());
  mkdirSync(join(gitDir, 'reftable'));
  const branch = commit ? undefined : await askGit(checkout, ['symbolic-ref', '--quiet', 'HEAD']);
  const args = branch
    ? ['symbolic-ref', 'HEAD', branch]
    : ['update-ref', '--no-deref', 'HEAD', commit ?? (await resolveObject(checkout, 'HEAD')) ?? ''];
  await git({ ...checkout, gitDir }, args, { workTree: dir, config: [...NO_HOOKS, 'core.logAllRefUpdates=false'] });
}
