import { findSecrets } from '../../secrets/find.ts';
import { unique } from '../../shared/collections.ts';
import { asWarning, type Finding, finding } from '../finding.ts';
import { programName, readShell } from '../shell.ts';
import type { UserHook } from './types.ts';

/** Variables that are widely copied, and that Claude Code never sets. One with a default value still works. */
const UNSET_VARIABLE = /\$\{?(CLAUDE_(?:TOOL_(?:INPUT|OUTPUT|RESULT|NAME)\w*|FILE_PATHS?))\b(?!:?[-=])/g;
const TEMPLATE = /^\{\{?(?:tool_input\.)?file_path\}\}?$/;
const ROUND_MILLISECONDS = 500;

export function commandFindings(hook: UserHook): Finding[] {
  return [...placeholderFindings(hook), ...bashSyntaxFindings(hook), ...timeoutFindings(hook), ...secretFindings(hook)];
}

function placeholderFindings({ event, command, args, variables, place }: UserHook): Finding[] {
  const code = [command, ...(args ?? [])].join(' ').replace(/^\s*#.*/gm, '');
  const unset = [...code.matchAll(UNSET_VARIABLE)]
    .map(([, name = '']) => name)
    .filter((name) => !variables.includes(name) && !code.includes(`${name}=`));
  const templates = (args ? [[command, ...args]] : readShell(command).commands)
    .filter(([program]) => !/^(?:jq|xargs)$/.test(programName(program)))
    .flatMap((words) => words.filter((word) => TEMPLATE.test(word)));
  const names = unique([...unset.map((name) => `$${name}`), ...templates]);
  if (names.length === 0) return [];
  return [
    finding('empty-placeholder', place, {
      problem: `This ${event} hook uses ${names.join(', ')}, which Claude Code never fills in.`,
      cost: 'It never learns what the tool was given.',
      fix: 'Read the JSON on its standard input, for example with "jq -r .tool_input.file_path".',
    }),
  ];
}

function bashSyntaxFindings({ event, command, args, place }: UserHook): Finding[] {
  if (args || !readShell(command).hasBashTest) return [];
  return [
    finding('bash-syntax', place, {
      problem: `This ${event} hook uses "[[", and Claude Code runs it with /bin/sh.`,
      cost: 'Where that is dash, as on Debian and Ubuntu, the test fails or the hook does.',
      fix: 'Use "[" or "case", or move the command into a bash script.',
    }),
  ];
}

function timeoutFindings({ event, timeout = 0, place }: UserHook): Finding[] {
  if (timeout < 1000 || timeout % ROUND_MILLISECONDS !== 0) return [];
  return [
    finding('timeout-in-milliseconds', place, {
      problem: `This ${event} hook has a timeout of ${timeout}, which counts in seconds.`,
      cost: `If it hangs, it is ended only after ${Math.round(timeout / 60)} minutes.`,
      fix: `Write ${timeout / 1000} if milliseconds were meant.`,
    }),
  ];
}

function secretFindings({ event, command, args = [], place, isCommitted }: UserHook): Finding[] {
  return findSecrets([command, ...args].join(' '), 'hook.sh').map(({ label }) => {
    const found = finding('secret-in-command', place, {
      problem: `This ${event} hook has a secret in its command: ${label}.`,
      cost: `A hook's command can be quoted to the model${isCommitted ? ', and this file is shared' : ''}.`,
      fix: 'Read it from an environment variable, and replace the secret.',
    });
    return isCommitted ? found : asWarning(found);
  });
}
