// The shell in which the project's package manager runs a script.

import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { neutralEnvironment } from '../git/git.ts';
import type { Folders } from '../project/folders.ts';
import { type Environment, variable, WINDOWS } from '../shared/environment.ts';
import { readText } from '../shared/files.ts';
import { detectPackageManager, isModernYarn, LOCKFILES } from '../shared/package-manager.ts';
import { foldersUpFrom } from '../shared/paths.ts';
import { shellWord } from '../shared/text.ts';
import type { LineRules } from '../usage/filters.ts';

export interface ScriptShell extends LineRules {
  /** The words before the line. */
  command: string[];
  isCmd?: boolean;
}

/** On Windows, cmd.exe takes 8,191 characters, and any shell may hand its line on to a batch file. */
const MAX_WINDOWS_LINE = 7000;
const NOT_RECOGNIZED = 'is not recognized as an internal or external command';
const SH: ScriptShell = { command: ['sh', '-c'], quote: shellWord, maxLine: 60_000 };

export function scriptShell(folders: Folders, folder: string): ScriptShell {
  return WINDOWS ? windowsScriptShell(folders, folder, neutralEnvironment()) : SH;
}

/** npm, pnpm and Yarn 1 use cmd.exe unless they are told otherwise. Bun and newer Yarn bring a shell that is like sh. */
export function windowsScriptShell(folders: Folders, folder: string, env: Environment): ScriptShell {
  const above = foldersUpFrom(folder).map(folders);
  const top = above.find((each) => Object.keys(LOCKFILES).some(each.has)) ?? above.at(-1);
  const manager = top && detectPackageManager(top.text);
  const setting = (name: string): string | undefined => {
    const files = [
      ...above.flatMap((each) => ['pnpm-workspace.yaml', '.yarnrc', '.npmrc'].map(each.text)),
      readText(variable(env, 'npm_config_userconfig', true) ?? join(homedir(), '.npmrc')),
    ];
    const line = new RegExp(`^[ \\t]*${name.replace('-', '-?')}[ \\t=:]+["']?(.+?)["']?[ \\t]*$`, 'im');
    const written = files.map((text) => line.exec(text ?? '')?.[1]).find(Boolean);
    return variable(env, `npm_config_${name.replace('-', '_')}`, true) || written?.replaceAll('\\\\', '\\');
  };

  const isEmulated = manager?.name === 'pnpm' && setting('shell-emulator') === 'true';
  if (isEmulated || manager?.name === 'bun' || isModernYarn(manager)) return { ...SH, maxLine: MAX_WINDOWS_LINE };
  const program = setting('script-shell') ?? variable(env, 'ComSpec', true) ?? 'cmd.exe';
  if (!/^cmd(?:\.exe)?$/i.test(basename(program.replaceAll('\\', '/')))) {
    return { command: [program, '-c'], quote: shellWord, maxLine: MAX_WINDOWS_LINE };
  }
  return { command: [program, '/d', '/s', '/c'], isCmd: true, quote: cmdWord, maxLine: MAX_WINDOWS_LINE };
}

/** cmd.exe has no exit code of its own for a program that is missing. In every language, it names that in quotes. */
export function missedByCmd(output: string, programs: string[], isInstalled: (bin: string) => boolean): boolean {
  const isNamed = (bin: string): boolean => output.includes(`'${bin}'`) || output.includes(`"${bin}"`);
  return output.includes(NOT_RECOGNIZED) || programs.some((bin) => isNamed(bin) && !isInstalled(bin));
}

/** Quotes keep all but `%` as text. An empty part of a variable keeps that from starting the name of one. */
function cmdWord(text: string): string {
  return `"${text.replaceAll('"', '""').replaceAll('%', '%%cd:~,%')}"`;
}
