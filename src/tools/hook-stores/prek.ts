// prek keeps clones and environments apart, and writes a record into each once it is complete.
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { isRecord, parseObject, unique } from '../../shared/collections.ts';
import { listFolder, readText, realPath } from '../../shared/files.ts';
import type { Environment } from '../../shared/process.ts';
import type { HookEnvironment, HookSource, HookStore } from './types.ts';

type Fields = Record<string, unknown>;

export function storeFolder(env: Environment): string {
  const user = env.HOME || homedir();
  const cache = process.platform === 'win32' ? env.LOCALAPPDATA : env.XDG_CACHE_HOME;
  return env.PREK_HOME?.replace(/^~(?=\/|$)/, user) || join(cache || join(user, '.cache'), 'prek');
}

function cloneFolder(env: Environment): string {
  return join(storeFolder(env), 'repos');
}

function recordsIn(parent: string, file: string): { folder: string; record: Fields }[] {
  return listFolder(parent).flatMap((name) => {
    const record = parseObject(readText(join(parent, name, file)));
    return record ? { folder: join(parent, name), record } : [];
  });
}

/** The ways in which prek may have noted the repository: it makes a path absolute. */
function repoNames({ repo, root = '' }: HookSource): string[] {
  const path = resolve(root, repo);
  return unique([repo, path, realPath(path) ?? path]);
}

function clones(source: HookSource, env: Environment): string[] {
  const repos = repoNames(source);
  return recordsIn(cloneFolder(env), '.prek-repo.json')
    .filter(({ record }) => record.rev === source.rev && repos.includes(String(record.repo)))
    .map(({ folder }) => folder);
}

/** All that was installed, as text to compare. Older versions list the repository among the dependencies. */
function installedKey(repos: string[], dependencies: unknown): string {
  return unique([...repos, ...(Array.isArray(dependencies) ? dependencies : [])])
    .sort()
    .join('\n');
}

function environments(source: HookSource, env: Environment): HookEnvironment[] {
  const origins = source.repo === 'local' ? [[]] : repoNames(source).map((repo) => [`${repo}@${source.rev}`]);
  const wanted = origins.map((origin) => installedKey(origin, source.dependencies));
  const isWanted = ({ repo, dependencies }: Fields): boolean =>
    wanted.includes(installedKey(isRecord(repo) ? [`${repo.url}@${repo.rev}`] : [], dependencies));
  return recordsIn(join(storeFolder(env), 'hooks'), '.prek-hook.json')
    .filter(({ record }) => isWanted(record))
    .map(({ folder, record: { language, toolchain } }) => ({
      language: String(language),
      folder,
      toolchain: language !== 'python' && typeof toolchain === 'string' ? dirname(toolchain) : undefined,
    }));
}

export const prekStore: HookStore = { cloneFolder, clones, environments };
