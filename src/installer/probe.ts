import { basename, dirname, join } from 'node:path';
import type { AgentAdapter, Registration } from '../agents/types.ts';
import type { GitHook } from '../config/git-hooks.ts';
import type { Checkout } from '../git/checkout.ts';
import { configHookNames, configVariables } from '../git/config-hooks.ts';
import { askGit, neutralEnvironment } from '../git/git.ts';
import { readFileState } from '../shared/file-state.ts';
import { readText } from '../shared/files.ts';
import type { Manifest } from '../shared/manifest.ts';
import { CONFIG_FILE, MANIFEST_FILE } from '../shared/paths.ts';
import { PROBE_ANSWER } from '../shared/probe.ts';
import { type Environment, run } from '../shared/process.ts';
import { type HooksFolder, isReached } from '../wiring/hooks-folder.ts';
import { comesFirst } from '../wiring/script-lines.ts';
import type { Project } from './detect/types.ts';

export interface Probe {
  /** `fired`: it was run as git or the agent runs it. `read`: our script was run, and the way to it was read. */
  method: 'fired' | 'read';
  /** Undefined when it works. */
  fault?: string;
}

const TIMEOUT_SECONDS = 30;
const OFF_SWITCHES = [
  'HOOKWRIGHT',
  'HUSKY',
  'VP_GIT_HOOKS',
  'VITE_GIT_HOOKS',
  'SKIP_SIMPLE_GIT_HOOKS',
  'NODE_EXTRA_CA_CERTS',
];

/** Runs a command in probe mode. Gives what went wrong, or undefined when our script answered. */
async function runProbe(
  cwd: string,
  argv: string[],
  input: string,
  extra: Environment = {},
): Promise<string | undefined> {
  const env = {
    ...neutralEnvironment(),
    ...Object.fromEntries(OFF_SWITCHES.map((name) => [name, undefined])),
    HOOKWRIGHT_PROBE: '1',
    ...extra,
  };
  const { stdout, stderr, fault } = await run(argv, { cwd, env, input, timeoutSeconds: TIMEOUT_SECONDS });
  const output = `${stderr}\n${stdout}`;
  if (output.includes(PROBE_ANSWER)) return undefined;
  const lines = output.split('\n').filter((line) => line.trim());
  return (
    lines.find((line) => /Error|hookwright(?::| is not)/.test(line)) ?? lines[0] ?? `it ${fault ?? 'gave no answer'}`
  );
}

/** What a launcher advises when its package is not installed. Undefined if no probe met that fault. */
export function installAdvice(probes: Pick<Probe, 'fault'>[]): string | undefined {
  return probes.map(({ fault = '' }) => /^hookwright is not installed\b.*?(Run .*)/.exec(fault)?.[1]).find(Boolean);
}

export async function probeAgentHook(
  checkout: Checkout,
  agent: AgentAdapter,
  { command, kind }: Registration,
  folder: string,
): Promise<Probe> {
  const cwd = join(checkout.root, folder);
  const payload = JSON.stringify({ hookwright_probe: kind, cwd });
  return { method: 'fired', fault: await runProbe(cwd, ['sh', '-c', command], payload, agent.environment(cwd)) };
}

/**
 * Tests that a git hook reaches us. In probe mode our line ends the script, so git can run the hook wherever no step of
 * the user's comes before it.
 */
export async function probeGitHook(
  { checkout, ownFolder }: Project,
  folder: HooksFolder,
  hook: GitHook,
  git: Manifest['git'],
): Promise<Probe> {
  if (!isReached(readFileState, folder, hook, git)) {
    return { method: 'read', fault: `git does not reach it through ${folder.path}` };
  }
  const script = readText(join(basename(folder.path) === '_' ? dirname(folder.path) : folder.path, hook)) ?? '';
  if (/^#!.*\r\n/.test(script) && basename(folder.path) !== '_' && process.platform !== 'win32') {
    return { method: 'read', fault: 'the script has CRLF line ends, so git cannot start it: convert them to LF' };
  }
  if (comesFirst(script)) {
    const switches = (await configHookNames(checkout)).map((name): [string, string] => [
      `hook.${name}.enabled`,
      'false',
    ]);
    const withoutConfigHooks = configVariables(switches, neutralEnvironment());
    const fault = await runProbe(checkout.root, ['git', 'hook', 'run', hook], '', withoutConfigHooks);
    // Git before 2.36 has no such command.
    if (!fault?.includes('is not a git command')) return { method: 'fired', fault };
  }
  return {
    method: 'read',
    fault: await runProbe(checkout.root, ['sh', `${ownFolder}/git-hook`, '--via', 'probe', hook], ''),
  };
}

/** Files that teammates need and that git would not let the user add. */
export async function ignoredFiles(checkout: Checkout, manifest: Manifest | undefined): Promise<string[]> {
  const input = [MANIFEST_FILE, CONFIG_FILE, ...Object.keys(manifest?.files ?? {})].join('\0');
  const listed = await askGit(checkout, ['check-ignore', '-z', '--stdin'], {
    input,
    env: { GIT_LITERAL_PATHSPECS: undefined },
  });
  return (listed ?? '').split('\0').filter(Boolean);
}
