import { isAbsolute, resolve } from 'node:path';
import { type ConfigHook, versionWithoutConfigHooks } from '../git/config-hooks.ts';
import type { Project } from '../installer/detect/types.ts';
import { findSecrets } from '../secrets/find.ts';
import { WINDOWS } from '../shared/environment.ts';
import { isExecutable, readFileState } from '../shared/file-state.ts';
import { pathWithin, realPath } from '../shared/files.ts';
import { asWarning, type Finding, type FindingId, finding, type Wording } from './finding.ts';
import { firstProgram, isGuarded, scriptIn } from './hook-command.ts';
import { readShell } from './shell.ts';

/** The events of githooks(5). */
const EVENTS = new Set(
  `applypatch-msg commit-msg fsmonitor-watchman p4-changelist p4-post-changelist p4-pre-submit p4-prepare-changelist
  post-applypatch post-checkout post-commit post-index-change post-merge post-receive post-rewrite post-update
  pre-applypatch pre-auto-gc pre-commit pre-merge-commit pre-push pre-rebase pre-receive prepare-commit-msg
  proc-receive push-to-checkout reference-transaction sendemail-validate update`.split(/\s+/),
);

type Fault = [FindingId, Wording];

/** Reports the hooks in git's config that cannot do their work. They are read, never run. */
export async function configHookFindings(project: Project, hooks: ConfigHook[]): Promise<Finding[]> {
  if (hooks.length === 0) return [];
  const oldVersion = await versionWithoutConfigHooks(project.checkout);
  return hooks.flatMap((hook) => {
    const place = { file: pathWithin(project.checkout.root, resolve(project.checkout.root, hook.file)) ?? hook.file };
    const found = ([id, wording]: Fault): Finding => finding(id, place, wording);
    const idle = oldVersion ? ignoredBy(oldVersion, hook) : [...switchedOff(hook), ...unknownEvents(hook)];
    const broken = oldVersion || !hook.enabled ? [] : commandFaults(project, hook);
    return [...[...idle, ...secretsIn(hook)].map(found).map(asWarning), ...broken.map(found)];
  });
}

function ignoredBy(version: string, { name, events }: ConfigHook): Fault[] {
  if (events.length === 0) return [];
  const problem = `It defines the hook "${name}", and git ${version} reads no hooks from its config.`;
  return [['hooks-switched-off', { problem, cost: 'That hook never runs.', fix: 'Upgrade to git 2.54 or later.' }]];
}

function switchedOff({ name, enabled }: ConfigHook): Fault[] {
  if (enabled) return [];
  const wording = {
    problem: `It sets hook.${name}.enabled to false.`,
    cost: EVENTS.has(name) ? `Git skips every ${name} hook that its config defines.` : 'Git skips that hook.',
    fix: 'Delete the setting, unless that is what you want.',
  };
  return [['hooks-switched-off', wording]];
}

function unknownEvents({ name, events }: ConfigHook): Fault[] {
  return events
    .filter((event) => !EVENTS.has(event))
    .map((event) => [
      'unknown-event',
      {
        problem: `The hook "${name}" waits for "${event}", which is no event of git's.`,
        cost: 'Git never runs it for that.',
        fix: 'Correct the name. "git help hooks" lists them.',
      },
    ]);
}

function secretsIn({ name, command = '' }: ConfigHook): Fault[] {
  return findSecrets(command, 'hook.sh').map(({ label }) => [
    'secret-in-command',
    {
      problem: `The hook "${name}" has a secret in its command: ${label}.`,
      cost: "Whoever lists git's config sees it, agents too.",
      fix: 'Read it from an environment variable, and replace the secret.',
    },
  ]);
}

function commandFaults(project: Project, { name, command, events }: ConfigHook): Fault[] {
  if (events.length === 0) return [];
  if (command === undefined || EVENTS.has(name)) {
    const wording = {
      problem: `The hook "${name}" has ${command === undefined ? 'an event and no command' : 'the name of an event'}.`,
      cost: 'Git aborts whenever it looks for a hook.',
      fix: `${command === undefined ? `Set hook.${name}.command` : 'Rename it'}, or delete the section.`,
    };
    return [['settings-rejected', wording]];
  }
  if (isGuarded(command)) return [];
  const fault = (id: FindingId, problem: string, fix: string): Fault[] => [
    [id, { problem: `The hook "${name}" runs ${problem}.`, cost: `It fails at every ${events.join(' and ')}.`, fix }],
  ];
  const program = firstProgram(command);
  if (program && !project.locate({ bin: program }, '')) {
    return fault('hook-program-missing', `${program}, which is not on the PATH here`, `Install ${program}.`);
  }
  const script = scriptIn(readShell(command).commands[0] ?? []);
  const path = script && scriptPath(project, script.word);
  if (!script || !path) return [];
  const real = realPath(path);
  if (!real) {
    return fault(
      'hook-script-missing',
      `${script.word}, which does not exist`,
      'Correct the path, or delete the hook.',
    );
  }
  return script.isDirect && !isExecutable(readFileState(real))
    ? fault('not-executable', `${script.word}, which is not executable`, 'Run "chmod +x" on it.')
    : [];
}

/** Git starts hooks at the top of the checkout. Undefined for a word that only running it could resolve. */
function scriptPath({ checkout, home }: Project, word: string): string | undefined {
  const [, inHome, rest = ''] = /^(~\/|\$HOME\/|\$\{HOME\}\/)?(.*)/s.exec(word) ?? [];
  if (/[$`*?{%\\]|^~/.test(rest) || (WINDOWS && isAbsolute(rest))) return undefined;
  return resolve(inHome ? home : checkout.root, rest);
}
