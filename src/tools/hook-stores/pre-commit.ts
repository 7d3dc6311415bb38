// pre-commit keeps one clone for each repository, revision and list of dependencies, with the environments inside it.
import { homedir } from 'node:os';
import { join } from 'node:path';
import { listFolder, readBytes, statOf } from '../../shared/files.ts';
import type { Environment } from '../../shared/process.ts';
import { textRows } from '../../shared/sqlite.ts';
import type { HookEnvironment, HookSource, HookStore } from './types.ts';

const LOCAL_REV = '1';
const LANGUAGES: Record<string, string> = { py_env: 'python', node_env: 'node', golangenv: 'golang', rustenv: 'rust' };
const INSTALL_STATE_FILES = ['.install_state_v2', '.install_state_v1'];

function storeFolder(env: Environment): string {
  return env.PRE_COMMIT_HOME || join(env.XDG_CACHE_HOME || join(env.HOME || homedir(), '.cache'), 'pre-commit');
}

function findClones({ repo, rev, dependencies }: HookSource, env: Environment): string[] {
  const database = readBytes(join(storeFolder(env), 'db.db'));
  const rows = database ? textRows(database) : [];
  const revision = repo === 'local' ? LOCAL_REV : rev;
  // Older versions sort the dependencies.
  const names = [dependencies, dependencies.toSorted()].map((list) => (list.length > 0 ? `${repo}:${list}` : repo));
  return [...new Set(names)].flatMap(
    (wanted) => rows.find(([name, ref]) => name === wanted && ref === revision)?.[2] ?? [],
  );
}

function environmentsIn(clone: string): HookEnvironment[] {
  return listFolder(clone).flatMap((name) => {
    const [, kind = '', version = ''] = /^(\w+)-(.+)/.exec(name) ?? [];
    const [language, folder] = [LANGUAGES[kind], join(clone, name)];
    if (!language || !INSTALL_STATE_FILES.some((file) => statOf(join(folder, file)))) return [];
    return { language, folder, ...(version !== 'system' && ownToolchain(language, folder, version)) };
  });
}

function ownToolchain(language: string, folder: string, version: string): Partial<HookEnvironment> {
  if (language === 'rust') return { variables: { RUSTUP_TOOLCHAIN: version === 'default' ? 'stable' : version } };
  if (language !== 'golang') return {};
  return { toolchain: join(folder, '.go', 'bin'), variables: { GOROOT: join(folder, '.go'), GOTOOLCHAIN: 'local' } };
}

export const preCommitStore: HookStore = {
  cloneFolder: storeFolder,
  clones: (source, env) => findClones({ ...source, dependencies: [] }, env),
  environments: (source, env) => findClones(source, env).flatMap(environmentsIn),
};
