// Finds and starts programs on Windows. The hook scripts load it only there.
import { type ChildProcess, type SpawnOptions, spawn, spawnSync } from 'node:child_process';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import crossSpawn from 'cross-spawn';
import which from 'which';
import { type Environment, gitOnPath, searchPath, variable, withOneSpelling } from './environment.ts';
import { pathWithin, readUpTo, statOf } from './files.ts';

type Options = SpawnOptions & { cwd: string; env: Environment };

/** The other endings in PATHEXT, such as `.js`, would open the file in whatever is registered for it. */
const PROGRAM_ENDINGS = '.com;.exe;.bat;.cmd';
const SHELL = /^(?:ba)?sh$/;

/** By the path of git. */
const gitToolFolders = new Map<string, string | undefined>();

/** The program that a path names, with or without its ending. */
export function programAt(path: string): string | undefined {
  return which.sync(path, { nothrow: true, pathExt: PROGRAM_ENDINGS }) ?? undefined;
}

/** Like `spawn`, also for batch files, for scripts with a `#!` line, and for the `sh` that comes with git. */
export function spawnOnWindows(program: string, args: string[], given: Options): ChildProcess {
  const options = { ...given, env: withOneSpelling(given.env) };
  // The line of a package script is for cmd.exe to read, as it is.
  if (args.length === 4 && args.slice(0, 3).join(' ') === '/d /s /c') {
    const words = [...args.slice(0, 3), `"${args[3]}"`];
    return spawn(locate(program, options), words, { ...options, windowsVerbatimArguments: true });
  }
  const file = locate(program, options);
  if (!programAt(file))
    return spawnOnWindows('sh', ['-c', 'exec "$0" "$@"', file.replaceAll('\\', '/'), ...args], given);
  if (statOf(join(dirname(file), 'msys-2.0.dll'))) return spawnMsys(file, args, options);
  return /\.exe$/i.test(file) ? spawn(file, args, options) : crossSpawn(file, args, options);
}

/**
 * The file of a program. Unlike Windows, it never takes a bare name from the working folder, where any repository
 * could have a `git.exe`.
 */
function locate(program: string, { cwd, env }: Options): string {
  const inFolders = (folders: (string | undefined)[]): string | undefined => {
    for (const folder of folders) {
      const found = folder && isAbsolute(folder) && runnableAt(resolve(folder, program));
      if (found) return found;
    }
    return undefined;
  };
  // The `bash` that Windows itself has on PATH starts Linux.
  const found = /[\\/]/.test(program)
    ? inFolders([resolve(cwd)])
    : ((SHELL.test(program) ? inFolders([gitTools(env)]) : undefined) ??
      inFolders(searchPath(env)) ??
      inFolders([gitTools(env)]));
  if (found) return found;
  throw Object.assign(new Error(`${program} was not found`), { code: 'ENOENT' });
}

function runnableAt(path: string): string | undefined {
  const isScript = (): boolean => statOf(path)?.isFile() === true && readUpTo(path, 2).toString() === '#!';
  return programAt(path) ?? (isScript() ? path : undefined);
}

/** The folder with the `sh` of Git for Windows, and its `sed`, `grep` and so on. By default it is not on PATH. */
function gitTools(env: Environment): string | undefined {
  const git = gitOnPath(env);
  if (!git) return undefined;
  if (!gitToolFolders.has(git)) gitToolFolders.set(git, toolsAbove(dirname(git)) ?? toolsAbove(execPathOf(git)));
  return gitToolFolders.get(git);
}

/** Git lies in `cmd`, `bin`, `mingw64\bin` or `mingw64\libexec\git-core` of its installation. */
function toolsAbove(folder: string): string | undefined {
  const folders = ['..', '../..', '../../..'].map((up) => join(folder, up, 'usr', 'bin'));
  return folders.find((each) => isAbsolute(each) && statOf(join(each, 'sh.exe')));
}

/** Where git really is, since a package manager such as Scoop puts only a stub on PATH. */
function execPathOf(git: string): string {
  return spawnSync(git, ['--exec-path'], { encoding: 'utf8', windowsHide: true }).stdout?.trim() ?? '';
}

/** Starts one of git's Unix programs. They take their command line apart themselves, and expand what is not quoted. */
function spawnMsys(file: string, args: string[], options: Options): ChildProcess {
  const env = withOneSpelling({ ...options.env, PATH: withUnixTools(options.env, dirname(file)).join(';') });
  const words = args.map((word) => (/^[\w=:,./-]+$/.test(word) ? word : msysWord(word)));
  return spawn(file, words, { ...options, env, argv0: basename(file), windowsVerbatimArguments: true });
}

/** Unlike for a shell, a backslash escapes in single quotes too. */
function msysWord(word: string): string {
  const escaped = word.replaceAll('\\', '\\\\');
  return `'${escaped.replaceAll("'", `'"'"'`)}'`;
}

/** PATH with the tools after the project's own programs, and before Windows' own `find` and `sort`. */
function withUnixTools(env: Environment, tools: string): string[] {
  const folders = searchPath(env);
  const system = variable(env, 'SystemRoot') ?? 'C:\\Windows';
  const at = folders.findIndex((folder) => pathWithin(system, folder) !== undefined);
  return folders.toSpliced(at === -1 ? folders.length : at, 0, tools);
}
