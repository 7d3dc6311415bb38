import { isAbsolute, join } from 'node:path';
import { type Checkout, toolRoots } from '../git/checkout.ts';
import { pathWithin } from '../shared/files.ts';

type Environment = Record<string, string | undefined>;

/** All but the disk that decides which files are read. */
export interface ConfigLocation {
  /** The checkout, then the main one if it is a linked worktree. */
  roots: string[];
  home: string;
  /** The user's file for all projects. Undefined where personal settings are ignored. */
  userFile?: string;
}

export function isCi(value: string | undefined): boolean {
  return !/^(?:|0|false)$/i.test(value ?? '');
}

export function homeOf(env: Environment): string {
  return env.HOME || env.USERPROFILE || '/';
}

/** As the XDG specification asks, a relative XDG_CONFIG_HOME is ignored. */
export function userConfigFile(home: string, { XDG_CONFIG_HOME: folder = '' }: Environment): string {
  return join(isAbsolute(folder) ? folder : join(home, '.config'), 'hookwright', 'config.yml');
}

export function configLocation(checkout: Checkout, home: string, env: Environment): ConfigLocation {
  return { roots: toolRoots(checkout), home, userFile: isCi(env.CI) ? undefined : userConfigFile(home, env) };
}

/** A file as reports name it: by its path in the checkout, else from home. */
export function shownPath(path: string, { roots, home }: ConfigLocation): string {
  const inHome = home === '/' ? undefined : pathWithin(home, path);
  return pathWithin(roots[0] as string, path) ?? (inHome === undefined ? path : `~/${inHome}`);
}
