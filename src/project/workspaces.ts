import { isRecord, unique } from '../shared/collections.ts';
import { LOCKFILES } from '../shared/package-manager.ts';
import { foldersAbove, inFolder, isUnder, SCRIPTS_FOLDER } from '../shared/paths.ts';
import { picomatch } from '../shared/picomatch.ts';
import type { Folder, Folders } from './folders.ts';

const MAX_DEPTH = 8;

/** The folders of the workspace packages that `root` declares. */
export function workspaceMembers(folders: Folders, root: string): string[] {
  return matchingFolders(folders, root, workspaceGlobs(folders(root)), 'package.json');
}

/** The folders below `root` that match the globs, and hold this manifest. */
export function matchingFolders(folders: Folders, root: string, patterns: string[], manifest: string): string[] {
  const globs = patterns.map((glob) => glob.replace(/^(!?)\.\//, '$1').replace(/\/+$/, ''));
  const exclusions = globs.filter((glob) => /^!./s.test(glob)).map((glob) => inFolder(root, glob.slice(1)));
  const excluded = exclusions.length > 0 ? picomatch(exclusions) : (): boolean => false;
  const found = globs
    .filter((glob) => /^[^!]/.test(glob))
    .flatMap((glob) => expandGlob(folders, root, glob.split('/')));
  return unique(found)
    .filter((path) => path !== root && !excluded(path) && folders(path).has(manifest))
    .sort();
}

/** The packages that are installed on their own and hold one of the files: the outermost, and any with a lockfile. */
export function packageRoots(folders: Folders, files: string[]): string[] {
  const roots: string[] = [];
  for (const path of foldersAbove(files)) {
    const folder = folders(path);
    if (!folder.has('package.json') || path === SCRIPTS_FOLDER) continue;
    const nested = roots.some((root) => isUnder(root, path));
    if (!nested || Object.keys(LOCKFILES).some((lockfile) => folder.has(lockfile))) roots.push(path);
  }
  return roots;
}

function workspaceGlobs(folder: Folder): string[] {
  const pnpm = pnpmGlobs(folder.text('pnpm-workspace.yaml') ?? '');
  if (pnpm.length > 0) return pnpm;
  const { workspaces } = folder.packageJson();
  const globs = isRecord(workspaces) ? workspaces.packages : workspaces;
  return Array.isArray(globs) ? globs.filter((glob) => typeof glob === 'string') : [];
}

/** Reads `packages` from pnpm-workspace.yaml, in block or flow style. A YAML parser would add 15 ms to each commit. */
function pnpmGlobs(text: string): string[] {
  const lines = text.split(/\r\n?|\n/).map((line) => line.replace(/(^|\s)#.*/, ''));
  const start = lines.findIndex((line) => /^["']?packages["']?\s*:/.test(line));
  if (start === -1) return [];
  const length = lines.slice(start + 1).findIndex((line) => /^["'\w]/.test(line));
  const body = lines.slice(start, length === -1 ? undefined : start + 1 + length).join('\n');
  const items = body.slice(body.indexOf(':') + 1).matchAll(/"([^"]*)"|'([^']*)'|((?:\{[^}]*\}|[^\s,[\]])+)/g);
  return [...items].map((item) => item[1] ?? item[2] ?? item[3] ?? '').filter((item) => !/^(-$|&)/.test(item));
}

function expandGlob(folders: Folders, path: string, [segment, ...rest]: string[], depth = 0): string[] {
  if (segment === undefined) return [path];
  if (segment === '..' || depth > MAX_DEPTH) return [];
  if (segment === '.') return expandGlob(folders, path, rest, depth);
  if (!/[*?{[(]/.test(segment)) return expandGlob(folders, inFolder(path, segment), rest, depth);
  const children = [...folders(path).names()].filter((name) => name !== 'node_modules' && !name.startsWith('.'));
  if (segment !== '**') {
    const matches = picomatch(segment);
    return children.filter((name) => matches(name)).flatMap((name) => expandGlob(folders, inFolder(path, name), rest));
  }
  const below = children.flatMap((name) => expandGlob(folders, inFolder(path, name), [segment, ...rest], depth + 1));
  return [...expandGlob(folders, path, rest, depth), ...below];
}
