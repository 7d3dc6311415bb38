import { readdirSync, readFileSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT } from '../support/tools.ts';

const read = (...path) => readFileSync(join(PROJECT, ...path), 'utf8');
const below = (folder) =>
  readdirSync(join(PROJECT, folder), { recursive: true }).map((path) => path.replaceAll('\\', '/'));
const topOf = (path) => path.split('/')[0];

const sources = new Map(below('src').flatMap((path) => (path.endsWith('.ts') ? [[path, read('src', path)]] : [])));
const subfolders = [...new Set([...sources.keys()].map(posix.dirname))];
const folders = subfolders.filter((path) => !path.includes('/'));

/** The picture in the manual is the rule: each line of it is a layer. */
const layers = /^## Layers\n[\s\S]*?^```text\n([\s\S]*?)^```/m
  .exec(read('docs/architecture.md'))[1]
  .trim()
  .split('\n')
  .map((line) => line.match(/\b[a-z]+(?=\/(?: |$))/g));
const depthOf = (path) => layers.findIndex((layer) => layer.includes(topOf(path)));

/** Imports of values and of types, re-exports, and `import()`. */
function importsOf(path, text) {
  const found = text.matchAll(/\b(?:from|import)\s*\(?\s*'(\.\.?\/[^']+\.ts)'/g);
  return [...found].map((match) => posix.join(posix.dirname(path), match[1]));
}

function importsAgainstTheLayers(files) {
  return [...files].flatMap(([path, text]) =>
    importsOf(path, text)
      .filter((target) => topOf(target) !== topOf(path) && depthOf(target) <= depthOf(path))
      .map((target) => `${path} imports ${target}`),
  );
}

test('the architecture page puts each folder in one layer', () => {
  expect(layers.flat().sort()).toEqual(folders.toSorted());
});

test('a folder imports only from the layers below it', () => {
  expect(importsAgainstTheLayers(sources)).toEqual([]);
});

test.each([
  "import { a } from '../checks/a.ts';",
  "import type {\n  A,\n} from '../checks/a.ts';",
  "export * from '../checks/a.ts';",
  "import '../checks/a.ts';",
  "const a = await import('../checks/a.ts');",
  "type A = typeof import('../guard/a.ts');",
])('an import from above or beside is noticed: %j', (text) => {
  expect(importsAgainstTheLayers([['snapshot/a.ts', text]])).toHaveLength(1);
});

test('nothing imports the entry points', () => {
  const outside = [...sources].filter(([path]) => topOf(path) !== 'hooks');
  expect(outside.flatMap(([path, text]) => importsOf(path, text)).filter((path) => topOf(path) === 'hooks')).toEqual(
    [],
  );
});

test('no folder holds more than a fifth of the code', () => {
  const linesIn = (files) => files.reduce((sum, [, text]) => sum + text.split('\n').length, 0);
  const sizeOf = (folder) => linesIn([...sources].filter(([path]) => topOf(path) === folder));
  expect(folders.filter((folder) => sizeOf(folder) > linesIn([...sources]) / 5)).toEqual([]);
});

test('no two folders share a name, or differ by a plural', () => {
  const singular = (path) => basename(path).replace(/ies$/, 'y').replace(/s$/, '');
  const hasTwin = (path) => subfolders.some((other) => other !== path && singular(other) === singular(path));
  expect(subfolders.filter(hasTwin)).toEqual([]);
});

test.each(['test/unit', 'test/integration'])('%s mirrors the folders of the source', (suite) => {
  const tested = new Set(
    below(suite)
      .filter((path) => path.endsWith('.ts'))
      .map(posix.dirname),
  );
  expect([...tested].filter((path) => path !== '.' && !subfolders.includes(path))).toEqual([]);
});
