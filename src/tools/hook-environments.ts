// Finds what pre-commit and prek have installed for a hook, without starting either.

import { delimiter, join } from 'node:path';
import { variable, WINDOWS } from '../shared/environment.ts';
import { statOf } from '../shared/files.ts';
import type { Environment } from '../shared/process.ts';
import { preCommitStore } from './hook-stores/pre-commit.ts';
import { prekStore } from './hook-stores/prek.ts';
import type { HookEnvironment, HookSource } from './hook-stores/types.ts';
import { onPath } from './locate.ts';

export type { HookSource };

const STORES = [preCommitStore, prekStore];

/** The list of hooks in the stored clone of the repository at that revision. */
export function hookManifest(source: HookSource, env: Environment): string | undefined {
  return STORES.flatMap((store) => store.clones(source, env))
    .map((clone) => join(clone, '.pre-commit-hooks.yaml'))
    .find(statOf);
}

/** The folders whose stamp changes when a clone is added. */
export function hookCloneFolders(env: Environment): string[] {
  return STORES.map((store) => store.cloneFolder(env));
}

/** A program in the hook's own environment, and the variables to lay over `env` for it. */
export function locateInHookEnvironment(
  bin: string,
  source: HookSource,
  env: Environment,
): { command: string[]; env: Environment } | undefined {
  for (const installed of STORES.flatMap((store) => store.environments(source, env))) {
    const variables = variablesOf(installed);
    const programs = programFolder(installed);
    const found = variables && onPath(bin, { PATH: programs });
    if (!found) continue;
    const path = [programs, installed.toolchain, variable(env, 'PATH')].filter(Boolean).join(delimiter);
    return { command: found.command, env: { ...variables, ...installed.variables, PATH: path } };
  }
  return undefined;
}

function programFolder({ language, folder }: HookEnvironment): string {
  return join(folder, WINDOWS && (language === 'python' || language === 'node') ? 'Scripts' : 'bin');
}

/**
 * The variables that activate an environment. Undefined for another language, and for an environment whose Python has
 * since been removed.
 */
function variablesOf(installed: HookEnvironment): Environment | undefined {
  const { language, folder } = installed;
  if (language === 'python') {
    return onPath('python', { PATH: programFolder(installed) }) && { VIRTUAL_ENV: folder, PYTHONHOME: undefined };
  }
  if (language === 'node') return { NODE_PATH: join(folder, WINDOWS ? 'Scripts' : 'lib', 'node_modules') };
  return language === 'golang' || language === 'rust' ? {} : undefined;
}
