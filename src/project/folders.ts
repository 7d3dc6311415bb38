import { join } from 'node:path';
import { isRecord, once, parseObject } from '../shared/collections.ts';
import { listFolder, readBytes } from '../shared/files.ts';
import { inFolder } from '../shared/paths.ts';
import { decodeText } from '../shared/text.ts';

/** Read access to one version of a project: the checkout, a snapshot, or a file system in memory. */
export interface ProjectFiles {
  list(folder: string): string[];
  read(path: string): string | undefined;
}

export interface Folder {
  path: string;
  names(): ReadonlySet<string>;
  has(name: string): boolean;
  text(name: string): string | undefined;
  packageJson(): Record<string, unknown>;
  scripts(): Record<string, string>;
  /** Whether package.json depends on this npm package. */
  dependsOn(name: string): boolean;
}

/** Gives a folder by its path in the repository, reading each at most once. */
export type Folders = (path: string) => Folder;

export function filesOnDisk(root: string): ProjectFiles {
  return { list: (folder) => listFolder(join(root, folder)), read: (path) => asText(readBytes(join(root, path))) };
}

/** Decodes a file. A binary one, such as bun.lockb, gives text too, since it still has to count as present. */
export function asText(bytes: Buffer | undefined): string | undefined {
  return bytes && (decodeText(bytes) ?? bytes.toString('latin1'));
}

export function foldersOf(files: ProjectFiles): Folders {
  const known = new Map<string, Folder>();
  return (path) => {
    const folder = known.get(path) ?? openFolder(files, path);
    known.set(path, folder);
    return folder;
  };
}

function openFolder(files: ProjectFiles, path: string): Folder {
  const names = once(() => new Set(files.list(path)));
  const has = (name: string): boolean =>
    name.includes('/')
      ? names().has(name.slice(0, name.indexOf('/'))) && files.read(inFolder(path, name)) !== undefined
      : names().has(name);
  const texts = new Map<string, string | undefined>();
  const text = (name: string): string | undefined => {
    if (!texts.has(name)) texts.set(name, has(name) ? files.read(inFolder(path, name)) : undefined);
    return texts.get(name);
  };
  const packageJson = once(() => parseObject(text('package.json')) ?? {});
  const section = (key: string): Record<string, unknown> => {
    const value = packageJson()[key];
    return isRecord(value) ? value : {};
  };
  return {
    path,
    names,
    has,
    text,
    packageJson,
    scripts: () =>
      Object.fromEntries(
        Object.entries(section('scripts')).filter((entry): entry is [string, string] => typeof entry[1] === 'string'),
      ),
    dependsOn: (name) =>
      ['devDependencies', 'dependencies', 'optionalDependencies'].some((key) => Object.hasOwn(section(key), name)),
  };
}
