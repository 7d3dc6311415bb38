import { isAbsolute, resolve } from 'node:path';
import type { Project } from '../../installer/detect/types.ts';
import { isExecutable, readFileState } from '../../shared/file-state.ts';
import { pathWithin, unlessAbsent } from '../../shared/files.ts';
import { type Finding, finding } from '../finding.ts';
import { firstProgram, isGuarded, namesScriptFile, type Script, scriptIn } from '../hook-command.ts';
import { readShell } from '../shell.ts';
import type { UserHook } from './types.ts';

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
  if (isGuarded(hook.command) || (inCi && (inner === undefined || GENERATED.test(inner)))) return [];
  const endings = script.isDirect || namesScriptFile(path) ? [''] : ['', '.js', '.ts'];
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
function missingProgram({ locate }: Project, { command, place }: UserHook, words?: string[]): Finding[] {
  const bin = firstProgram(command, words);
  if (!bin || isGuarded(command) || locate({ bin }, '')) return [];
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
