// From 2.54 on, git also runs the hooks that its config names, before the one in the hooks folder and whatever
// core.hooksPath says.
import type { Environment } from '../shared/process.ts';
import type { Checkout } from './checkout.ts';
import { isGitFalse } from './config-file.ts';
import { askGit, nulSeparated } from './git.ts';

/** One `[hook "name"]` section. A section that is named after an event only switches that event on or off. */
export interface ConfigHook {
  name: string;
  /** The config file that spoke of it last. */
  file: string;
  command?: string;
  events: string[];
  enabled: boolean;
}

/** Settings under which our own work on an index or a ref starts no hook of the user's. */
export const NO_HOOKS = [
  'core.hooksPath=/dev/null',
  'hook.post-index-change.enabled=false',
  'hook.reference-transaction.enabled=false',
];

export async function configHooks(checkout: Checkout): Promise<ConfigHook[]> {
  const listed = await askGit(checkout, ['config', '-z', '--show-origin', '--get-regexp', '^hook\\..*\\.']);
  const fields = nulSeparated(listed ?? '');
  const hooks = new Map<string, ConfigHook>();
  for (let at = 0; at < fields.length; at += 2) {
    const [, name = '', key, value] = /^hook\.([^\n]*)\.([\w-]+)(?:\n(.*))?$/s.exec(fields[at + 1] ?? '') ?? [];
    const hook = hooks.get(name) ?? { name, file: '', events: [], enabled: true };
    hook.file = /^file:(.*)/s.exec(fields[at] ?? '')?.[1] ?? 'git config';
    if (key === 'command') hook.command = value;
    // An empty value clears the events so far.
    if (key === 'event') hook.events = value ? [...hook.events, value] : [];
    if (key === 'enabled') hook.enabled = value === undefined || !isGitFalse(value);
    hooks.set(name, hook);
  }
  return [...hooks.values()];
}

/** The hooks that some event would start, by name. */
export async function configHookNames(checkout: Checkout): Promise<string[]> {
  return (await configHooks(checkout)).filter(({ events }) => events.length > 0).map(({ name }) => name);
}

/** The version of git, if it is too old to run these hooks. */
export async function versionWithoutConfigHooks(checkout: Checkout): Promise<string | undefined> {
  const [version, major, minor] = /(\d+)\.(\d+)\.\d+/.exec((await askGit(checkout, ['version'])) ?? '') ?? [];
  return Number(major) * 1000 + Number(minor) < 2054 ? version : undefined;
}

/** The commands that git runs from its config for an event. */
export async function configHookCommands(checkout: Checkout, event: string): Promise<string[]> {
  const hooks = await configHooks(checkout);
  const commands = hooks.flatMap(
    ({ command, events, enabled }) => (enabled && events.includes(event) && command) || [],
  );
  const isOff = hooks.some(({ name, enabled }) => name === event && !enabled);
  return commands.length === 0 || isOff || (await versionWithoutConfigHooks(checkout)) ? [] : commands;
}

/** The variables that add settings to git's config. Unlike `-c`, they take a key with any characters. */
export function configVariables(settings: [string, string][], inherited: Environment): Environment {
  const count = Number(inherited.GIT_CONFIG_COUNT ?? 0);
  const pairs = settings.flatMap(([key, value], at) => [
    [`GIT_CONFIG_KEY_${count + at}`, key],
    [`GIT_CONFIG_VALUE_${count + at}`, value],
  ]);
  return { GIT_CONFIG_COUNT: String(count + settings.length), ...Object.fromEntries(pairs) };
}
