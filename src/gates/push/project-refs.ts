import type { Checkout } from '../../git/checkout.ts';
import { askGit, git, nulSeparated } from '../../git/git.ts';
import { CONFIG_FILE, SCRIPTS_FOLDER } from '../../shared/paths.ts';
import { isManifest } from '../../snapshot/named-paths.ts';

/**
 * Whether a commit holds a project, unlike notes or a built site. One with no manifest and no config of ours does only
 * if it comes from the checkout's history, from a time when that had none either.
 */
export async function holdsProject(checkout: Checkout, commit: string): Promise<boolean> {
  if (await hasProjectFiles(checkout, commit)) return true;
  const shared = await askGit(checkout, ['merge-base', commit, 'HEAD']);
  return shared !== undefined && !(await hasProjectFiles(checkout, shared));
}

async function hasProjectFiles(checkout: Checkout, commit: string): Promise<boolean> {
  const names = nulSeparated(await git(checkout, ['ls-tree', '-z', '--name-only', commit]));
  return names.some((name) => name === CONFIG_FILE || name === SCRIPTS_FOLDER || isManifest(name));
}
