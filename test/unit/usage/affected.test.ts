import { expect, test } from 'vitest';
import { foldersOf } from '../../../src/project/folders.ts';
import { unaffectedMembers } from '../../../src/usage/affected.ts';
import { fanOutOf } from '../../../src/usage/read/fan-out.ts';

const WORKSPACE = {
  'package.json': { workspaces: ['p/*'] },
  ...Object.fromEntries(['a', 'b', 'c'].map((name) => [`p/${name}/package.json`, { name: `@x/${name}` }])),
};
const b = (fields) => ({ 'p/b/package.json': { name: '@x/b', ...fields } });

/** The packages that are checked after a change to the file. */
function affected(more, changed = 'p/a/index.ts') {
  const files = { ...WORKSPACE, ...more };
  const list = (folder) =>
    Object.keys(files).flatMap((path) =>
      `/${path}`.startsWith(`/${folder}/`.replace('//', '/'))
        ? path.slice(folder ? folder.length + 1 : 0).split('/')[0]
        : [],
    );
  const skipped = unaffectedMembers(foldersOf({ list, read: (path) => JSON.stringify(files[path]) }), '', [changed]);
  return ['a', 'b', 'c'].filter((name) => !skipped.includes(`p/${name}`)).join('');
}

test.each([
  ['nothing', {}, 'a'],
  ['a peer dependency', b({ peerDependencies: { '@x/a': '*' } }), 'ab'],
  ['another name', b({ dependencies: { alias: 'workspace:@x/a@*' } }), 'ab'],
  ['a path', b({ dependencies: { alias: 'file:../a' } }), 'ab'],
  ['a project reference', { 'p/b/tsconfig.build.json': { references: [{ path: '../a' }] } }, 'ab'],
  ['a config that is extended', { 'p/b/tsconfig.json': { extends: '@x/a/base.json' } }, 'ab'],
  ['a pattern', { 'p/b/tsconfig.json': { include: ['../*/types'] } }, 'ab'],
  ['a task of turbo', { 'turbo.json': { tasks: { '@x/b#typecheck': { dependsOn: ['@x/a#generate'] } } } }, 'ab'],
  [
    "a task's inputs",
    { 'turbo.json': {}, 'p/b/turbo.json': { tasks: { typecheck: { inputs: ['$TURBO_ROOT$/p/a/**'] } } } },
    'ab',
  ],
  ['the top package', { 'package.json': { workspaces: ['p/*'], devDependencies: { '@x/a': '*' } } }, 'abc'],
  ['a shared alias', { 'tsconfig.base.json': { compilerOptions: { paths: { a: ['p/a/index.ts'] } } } }, 'abc'],
  ["turbo's global files", { 'turbo.json': { globalDependencies: ['**/.env', 'p/a/*.ts'] } }, 'abc'],
  ['a list of all projects', { 'tsconfig.json': { references: [{ path: 'p/a' }] } }, 'a'],
])('a package that is used through %s', (_, files, expected) => {
  expect(affected(files)).toBe(expected);
});

test.each(['pnpm-lock.yaml', 'tsconfig.base.json', 'p/a/package.json', 'p/gone/index.ts'])('%s affects all', (path) => {
  expect(affected({}, path)).toBe('abc');
});

test.each([
  'turbo run build typecheck',
  'turbo run web#typecheck',
  'npm run build --workspaces',
  'pnpm -r run generate:types',
  'pnpm typecheck',
  'turbo run typecheck | tee log',
  'nx run-many -t typecheck -p web',
  'bun --filter web typecheck',
])('"%s" is not narrowed', (line) => {
  expect(fanOutOf(line, [line.split(' ')[0]])).toBeUndefined();
});
