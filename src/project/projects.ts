// A repository may hold several projects. A workspace and its members count as one.
import { foldersUpFrom, inFolder, isUnder } from '../shared/paths.ts';
import type { Folder, Folders } from './folders.ts';
import { listAt, tomlSettings } from './settings.ts';
import { matchingFolders, workspaceMembers } from './workspaces.ts';

const MANIFESTS = ['package.json', 'pyproject.toml', 'setup.py', 'go.mod', 'Cargo.toml'];
const MATERIAL =
  /(?:^|\/)(?:_*fixtures?_*|test[-_]?data|node_modules)(?:\/|$)|(?:^|\/)_*(?:tests?|spec)_*\/[^/]+\/[^/]|(?:^|\/)[^/]*\{\{/;

const membersCache = new WeakMap<Folder, string[]>();

/** The top folder of the project that a folder belongs to. */
export function projectOf(folders: Folders, folder: string): string {
  const nearest = foldersUpFrom(folder).find((path) => MANIFESTS.some(folders(path).has)) ?? '';
  const above = foldersUpFrom(nearest);
  const workspace =
    above.slice(1).find((path) => membersOf(folders, path).includes(nearest)) ??
    (folders(nearest).has('Cargo.toml') ? cargoWorkspaceOf(above.map(folders), nearest)?.path : undefined);
  return workspace === undefined || workspace === nearest ? nearest : projectOf(folders, workspace);
}

/** The members that a folder declares for a JavaScript package manager, for uv, or in go.work. */
export function membersOf(folders: Folders, root: string): string[] {
  const folder = folders(root);
  const found = membersCache.get(folder) ?? [
    ...workspaceMembers(folders, root),
    ...matchingFolders(folders, root, uvGlobs(folder), 'pyproject.toml'),
    ...matchingFolders(folders, root, goModules(folder), 'go.mod'),
  ];
  membersCache.set(folder, found);
  return found;
}

/** Whether a project in this folder is test data, a template or a committed package. Nobody here keeps it passing. */
export function isMaterial(folder: string): boolean {
  return MATERIAL.test(folder);
}

export function cargoWorkspaceOf(above: Folder[], crate: string): Folder | undefined {
  const top = above.find((folder) => /^\[workspace[.\]]/m.test(folder.text('Cargo.toml') ?? ''));
  const excluded = listAt(tomlSettings(top?.text('Cargo.toml') ?? ''), 'workspace.exclude');
  const paths = excluded.map((path) => inFolder(top?.path ?? '', path.replace(/^\.\/|[/*]+$/g, '')));
  return paths.some((path) => isUnder(path, crate)) ? undefined : top;
}

function uvGlobs(folder: Folder): string[] {
  const text = folder.text('pyproject.toml');
  if (!text?.includes('workspace')) return [];
  const list = (key: string): string[] => listAt(tomlSettings(text), `tool.uv.workspace.${key}`);
  return [...list('members'), ...list('exclude').map((glob) => `!${glob}`)];
}

function goModules(folder: Folder): string[] {
  const uses = (folder.text('go.work') ?? '').replace(/\/\/.*/g, '').matchAll(/^use\s*(?:\(([^)]*)\)|(\S+))/gm);
  return [...uses].flatMap(([, block, single]) => (block ?? single ?? '').match(/[^\s"]+/g) ?? []);
}
