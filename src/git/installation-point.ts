// Where in the history hookwright came in. What lies before was made without its checks.
import { join } from 'node:path';
import { readText, statOf, writeAtomically } from '../shared/files.ts';
import { MANIFEST_FILE } from '../shared/paths.ts';
import type { Checkout } from './checkout.ts';
import { askGit } from './git.ts';

/** In the git folder that all worktrees share. */
export const INSTALLATION_POINT = 'hookwright/installed-after';

/** Notes the branches as they are, for an installation that is not committed yet, or never will be. */
export async function noteInstallationPoint(checkout: Checkout): Promise<void> {
  const file = join(checkout.commonDir, INSTALLATION_POINT);
  if (statOf(file)) return;
  const tips = await askGit(checkout, ['rev-list', '--no-walk', '--ignore-missing', '--branches', 'HEAD', '--']);
  writeAtomically(file, `${tips ?? ''}\n`);
}

/** The noted commits, and those before the one that first committed the installation in the history of `tip`. */
export async function commitsBeforeInstallation(checkout: Checkout, tip: string): Promise<string[]> {
  const touching = (await askGit(checkout, ['rev-list', '--topo-order', tip, '--', MANIFEST_FILE]))?.match(/\w+/g);
  const noted = readText(join(checkout.commonDir, INSTALLATION_POINT))?.match(/\w+/g) ?? [];
  return touching ? [...noted, `${touching.at(-1)}^`] : noted;
}
