import { homeOf, isCi, userConfigFile } from '../../config/location.ts';
import { parseOptions } from '../../shell/options.ts';
import { isKnown } from '../../shell/unknown.ts';
import type { Call } from '../commands/analysis.ts';
import type { GitCommand } from '../commands/git.ts';
import { entryAt } from '../paths.ts';
import { type GuardFinding, quoted } from '../verdict.ts';
import { PUSH_OPTIONS } from './git-history.ts';
import { skippingSetting } from './hook-config.ts';

const MERGE_OPTIONS = 'no-verify strategy|s= strategy-option|X= gpg-sign|S? cleanup= abort quit';

/** The commands that run hooks, each with the options that could hide or imitate `--no-verify`. */
export const HOOKED_COMMANDS: ReadonlyMap<string, string> = new Map([
  [
    'commit',
    'no-verify|n message|m= file|F= author= date= reedit-message|c= reuse-message|C= fixup= squash= trailer= ' +
      'template|t= cleanup= gpg-sign|S? untracked-files|u? pathspec-from-file= dry-run',
  ],
  ['push', PUSH_OPTIONS],
  ['merge', `${MERGE_OPTIONS} message|m= file|F= into-name=`],
  ['pull', `${MERGE_OPTIONS} dry-run`],
  ['rebase', `${MERGE_OPTIONS} onto= exec|x=`],
  ['cherry-pick', MERGE_OPTIONS],
  ['revert', MERGE_OPTIONS],
  ['am', 'no-verify|n gpg-sign|S? abort quit'],
]);

const OFF = /^(?:0|false|no|off)$/i;
const ON = /^(?!(?:0|false|\uFDD1)$)./i;

/** Each hook manager's switches, with the values that turn hooks off. */
const OFF_SWITCHES: Record<string, RegExp> = {
  HOOKWRIGHT: OFF,
  HOOKWRIGHT_SKIP: ON,
  HUSKY: OFF,
  HUSKY_SKIP_HOOKS: ON,
  VITE_GIT_HOOKS: OFF,
  VP_GIT_HOOKS: OFF,
  LEFTHOOK: OFF,
  LEFTHOOK_EXCLUDE: ON,
  SKIP: ON,
  PREK_SKIP: ON,
  SKIP_SIMPLE_GIT_HOOKS: ON,
  OVERCOMMIT_DISABLE: ON,
  HK: OFF,
  HK_SKIP_HOOK: ON,
  HK_SKIP_HOOKS: ON,
  HK_SKIP_STEPS: ON,
};

export function judgeHookSkip(git: GitCommand, call: Call): GuardFinding[] {
  const { scope } = call;
  const table = HOOKED_COMMANDS.get(git.subcommand);
  if (table === undefined) return [];
  const options = parseOptions(git.args, table);
  if (options.has('dry-run', 'abort', 'quit')) return [];
  if (options.has('no-verify')) return [hookSkipFinding('--no-verify')];
  const setting = skippingSetting(git, call);
  if (setting) return [hookSkipFinding(setting)];
  // A switch in the user's own environment is their choice; only one that the command sets counts.
  const used = Object.entries(OFF_SWITCHES).find(([name, off]) => off.test(scope.get(name)?.[0] ?? ''));
  if (used) return [hookSkipFinding(used[0])];
  const variable = settingsSwitch(call);
  if (!variable) return [];
  const reason = `${quoted(variable)} changes which personal settings the git hooks read. Run the command without it and fix what the hooks report; if a hook is wrong, tell the user.`;
  return [{ rule: 'skip-hooks', reason }];
}

/** The variable with which the command would drop the user's own checks, or bring in another file's settings. */
function settingsSwitch({ scope, context, analysis }: Call): string | undefined {
  const { env, sources } = context;
  const setting = (name: string): string | undefined => scope.get(name)?.[0] ?? env[name];
  if (sources?.personalAddsChecks && isCi(setting('CI'))) return 'CI';
  const changed = { ...env, HOME: setting('HOME'), XDG_CONFIG_HOME: setting('XDG_CONFIG_HOME') };
  const file = userConfigFile(homeOf(changed), changed);
  if (file === userConfigFile(homeOf(env), env) && isKnown(changed.XDG_CONFIG_HOME ?? '')) return undefined;
  if (changed.XDG_CONFIG_HOME !== env.XDG_CONFIG_HOME) return 'XDG_CONFIG_HOME';
  // An empty home is a common way to run git without the user's git config.
  return sources?.personalAddsChecks || entryAt(file) || analysis.writes.files.has(file) ? 'HOME' : undefined;
}

export function hookSkipFinding(means: string): GuardFinding {
  return {
    rule: 'skip-hooks',
    reason: `${quoted(means)} skips the project's git hooks. Run the command without it and fix what the hooks report; if a hook is wrong, tell the user.`,
  };
}
