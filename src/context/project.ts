import { join } from 'node:path';
import type { Checkout } from '../git/checkout.ts';
import { entryCommand, peekManifest } from '../git/installation.ts';
import { filesOnDisk, foldersOf } from '../project/folders.ts';
import { SCRIPT_NAMES } from '../project/scripts.ts';
import { packageRoots } from '../project/workspaces.ts';
import { unique } from '../shared/collections.ts';
import { readFileState } from '../shared/file-state.ts';
import { pathWithin, realPath } from '../shared/files.ts';
import { detectPackageManager, detectPythonManager } from '../shared/package-manager.ts';
import { inFolder } from '../shared/paths.ts';
import { clip, printable } from '../shared/text.ts';
import { cachedUsage } from '../usage/load.ts';
import { currentHooksFolder, isReached } from '../wiring/hooks-folder.ts';

const CHECK_SCRIPTS = [...SCRIPT_NAMES.lint, ...SCRIPT_NAMES.typecheck, 'test'];
const MAX_COMMANDS = 8;

export function describeProject(checkout: Checkout, cwd: string): string {
  const { root } = checkout;
  const folders = foldersOf(filesOnDisk(root));
  // An agent that is started in a project of its own, below the top, works with that one's commands.
  const here = pathWithin(root, realPath(cwd) ?? root) ?? '';
  const top = folders(packageRoots(folders, [inFolder(here, 'package.json')]).at(-1) ?? '');
  const node = detectPackageManager(top.text)?.name;
  const managers = [node, detectPythonManager(top.text)].filter(Boolean).join(' and ');
  const scripts = CHECK_SCRIPTS.filter((name) => top.scripts()[name]).map((name) => `${node} run ${name}`);
  const { uses } = cachedUsage(checkout, folders)(top.path);
  const tasks = uses.flatMap(({ enforcement, startedBy = '' }) =>
    enforcement === 'task' && !/fix/i.test(startedBy) ? startedBy : [],
  );
  const own = unique([...scripts, ...tasks])
    .slice(0, MAX_COMMANDS)
    .map((command) => clip(printable(command), 60));
  const tools = peekManifest(checkout).detected?.tools;
  const all = `${entryCommand(checkout, join(root, here))} check${tools ? ` (${clip(printable(String(tools)), 200)})` : ''}`;
  return `${managers ? `Package manager: ${managers}. ` : ''}Checks: ${[...own, all].join('; ')}.`;
}

export async function inactiveHooksWarning(checkout: Checkout): Promise<string | undefined> {
  const { git } = peekManifest(checkout);
  if (!git) return undefined;
  const folder = await currentHooksFolder(checkout);
  const inactive = (['pre-commit', 'pre-push'] as const).filter((hook) => !isReached(readFileState, folder, hook, git));
  if (inactive.length === 0) return undefined;
  const remedy = git.local
    ? 'Run "hookwright init"'
    : folder.kind === 'project'
      ? 'Install the dependencies here, or run "hookwright init"'
      : `Run "${entryCommand(checkout)} install"`;
  return `Warning: the git hooks are not active in this clone (${inactive.join(', ')}), so git checks nothing. ${remedy}.`;
}
