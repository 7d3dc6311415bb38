// The programs of Windows and the commands of cmd that read, copy and delete files.
import { posix } from 'node:path';
import { hasWildcard } from '../../shared/wildcard.ts';
import { UNKNOWN } from '../../shell/unknown.ts';
import { deviceFinding } from '../command-rules/devices.ts';
import { entryFor, readFiles, remove, run, writeText } from './programs.ts';
import type { Shell } from './shell.ts';
import { derivedFrom, type Value } from './values.ts';

interface Words {
  has(flag: string): boolean;
  operands: string[];
}

/** `/s`, `/s/q`, `/a:h`, or one of robocopy's words. Other words that start with a slash are paths. */
const FLAGS = /^(?:\/-?[a-z?](?::[^/]*)?)+$|^\/(?:a-?[dhsr]|mir|purge|move?|x[dfo]|n[a-z]{1,2}|copyall|[a-z]+:.*)$/i;

export function isFlag(word: string): boolean {
  return FLAGS.test(word);
}

function readWords(args: string[]): Words {
  const flags = args.filter(isFlag).flatMap((arg) => arg.toLowerCase().split('/'));
  return { has: (flag) => flags.includes(flag), operands: args.filter((arg) => !isFlag(arg)) };
}

/** Judges a program of Windows, or gives undefined for any other. Its paths have forward slashes. */
export function runWindowsProgram(program: string, args: string[], shell: Shell, input?: Value): Value | undefined {
  const { has, operands } = readWords(args);
  switch (program) {
    case 'findstr': {
      const phrases = args.filter((arg) => /^\/c:/i.test(arg)).map((arg) => arg.slice('/c:'.length));
      const patterns = phrases.length > 0 ? phrases : (operands.shift() ?? '').split(' ');
      const options = [...(has('m') ? ['-l'] : []), ...(has('v') ? ['-v'] : []), '-i'];
      return run(['grep', ...options, ...patterns.flatMap((each) => ['-e', each]), '--', ...operands], shell, input);
    }
    case 'where':
      return [UNKNOWN];
    case 'xcopy':
      return has('l') ? [] : run(['cp', '-r', '--', ...withDestination(operands)], shell);
    case 'robocopy':
      return has('l') ? [] : robocopy(args, shell);
    case 'format': {
      const drive = operands.find((operand) => /^(?:[a-z]:|\/mnt\/[a-z])\/?$/i.test(operand));
      if (drive) shell.analysis.findings.push(deviceFinding(drive));
      return undefined;
    }
    default:
      return undefined;
  }
}

function withDestination(operands: string[]): string[] {
  return operands.length === 1 ? [...operands, '.'] : operands;
}

function robocopy(args: string[], shell: Shell): Value {
  const { has, operands } = readWords(args);
  const [source = UNKNOWN, target = UNKNOWN] = operands;
  // The names after /XD or /XF are left alone.
  let isExcluded = false;
  const kept = args.filter((arg) => {
    if (isFlag(arg)) isExcluded = /^\/x[df]$/i.test(arg);
    return isExcluded && !isFlag(arg);
  });
  const options = [...(has('mir') || has('purge') ? ['--delete'] : []), ...kept.map((name) => `--exclude=${name}`)];
  run(['rsync', '-r', ...options, `${source}/`, target], shell);
  if (has('move')) remove([source], true, shell);
  return [];
}

/** Judges a command of cmd's own that works on files, or gives undefined for any other. */
export function runFileCommand(name: string, args: string[], shell: Shell, input?: Value): Value | undefined {
  const { has, operands } = readWords(args);
  const [first = UNKNOWN, second = UNKNOWN] = operands;
  if (has('?')) return undefined;
  switch (name) {
    case 'rd':
    case 'rmdir':
      // Without /s, only an empty folder goes.
      if (has('s')) remove(operands, true, shell);
      else run(['rmdir', '--', ...operands], shell);
      return [];
    case 'del':
    case 'erase':
      remove(deletedFiles(operands, has('s'), shell), false, shell);
      return [];
    case 'type':
    case 'more':
      if (/^nul$/i.test(first)) return [];
      return operands.length > 0 ? readFiles(operands, shell) : derivedFrom(input ?? []);
    case 'copy':
      if (/^con$/i.test(second)) return readFiles([first], shell);
      if (!/^nul$/i.test(first)) return run(['cp', '--', ...withDestination(operands)], shell);
      writeText(second, '', false, shell);
      return [];
    case 'move':
      return run(['mv', '--', ...withDestination(operands)], shell);
    case 'ren':
    case 'rename':
      return run(['mv', '--', first, `${posix.dirname(first)}/${hasWildcard(second) ? UNKNOWN : second}`], shell);
    case 'md':
    case 'mkdir':
      return run(['mkdir', '-p', '--', ...operands], shell);
    case 'dir':
      return has('b') ? deletedFiles(operands.length > 0 ? operands : ['*'], has('s'), shell) : [UNKNOWN];
    default:
      return undefined;
  }
}

/** A folder stands for the files in it. With /s, a name is looked for in every folder below. */
function deletedFiles(operands: string[], isDeep: boolean, shell: Shell): string[] {
  return operands.map((path) => {
    if (entryFor(path, shell)?.isDirectory()) return `${path}/${isDeep ? '**' : '*'}`;
    return isDeep ? `${posix.dirname(path)}/**/${posix.basename(path)}` : path;
  });
}
