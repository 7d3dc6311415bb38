import { dirname, join } from 'node:path';
import { type GitHook, wantedHooks } from '../config/git-hooks.ts';
import { loadConfig } from '../config/load.ts';
import { type Checkout, findCheckout } from '../git/checkout.ts';
import { git } from '../git/git.ts';
import { localFolder, peekManifest } from '../git/installation.ts';
import { errorMessage } from '../shared/errors.ts';
import { readFileState, writeFileState } from '../shared/file-state.ts';
import { readText, writeAtomically, writeStream } from '../shared/files.ts';
import { ownNode } from '../shared/project-node.ts';
import { currentHooksFolder, forwardingFolder, isReached, wireClone } from './hooks-folder.ts';

export interface Activation {
  wired: GitHook[];
  unreached: GitHook[];
}

/** Wires the hooks in this clone, which is the part that no commit can carry. */
export async function activate(checkout: Checkout, hooks: GitHook[]): Promise<Activation> {
  const settings = peekManifest(checkout).git;
  let folder = await currentHooksFolder(checkout);
  const unreached = (): GitHook[] => hooks.filter((hook) => !isReached(readFileState, folder, hook, settings));
  const before = unreached();
  for (const { path, after } of wireClone(readFileState, checkout, folder, hooks, settings)) {
    writeFileState(path, after);
  }
  if (folder.kind === 'outside' && !settings?.local) {
    await git(checkout, ['config', '--local', 'core.hooksPath', forwardingFolder(checkout)]);
    folder = await currentHooksFolder(checkout);
  }
  const after = unreached();
  return { wired: before.filter((hook) => !after.includes(hook)), unreached: after };
}

/** Records where Node is, for git clients and agents whose PATH has none that is new enough. */
export function rememberNode(checkout: Checkout): void {
  remember(checkout, 'node', ownNode());
}

/** Records where the package is, for a script that was not vendored. */
export function rememberPackage(checkout: Checkout, packageRoot: string): void {
  remember(checkout, 'package', packageRoot);
}

function remember({ commonDir }: Checkout, name: string, path: string): void {
  const record = join(commonDir, 'hookwright', name);
  try {
    if (readText(record)?.trim() !== path) writeAtomically(record, `${path}\n`);
  } catch {
    // The usual places are searched too.
  }
}

/**
 * Activates the hooks from the project's `prepare` script. It never fails: an install must also work with no git at
 * all.
 */
export async function runInstall(home: string, installed: Checkout | undefined): Promise<number> {
  try {
    const checkout = findCheckout(process.cwd());
    if (!checkout || checkout.commonDir !== installed?.commonDir) return 0;
    // As a dependency, or copied into another repository, this package has no say over the hooks there.
    if (dirname(home) !== installed.root && home !== localFolder(installed)) return 0;
    if (!peekManifest(checkout).git) return 0;
    const { config } = await loadConfig(checkout);
    const { wired, unreached } = await activate(checkout, wantedHooks(config.git));
    rememberNode(checkout);
    if (wired.length > 0) writeStream(2, `hookwright: activated ${wired.join(', ')}\n`);
    const ofTeam = unreached.filter((hook) => !config.sources.personalHooks[hook]);
    if (ofTeam.length > 0) {
      writeStream(2, `hookwright: git does not reach ${ofTeam.join(', ')}. Run "hookwright init".\n`);
    }
  } catch (error) {
    writeStream(2, `hookwright: the git hooks were not activated.\n${errorMessage(error)}\n`);
  }
  return 0;
}
