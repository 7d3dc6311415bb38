import { join } from 'node:path';
import { UserError } from '../../shared/errors.ts';
import { isModernYarn } from '../../shared/package-manager.ts';
import type { Project } from '../detect/types.ts';
import { nodeAt, removeJson } from '../edit/json.ts';
import type { Draft } from './draft.ts';
import type { Change } from './types.ts';

/** The command that adds a development dependency at the top of the project, or with `remove` takes it out. */
export function npmCommand(
  { packageManager, workspaces, folders }: Project,
  action: 'add' | 'remove',
  names: string[],
): string[] {
  if (!packageManager || !folders('').has('package.json')) {
    throw new UserError(
      'package.json',
      `is missing, so ${names.join(', ')} cannot be added`,
      'Run "npm init -y" first, or leave out that option.',
    );
  }
  const { name } = packageManager;
  const rootFlag =
    name === 'pnpm' ? '--workspace-root' : name === 'yarn' && !isModernYarn(packageManager) ? '-W' : undefined;
  const scope = rootFlag && workspaces.length > 0 ? [rootFlag] : [];
  return [name, action, ...(action === 'add' ? [name === 'bun' ? '--dev' : '-D'] : []), ...scope, ...names];
}

export function npmInstall(project: Project, name: string): Change[] {
  return [{ kind: 'command', argv: npmCommand(project, 'add', [name]) }];
}

export function npmUninstall(project: Project, draft: Draft, name: string): Change {
  const { packageManager } = project;
  const file = draft.open('package.json');
  const entry = ['devDependencies', name];
  const isYarn1 = packageManager?.name === 'yarn' && !isModernYarn(packageManager);
  if (!isYarn1 || !file.text || !nodeAt(file.text, entry)) {
    return { kind: 'command', argv: npmCommand(project, 'remove', [name]) };
  }
  // Its `remove` would leave an empty "devDependencies" behind.
  file.save(removeJson(file.text, entry, 1));
  return { kind: 'command', argv: ['yarn', 'install'] };
}

export function pythonInstall({ pythonManager, folders, checkout }: Project, name: string): Change[] {
  const command = (...argv: string[]): Change => ({ kind: 'command', argv });
  if (pythonManager === 'uv') return [command('uv', 'add', '--dev', name)];
  if (pythonManager === 'poetry') return [command('poetry', 'add', '--group', 'dev', name)];
  const windows = process.platform === 'win32';
  const existing = ['.venv', 'venv'].find((folder) => folders('').has(`${folder}/pyvenv.cfg`));
  const install = command(`${existing ?? '.venv'}/${windows ? 'Scripts' : 'bin'}/python`, '-m', 'pip', 'install', name);
  if (existing) return [install];
  return [
    // Before Python 3.13, a new environment does not hide itself from git.
    { kind: 'file', path: join(checkout.root, '.venv', '.gitignore'), after: { content: Buffer.from('*\n') } },
    command(windows ? 'py' : 'python3', '-m', 'venv', '.venv'),
    install,
  ];
}
