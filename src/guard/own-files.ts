// hookwright's files that no name gives away: the user's config, what the config extends, and the hooks' code.

import { userConfigFile } from '../config/location.ts';
import { unique } from '../shared/collections.ts';
import { LOCAL_FOLDER } from '../shared/paths.ts';
import { flavourOf } from '../shared/windows-paths.ts';
import { matchesName } from './letter-case.ts';
import { isWithin, readFileStart, resolveLinks } from './paths.ts';
import type { GuardContext } from './types.ts';

export interface OwnFiles {
  /** The git folder of the main checkout, from which a linked worktree takes its hooks and config. */
  commonDir: string;
  /** The real path of the main checkout. */
  mainRoot: string;
  /** Whether an absolute path is one of them. */
  includes(path: string): boolean;
  /** Whether deleting or moving this folder takes a config file with it. Clearing out all dependencies does not count. */
  areHeldBy(folder: string): boolean;
}

const INSTALLED_PACKAGE = /[\\/]node_modules[\\/]hookwright(?:[\\/]|$)/;

const known = new WeakMap<GuardContext, OwnFiles>();

export function ownFiles(context: GuardContext): OwnFiles {
  const files = known.get(context) ?? findOwnFiles(context);
  known.set(context, files);
  return files;
}

function findOwnFiles(context: GuardContext): OwnFiles {
  const { home, env, sources, gitDir } = context;
  const root = resolveLinks(context.root);
  const { dirname, join, sep } = flavourOf(root);
  const holds = (folder: string, path: string): boolean => isWithin(folder, path, context);
  const commonDir = resolveLinks(readFileStart(`${gitDir}${sep}commondir`, 4096)?.trim() ?? '.', gitDir);
  const mainRoot = commonDir.endsWith(`${sep}.git`) ? dirname(commonDir) : root;
  const configs = sources?.files ?? [];
  // A commit may be made from a shell that has no XDG_CONFIG_HOME.
  const userFiles = unique([userConfigFile(home, env), userConfigFile(home, {})]).map((file) => join(file));
  const named = [...userFiles, ...userFiles.map(dirname), join(commonDir, LOCAL_FOLDER)];
  const places = unique([...configs, ...named, ...named.map((path) => resolveLinks(path))]);
  const roots = unique([context.root, root, mainRoot]);
  return {
    commonDir,
    mainRoot,
    includes: (path) =>
      places.some((place) => holds(place, path)) ||
      (matchesName(INSTALLED_PACKAGE, path, context) && roots.some((each) => holds(each, path))),
    areHeldBy: (folder) =>
      configs.some((file) => holds(folder, file) && !holds(folder, dependenciesHolding(file) ?? sep)) &&
      !roots.some((each) => holds(folder, each)),
  };
}

function dependenciesHolding(file: string): string | undefined {
  return /^.*[\\/]node_modules(?=[\\/])/.exec(file)?.[0];
}
