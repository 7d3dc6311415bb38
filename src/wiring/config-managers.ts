// A hook manager may have git call it from git's config instead of a script, as prek does from git 2.54 on.
// Git then runs it first, and our script in the hooks folder afterwards.
import { join } from 'node:path';
import type { GitHook } from '../config/git-hooks.ts';
import type { Checkout } from '../git/checkout.ts';
import { configHookCommands } from '../git/config-hooks.ts';
import { isExecutable, readFileState } from '../shared/file-state.ts';
import { currentHooksFolder } from './hooks-folder.ts';
import { comesFirst, launchesUs } from './script-lines.ts';
import { scriptOf } from './shims.ts';

/** Whether git's config has git call pre-commit or prek for this hook. */
export async function isPreCommitInConfig(checkout: Checkout, hook: GitHook): Promise<boolean> {
  const commands = await configHookCommands(checkout, hook);
  return commands.some((command) => /\b(?:prek|pre.commit)\b.*\b(?:hook-impl|run)\b/i.test(command));
}

/** Whether our entry in that manager's config can leave this hook to our script, which git is about to run. */
export async function isScriptNext(checkout: Checkout, hook: GitHook): Promise<boolean> {
  // "prek run" by hand or in CI is followed by nothing.
  const { GIT_EXEC_PATH, GIT_INDEX_FILE, PRE_COMMIT_REMOTE_NAME } = process.env;
  if (!GIT_EXEC_PATH || !(hook === 'pre-push' ? PRE_COMMIT_REMOTE_NAME : GIT_INDEX_FILE)) return false;
  if (!(await isPreCommitInConfig(checkout, hook))) return false;
  const script = readFileState(join((await currentHooksFolder(checkout)).path, hook));
  return isExecutable(script) && launchesUs(scriptOf(script), hook) && comesFirst(scriptOf(script));
}
