import { isAbsolute, resolve } from 'node:path';
import type { Project } from '../../installer/detect/types.ts';
import { isExecutable, readFileState } from '../../shared/file-state.ts';
import { pathWithin, unlessAbsent } from '../../shared/files.ts';
import { type Finding, finding } from '../finding.ts';
import { programName, readShell, withoutRunners } from '../shell.ts';
import type { UserHook } from './types.ts';

interface Script {
  /** As the command has it. */
  word: string;
  /** The system starts it, not an interpreter. */
  isDirect: boolean;
}

const INTERPRETER = /^(?:node|bun|deno|tsx|ts-node|(?:ba|z|da)?sh|python[\d.]*|ruby|perl|php|source|\.)$/;
const SCRIPT_NAME = /\.(?:[cm]?[jt]s|sh|bash|zsh|py|rb|pl|php)$/;
/** Options that take no value, so that the next word is still the script. */
const PLAIN_OPTION = /^(?:run|-[uxBS]|--(?:no-|allow-|experimental-|enable-)[\w-]+|--[\w-]+=.*)$/;
/** The command checks that something exists before it runs it, or changes where programs are found. */
const GUARDED_COMMAND = /(?:\[|\btest) +(?:! +)?-[efxrsd] |\b(?:command -v|which|type|hash) |\bPATH=/;
const BUILT_IN =
  /^(?:[.:[]|cd|echo|printf|test|true|false|exit|exec|eval|export|read|set|unset|source|trap|wait|shift|command|local|return|break|continue|umask|ulimit|pushd|popd|declare)$/;
/** What an install or a build makes, which CI may not have done. */
const GENERATED = /(?:^|\/)(?:node_modules|\.?venv|dist|build|target|vendor)\//;
const PROJECT_VARIABLE = /\$CLAUDE_PROJECT_DIR\b|\$\{CLAUDE_PROJECT_DIR(?::-[^}]*)?\}/g;

/** Whether the scripts and programs that a hook names can be found from where it runs. */
export function scriptFindings(project: Project, hook: UserHook, inCi: boolean): Finding[] {
  const commands = hook.args ? [[hook.command, ...hook.args]] : readShell(hook.command).commands;
  const findings = [...unquotedProjectDir(project, hook), ...(inCi ? [] : missingProgram(project, hook, commands[0]))];
  let folder: string | undefined = project.checkout.root;
  let isAnchored = false;
  for (const words of commands) {
    if (/^(?:cd|pushd)$/.test(words[0] ?? '')) {
      const target = expandPath(project, hook, words[1] ?? '~');
      isAnchored ||= target === undefined || isAbsolute(target);
      folder = folder && target && resolve(folder, target);
    }
    const script = scriptIn(words);
    const path = script && expandPath(project, hook, script.word);
    if (!script || path === undefined || (folder === undefined && !isAbsolute(path))) continue;
    const faults = scriptFaults(project, hook, script, resolve(folder ?? '', path), inCi);
    findings.push(...(faults.length > 0 || isAnchored || isAbsolute(path) ? faults : [relativePath(hook, script)]));
  }
  return findings;
}

function scriptIn(command: string[]): Script | undefined {
  const words = withoutRunners(command);
  const [program = '', ...args] = words;
  if (INTERPRETER.test(programName(program))) {
    const word = args.find((each) => !PLAIN_OPTION.test(each)) ?? '';
    const isPath = !word.startsWith('-') && (SCRIPT_NAME.test(word) || /^[.~$/].*\//.test(word));
    return isPath ? { word, isDirect: false } : undefined;
  }
  const isDirect = words === command;
  // After a runner, a word with a slash may be a package.
  return (isDirect ? program.includes('/') : SCRIPT_NAME.test(program) && program.includes('/'))
    ? { word: program, isDirect }
    : undefined;
}

/** Fills in the project and home folders. Undefined when the word holds anything that only running it could tell. */
function expandPath({ checkout, home }: Project, { args }: UserHook, word: string): string | undefined {
  const [inProject, inHome] = ['\0project', '\0home'];
  const marked = args
    ? word.replaceAll('${CLAUDE_PROJECT_DIR}', inProject)
    : word.replace(PROJECT_VARIABLE, inProject).replace(/^~(?=\/|$)|\$HOME\b|\$\{HOME\}/g, inHome);
  // Without a shell, any other variable stays as it is written.
  if ((args ? /\$\{/ : /[$`*?{%\\]|^~/).test(marked)) return undefined;
  return marked.replaceAll(inProject, () => checkout.root).replaceAll(inHome, () => home);
}

function scriptFaults(
  { fs, checkout }: Project,
  hook: UserHook,
  script: Script,
  path: string,
  inCi: boolean,
): Finding[] {
  const inner = pathWithin(checkout.root, path);
  if (GUARDED_COMMAND.test(hook.command) || (inCi && (inner === undefined || GENERATED.test(inner)))) return [];
  const endings = script.isDirect || SCRIPT_NAME.test(path) ? [''] : ['', '.js', '.ts'];
  const real = endings.map((ending) => unlessAbsent(() => fs.realpathSync(path + ending))).find(Boolean);
  const runs = `This ${hook.event} hook runs ${script.word}`;
  if (!real) {
    const cost = 'The hook does nothing, or under sh or Python may refuse everything.';
    const fix = 'Restore the script, correct the path, or delete the hook.';
    return [finding('hook-script-missing', hook.place, { problem: `${runs}, which does not exist.`, cost, fix })];
  }
  if (!script.isDirect || isExecutable(readFileState(real, fs))) return [];
  const wording = {
    problem: `${runs}, which is not executable.`,
    cost: 'The hook does nothing.',
    fix: 'Run "chmod +x" on it.',
  };
  return [finding('not-executable', hook.place, wording)];
}

function relativePath({ event, place, args }: UserHook, { word }: Script): Finding {
  const path = word.replace(/^\.\//, '');
  return finding('relative-path', place, {
    problem: `This ${event} hook names ${word} by a relative path.`,
    cost: 'It is not found once the agent has changed folder.',
    fix: `Write "${args ? '${CLAUDE_PROJECT_DIR}' : '$CLAUDE_PROJECT_DIR'}/${path}".`,
  });
}

function unquotedProjectDir({ checkout }: Project, { event, command, args, place }: UserHook): Finding[] {
  const unquoted = command.replace(/"(?:\\.|[^"\\])*"|'[^']*'|\w+=\S*/g, '');
  if (args || !/\s/.test(checkout.root) || !unquoted.match(PROJECT_VARIABLE)) return [];
  return [
    finding('unquoted-path', place, {
      problem: `This ${event} hook uses $CLAUDE_PROJECT_DIR without quotes, and the project's path has a space.`,
      cost: 'The shell splits the path, so the hook fails.',
      fix: 'Put it in double quotes.',
    }),
  ];
}

/**
 * Reports the program of a hook's first command if it is not on the PATH; only that command is certain to run. The
 * finding has no line, so that each program is reported once.
 */
function missingProgram({ locate }: Project, { command, place }: UserHook, [bin = '']: string[] = []): Finding[] {
  const isProgram = /^[\w.-]+$/.test(bin) && !BUILT_IN.test(bin) && !/\(\s*\)\s*\{/.test(command);
  if (!isProgram || GUARDED_COMMAND.test(command) || locate({ bin }, '')) return [];
  return [
    finding(
      'hook-program-missing',
      { file: place.file },
      {
        problem: `A hook runs ${bin}, which is not on the PATH here.`,
        cost: 'Wherever it is missing, that command does nothing.',
        fix: `Install ${bin}, or delete the hook.`,
      },
    ),
  ];
}
