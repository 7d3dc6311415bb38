import { existsSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';

export type Environment = Record<string, string | undefined>;

export const WINDOWS = process.platform === 'win32';

/** The value of a variable. Windows ignores letter case in names, so there the last of `Path` and `PATH` counts. */
export function variable(env: Environment, name: string, windows = WINDOWS): string | undefined {
  if (!windows) return env[name];
  return Object.entries(env).findLast(([each]) => each.toUpperCase() === name.toUpperCase())?.[1];
}

/** The folders on PATH. */
export function searchPath(env: Environment, windows = WINDOWS): string[] {
  const folders = (variable(env, 'PATH', windows) ?? '').split(windows ? ';' : delimiter).filter(Boolean);
  return windows ? folders.map((folder) => folder.replaceAll('"', '')) : folders;
}

/** Keeps the last of the variables whose names differ only in letter case. Node would keep the first by the alphabet. */
export function withOneSpelling(env: Environment): Environment {
  return Object.fromEntries(new Map(Object.entries(env).map((entry) => [entry[0].toUpperCase(), entry])).values());
}

/** Git's program on Windows, which would take a bare name from the working folder first. */
export function gitOnPath(env: Environment): string | undefined {
  return searchPath(env)
    .filter((folder) => isAbsolute(folder))
    .map((folder) => join(folder, 'git.exe'))
    .find((path) => existsSync(path));
}
