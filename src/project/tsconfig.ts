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

/** Whether this config, or one that it extends by path, says that the compiler writes nothing. */
export function setsNoEmit(folders: Folders, path: string, depth = 0): boolean {
  const config = readTsconfig(folders(parentOf(path)), nameOf(path));
  const own = valueIn(config, ['compilerOptions', 'noEmit']);
  const base = [valueIn(config, ['extends'])].flat().at(-1);
  if (own !== undefined || typeof base !== 'string' || !base.startsWith('.') || depth === MAX_EXTENDS)
    return own === true;
  return setsNoEmit(folders, posix.join(parentOf(path), base.replace(/(?:\.json)?$/, '.json')), depth + 1);
}

function readTsconfig(folder: Folder, name: string): unknown {
  return parse(folder.text(name) ?? '', [], { allowTrailingComma: true });
}
