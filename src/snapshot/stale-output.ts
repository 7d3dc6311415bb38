import { posix } from 'node:path';
import { parseObject, valueIn } from '../shared/collections.ts';
import { readText } from '../shared/files.ts';
import { foldersUpFrom, inFolder, isUnder, parentOf } from '../shared/paths.ts';
import type { IgnoredContent } from './ignored.ts';

const DECLARATION = /\.d\.([cm]?)ts$/;
const SOURCE_ENDINGS = ['.ts', '.tsx', '.d.ts', '.js', '.jsx', '.mts', '.mjs', '.d.mts', '.cts', '.cjs', '.d.cts', ''];

/**
 * What `tsc --build` once wrote for sources that are not there. It never deletes that, and another package would go on
 * importing it.
 */
export function staleOutput({ files, buildInfo }: IgnoredContent, exists: (path: string) => boolean): Set<string> {
  const stale = new Set<string>();
  for (const [path, source] of buildInfo) {
    const folders = compositeFolders(path, source, exists);
    if (!folders) continue;
    const { sources, output } = folders;
    for (const file of files.keys()) {
      if (!isUnder(output, file) || !DECLARATION.test(file)) continue;
      const stem = inFolder(sources, file.slice(output.length + 1).replace(DECLARATION, ''));
      if (SOURCE_ENDINGS.some((ending) => exists(stem + ending) || files.has(stem + ending))) continue;
      stale.add(file).add(file.replace(DECLARATION, '.$1js'));
    }
  }
  return stale;
}

/** The source and output folders that a .tsbuildinfo file records. Undefined unless its project is composite. */
function compositeFolders(
  path: string,
  source: string,
  exists: (path: string) => boolean,
): { sources: string; output: string } | undefined {
  const info = parseObject(readText(source));
  const option = (name: string): unknown =>
    valueIn(info, ['options', name]) ?? valueIn(info, ['program', 'options', name]);
  const folder = (name: string): string | undefined => {
    const value = option(name);
    return typeof value === 'string' ? posix.join(parentOf(path), value).replace(/^\.$|\/$/, '') : undefined;
  };
  const output = folder('declarationDir') ?? folder('outDir');
  const sources =
    folder('rootDir') ?? foldersUpFrom(parentOf(path)).find((each) => exists(inFolder(each, 'tsconfig.json')));
  return option('composite') && output && sources !== undefined ? { sources, output } : undefined;
}
