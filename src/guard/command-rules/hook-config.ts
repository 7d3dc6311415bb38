// What a git command does to the hooks through git's config: for its own run, or for good.

import { type GitSetting, isGitFalse, parseGitConfig, usualKey } from '../../git/config-file.ts';
import { type Options, parseOptions } from '../../shell/options.ts';
import { UNKNOWN } from '../../shell/unknown.ts';
import type { Call } from '../commands/analysis.ts';
import type { GitCommand } from '../commands/git.ts';
import { parameterItems } from '../commands/parameters.ts';
import { absolutePath } from '../commands/shell-path.ts';
import { definesHook, HOOKS_PATH, replacesHook, switchesHookOff } from '../hook-settings.ts';
import { withHome } from '../paths.ts';

const CONFIG_OPTIONS =
  'file|f= blob= type|t= default= comment= value= url= get|get-all|get-regexp|get-urlmatch list|l add|append ' +
  'unset|unset-all remove-section rename-section edit|e global';
const ACTIONS = ['get', 'list', 'set', 'unset', 'remove-section', 'rename-section', 'edit'];
const INCLUDE = /^include(?:if\..+)?\.path$/s;

export interface HookChange {
  /** The key, section or file, as a reason names it. */
  name: string;
  /** It has no other use than to stop a hook. */
  isOffSwitch?: boolean;
}

/** The key or variable with which a command keeps a hook from running this once. */
export function skippingSetting(git: GitCommand, call: Call): string | undefined {
  const given = givenSettings(git, call).flatMap((setting) => withIncluded(setting, call));
  // The names of hooks that variables give arrive in lower case.
  const overrides = ([key, value]: GitSetting): boolean =>
    replacesHook(
      [key.toLowerCase(), value],
      storedSettings(git, call).map(([other, old]) => [other.toLowerCase(), old]),
    );
  const isAdded = (key: string): boolean => given.some(([other]) => other === key.replace(/command$/, 'event'));
  const skips = ([key, value]: GitSetting): boolean =>
    key === HOOKS_PATH ||
    switchesHookOff([key, value]) ||
    // A command with no event can only be meant for a hook that there is already.
    (definesHook(key) && key.endsWith('.command') && (!isAdded(key) || overrides([key, value])));
  const key = given.find(skips)?.[0];
  return key === undefined ? skippingVariable(git, call) : shown(key);
}

/** What `git config` would change that hooks depend on. Reading, enabling and adding a hook are no such change. */
export function hookChange(git: GitCommand, call: Call): HookChange | undefined {
  const options = parseOptions(git.args, CONFIG_OPTIONS);
  const { action, operands } = readAction(options);
  const [key = '', value] = [usualKey(operands[0] ?? ''), operands[1]];
  if (action === 'edit')
    return { name: options.value('file') ?? (options.has('global') ? '~/.gitconfig' : '.git/config') };
  if (action === 'unset') return definesHook(key) ? { name: shown(key) } : undefined;
  if (action.endsWith('-section')) {
    const name = operands.find((section) => holdsHooks(section, git, call));
    return name === undefined ? undefined : { name };
  }
  if (action !== 'set' || value === undefined) return undefined;
  const settings = withIncluded([key, value], call);
  const off = settings.find(switchesHookOff);
  if (off) return { name: shown(off[0]), isOffSwitch: true };
  const addsEvent = options.has('add') && key.endsWith('.event');
  const changed = settings.find((each) => each[0] === HOOKS_PATH || (!addsEvent && replaces(each, git, call)));
  return changed && { name: shown(changed[0]) };
}

/** Each action is a subcommand, and an option in the older syntax. */
function readAction(options: Options): { action: string; operands: string[] } {
  const [first = '', ...rest] = options.operands;
  if (ACTIONS.includes(first)) return { action: first, operands: rest };
  return { action: ACTIONS.find((action) => options.has(action)) ?? 'set', operands: options.operands };
}

/** All that is set for this one command. An earlier value counts too, as an empty event clears what came before. */
function givenSettings({ globals, config }: GitCommand, call: Call): GitSetting[] {
  const options = parseOptions(globals, 'C= c= config-env=');
  const split = (setting: string): GitSetting => {
    const [key = '', ...value] = setting.split('=');
    return [usualKey(key), value.length > 0 ? value.join('=') : 'true'];
  };
  const fromVariables = options
    .values('config-env')
    .map(split)
    .map(([key, name]): GitSetting => [key, parameterItems(name, call)[0] ?? UNKNOWN]);
  return [...options.values('c').map(split), ...fromVariables, ...config];
}

function withIncluded(setting: GitSetting, call: Call): GitSetting[] {
  if (!INCLUDE.test(setting[0])) return [setting];
  // The path starts from the file that holds it.
  return settingsIn(absolutePath(withHome(setting[1], call.context), call.context.gitDir), call);
}

function settingsIn(file: string, { analysis: { writes } }: Call): GitSetting[] {
  return parseGitConfig(writes.likelyText(writes.textOf(file, '')));
}

/** The variable that hides a config file in which hooks are defined, or names one that switches them off. */
function skippingVariable(git: GitCommand, call: Call): string | undefined {
  const levels = { GIT_CONFIG_GLOBAL: 'global', GIT_CONFIG_SYSTEM: 'system', GIT_CONFIG_NOSYSTEM: 'system' };
  return Object.entries(levels).find(([name, level]) => {
    const value = call.scope.get(name)?.[0];
    const isSwitch = name === 'GIT_CONFIG_NOSYSTEM';
    if (value === undefined || value === call.context.env[name] || (isSwitch && isGitFalse(value))) return false;
    if (!isSwitch && settingsIn(absolutePath(value, git.cwd), call).some(switchesHookOff)) return true;
    return storedSettings(git, call, `--${level}`).some(([key]) => key !== HOOKS_PATH && definesHook(key));
  })?.[0];
}

function replaces(setting: GitSetting, git: GitCommand, call: Call): boolean {
  return definesHook(setting[0]) && replacesHook(setting, storedSettings(git, call));
}

/** A hook's section that holds only its switch may go, since that enables it. */
function holdsHooks(section: string, git: GitCommand, call: Call): boolean {
  const prefix = usualKey(`${section}.`);
  if (!/^(?:core|hook\..+)\.$/s.test(prefix)) return false;
  const keys = storedSettings(git, call).flatMap(([key]) => (key.startsWith(prefix) ? key : []));
  return keys.length === 0 || keys.some(definesHook);
}

function storedSettings({ cwd }: GitCommand, { analysis }: Call, ...level: string[]): GitSetting[] {
  const list = ['config', ...level, '--includes', '--null', '--list'];
  const listed = analysis.queryGit(['-C', cwd, ...list]) ?? analysis.queryGit(list) ?? '';
  return listed.split('\0').map((entry) => {
    const [key = '', ...lines] = entry.split('\n');
    return [key, lines.join('\n')];
  });
}

function shown(key: string): string {
  return key === HOOKS_PATH ? 'core.hooksPath' : key;
}
