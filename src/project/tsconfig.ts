import { posix } from 'node:path';
import { parse } from 'jsonc-parser';
import { valueIn } from '../shared/collections.ts';
import { nameOf, parentOf } from '../shared/paths.ts';
import type { Folder, Folders } from './folders.ts';

const MAX_EXTENDS = 8;

export function isTsconfig(name: string): boolean {
  return /^[jt]sconfig.*\.json$/.test(name);
}

/** The content of each TypeScript config in a folder. */
export function tsconfigsIn(folder: Folder): unknown[] {
  return [...folder.names()].filter(isTsconfig).map((name) => readTsconfig(folder, name));
}

/** The config that a path means to the compiler, which takes a folder too. */
export function configAt(path: string): string {
  return path.endsWith('.json') ? path : posix.join(path, 'tsconfig.json');
}

/** These configs, then those that they refer to, at any depth. */
export function withReferenced(folders: Folders, paths: string[]): string[] {
  const found = new Set(paths);
  for (const path of found) {
    for (const reference of [valueIn(readPath(folders, path), ['references'])].flat()) {
      const target = valueIn(reference, ['path']);
      if (typeof target === 'string') found.add(configAt(posix.join(parentOf(path), target)));
    }
  }
  return [...found];
}

/** Whether compiling this config alone may write files. One that only lists references has no sources. */
export function emitsFiles(folders: Folders, path: string): boolean {
  const config = readPath(folders, path);
  const [files, include, base] = ['files', 'include', 'extends'].map((key) => valueIn(config, [key]));
  const isEmpty = (list: unknown): boolean => Array.isArray(list) && list.length === 0;
  const hasNoSources = isEmpty(files) && (isEmpty(include) || (include ?? base) === undefined);
  return !hasNoSources && !setsNoEmit(folders, path);
}

/** Whether this config, or one that it extends by path, says that the compiler writes nothing. */
function setsNoEmit(folders: Folders, path: string, depth = 0): boolean {
  const config = readPath(folders, path);
  const own = valueIn(config, ['compilerOptions', 'noEmit']);
  const base = [valueIn(config, ['extends'])].flat().at(-1);
  if (own !== undefined || typeof base !== 'string' || !base.startsWith('.') || depth === MAX_EXTENDS)
    return own === true;
  return setsNoEmit(folders, posix.join(parentOf(path), base.replace(/(?:\.json)?$/, '.json')), depth + 1);
}

function readPath(folders: Folders, path: string): unknown {
  return readTsconfig(folders(parentOf(path)), nameOf(path));
}

function readTsconfig(folder: Folder, name: string): unknown {
  return parse(folder.text(name) ?? '', [], { allowTrailingComma: true });
}
