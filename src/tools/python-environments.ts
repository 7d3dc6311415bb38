import { createHash } from 'node:crypto';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { listFolder, statOf } from '../shared/files.ts';
import type { Environment } from '../shared/process.ts';

const BIN = process.platform === 'win32' ? 'Scripts' : 'bin';

export function venvBinsIn(folder: string): string[] {
  return ['.venv', 'venv'].map((name) => join(folder, name, BIN));
}

/** The program folders of environments that lie outside the project: the active one, uv's and Poetry's. */
export function outsideVenvBins(folders: string[], env: Environment): string[] {
  const uv = env.UV_PROJECT_ENVIRONMENT;
  const poetry = folders
    .filter((folder) => statOf(join(folder, 'poetry.lock')))
    .flatMap((folder) => poetryVenvs(folder, env));
  const venvs = [
    ...(uv ? folders.map((folder) => resolve(folder, uv)) : []),
    env.VIRTUAL_ENV,
    ...poetry,
    env.CONDA_PREFIX,
  ];
  return venvs.flatMap((venv) => (venv ? join(venv, BIN) : []));
}

/**
 * Finds a project's Poetry environments, which are named after a hash of its path. Asking Poetry itself takes most of a
 * second.
 */
function poetryVenvs(project: string, env: Environment): string[] {
  const systemCache = {
    darwin: join(homedir(), 'Library', 'Caches', 'pypoetry'),
    win32: join(env.LOCALAPPDATA ?? '', 'pypoetry', 'Cache'),
  }[process.platform as string];
  const cache =
    env.POETRY_CACHE_DIR ?? systemCache ?? join(env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'pypoetry');
  const home = env.POETRY_VIRTUALENVS_PATH ?? join(cache, 'virtualenvs');
  const path = process.platform === 'win32' ? project.toLowerCase() : project;
  const hash = createHash('sha256').update(path).digest('base64url').slice(0, 8);
  return listFolder(home)
    .filter((name) => name.includes(`-${hash}-py`))
    .map((name) => join(home, name));
}
