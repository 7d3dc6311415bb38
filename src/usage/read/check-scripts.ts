// Takes a package's lint and typecheck scripts apart, since an old error in one part would keep the next from running.

import { SCRIPT_NAMES, type ScriptRole, scriptFor } from '../../project/scripts.ts';
import { unique } from '../../shared/collections.ts';
import { type Command, parseScript, type SyntaxNode } from '../../shell/syntax.ts';
import type { CheckScript, ScriptStep } from '../types.ts';
import { adjustForReporting } from './adjust.ts';
import { sourceOf } from './documents.ts';
import { fanOutOf } from './fan-out.ts';
import { follow } from './follow.ts';
import type { Frame, Launch } from './frame.ts';
import { interpret, isGenerator } from './interpret.ts';
import { buildsFirst, turboTaskNames } from './tasks/monorepo.ts';
import { scriptLaunches } from './tasks/package-scripts.ts';

const CHANGES_SHELL = /^(?:cd|pushd|export|source|set|\.)$/;

export function checkScripts(frame: Frame): CheckScript[] {
  const { folders, folder } = frame;
  return (Object.keys(SCRIPT_NAMES) as ScriptRole[]).flatMap((role) => {
    const name = scriptFor(folders(folder), role);
    if (!name) return [];
    const launches = scriptLaunches(frame, folder, name);
    const own = launches.find(({ packageScript }) => packageScript === name) ?? launches[0];
    const source = sourceOf(folders, own?.written ?? frame.written, '');
    return {
      role,
      name,
      folder,
      source,
      steps: launches.flatMap((launch) => stepsOf(launch, { ...frame, script: role }, [name])),
    };
  });
}

function stepsOf(launch: Launch, frame: Frame, callers: string[]): ScriptStep[] {
  return splitChain(String(launch.run)).flatMap(({ text, command }) => {
    const followed = follow({ ...launch, run: text }, frame);
    const called = (command && followed[0]?.launches) || [];
    const isOwnScript = ({ packageScript, folder }: Launch): boolean =>
      packageScript !== undefined && folder === frame.folder && !callers.includes(packageScript);
    if (called.length > 0 && called.every(isOwnScript) && command?.prefix.length === 0) {
      return called.flatMap((each) => stepsOf(each, frame, [...callers, each.packageScript as string]));
    }
    const { uses, opaque } = interpret(followed);
    const staysInShell = followed.every(({ launches = [] }) => launches.every(({ run }) => Array.isArray(run)));
    const isDirect = command !== undefined && isLiteral(command) && staysInShell && opaque.length === 0;
    const line = adjustForReporting(text);
    return {
      line,
      uses,
      isPlain: isDirect && uses.length > 0 && uses.every((use) => !use.asWritten && use.folder === frame.folder),
      isOpaque: opaque.length > 0,
      unknownCalls: opaque.map(({ program, folder }) => ({ program, folder })),
      fanOut: fanOutOf(
        line,
        followed.map(({ call }) => call.program),
      ),
      builds: followed.some(({ call }) => call.builds || buildsFirst(call) || isGenerator(call)),
      programs: unique(followed.map(({ call }) => call.path)),
      turboTasks: followed.flatMap(({ call }) => (call.program === 'turbo' ? turboTaskNames(call.args) : [])),
    };
  });
}

/** The parts of `a && b`. From the first that changes the shell on, they stay together. */
function splitChain(line: string): { text: string; command?: Command }[] {
  const { commands, errors } = parseScript(line);
  const only = commands.length === 1 && !errors?.length && !commands[0]?.background ? commands[0]?.command : undefined;
  if (!only || (only.type === 'AndOr' && only.operators.includes('||'))) return [{ text: line }];
  const parts: readonly SyntaxNode[] = only.type === 'AndOr' ? only.commands : [only];
  const joinedFrom = parts.findIndex(
    (part) => part.type === 'Command' && CHANGES_SHELL.test(part.name?.value ?? 'set'),
  );
  const apart = (joinedFrom === -1 ? parts : parts.slice(0, joinedFrom)).map((part) => {
    return { text: line.slice(part.pos, part.end), command: part.type === 'Command' ? part : undefined };
  });
  return joinedFrom === -1 ? apart : [...apart, { text: line.slice(parts[joinedFrom]?.pos) }];
}

/** Whether the shell would pass its words on as they are. */
function isLiteral({ args, prefix, redirects }: Command): boolean {
  const isQuoted = ({ type }: SyntaxNode): boolean => /^(?:Literal|SingleQuoted|DoubleQuoted)$/.test(type);
  const isPlain = (word: Command['args'][number]): boolean =>
    word.type === 'Word' && !/[$`]/.test(word.text) && (word.parts?.every(isQuoted) ?? !/[*?]/.test(word.text));
  return prefix.length + redirects.length === 0 && args.every(isPlain);
}
