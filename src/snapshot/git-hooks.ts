// Knip reads git's hooks to learn which packages they use. If they lie outside the folder that it checks,
// it searches everything below the folder that holds both, which may be the user's home.

import { cpSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { configVariables } from '../git/config-hooks.ts';
import { askGit, neutralEnvironment } from '../git/git.ts';
import { pathWithin, realPath, removePath } from '../shared/files.ts';
import type { Site } from './site.ts';

const HOOKS = '.git/hooks';

/** Copies the hooks into a snapshot, and has git name the copy to the tools that run there. */
export async function copyHooksForKnip(snapshot: Site): Promise<void> {
  const { checkout, dir, folders } = snapshot;
  if (!folders('').dependsOn('knip')) return;
  const named = await askGit(checkout, ['rev-parse', '--git-path', 'hooks']);
  const source = named && realPath(resolve(checkout.root, named));
  // A snapshot has a folder of the work tree already.
  if (!source || pathWithin(checkout.root, source)?.startsWith('.git/') === false) return;
  removePath(join(dir, HOOKS));
  cpSync(source, join(dir, HOOKS), { recursive: true });
  snapshot.env = { ...snapshot.env, ...configVariables([['core.hooksPath', HOOKS]], neutralEnvironment()) };
}
