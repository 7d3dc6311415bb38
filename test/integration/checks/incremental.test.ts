import { statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectBlock, expectPass, gated, status } from '../../support/git-hooks.ts';
import { CLEAN, emptyRepository } from '../../support/projects.ts';
import { withTypedLint, withWorkspace } from '../../support/slow-tools.ts';
import { PYTHON_TOOLS } from '../../support/tools.ts';
import { variants } from '../../support/variants.ts';

const COMPOSITE = { composite: true, strict: true, outDir: 'dist', types: [], lib: ['es5'], listEmittedFiles: true };
const importing = (from) => `import { value } from "${from}";\nexport const copy: number = value;\n`;

/** What the last run of tsc wrote to the log. */
function takeLog(repository) {
  const text = repository.read('../home/log');
  repository.remove('../home/log');
  return text;
}

test.each(['turbo run typecheck', 'npm run typecheck --workspaces'])(
  'tsc keeps its records under "%s"',
  (typecheck) => {
    const script = () => 'tsc --noEmit --listEmittedFiles >"$HOME/log" || (cat "$HOME/log"; exit 1)';
    const repository = withWorkspace(emptyRepository('with "odd" name'), { packages: { a: [] }, typecheck, script })
      .withPackages('turbo')
      .write({ 'turbo.json': { tasks: { typecheck: {} } }, 'packages/a/src/user.ts': importing('./middle') });
    const config = JSON.parse(repository.read('packages/a/tsconfig.json'));
    repository.write({
      'packages/a/tsconfig.json': { ...config, compilerOptions: { assumeChangesOnlyAffectDirectDependencies: true } },
      'packages/a/src/middle.ts': 'export * from "./inner";\n',
      'packages/a/src/inner.ts': 'export * from "./index";\n',
    });
    expectPass(gated(repository).stage({ 'packages/a/src/more.ts': CLEAN }).commit());
    expect(takeLog(repository)).toMatch(/TSFILE: .*\.git\/hookwright\/cache\/tsc-scripts\//);
    expectBlock(repository.stage({ 'packages/a/src/index.ts': 'export const value = "";\n' }).commit(), 'user.ts:2');
    expect(status(repository)).toBe('M  packages/a/src/index.ts\n');
  },
);

function withReferences(version, compilerOptions = COMPOSITE) {
  const typecheck = 'tsc -b --verbose >"$HOME/log" || (cat "$HOME/log"; exit 1)';
  const repository = emptyRepository().write({
    'package.json': { scripts: { typecheck } },
    '.gitignore': 'dist\n',
    'tsconfig.json': { files: [], references: [{ path: 'lib' }, { path: 'app' }] },
    'lib/tsconfig.json': { compilerOptions },
    'lib/index.ts': CLEAN,
    'lib/other.ts': CLEAN,
    'app/tsconfig.json': { compilerOptions, references: [{ path: '../lib' }] },
    'app/index.ts': importing('../lib/index'),
    'app/outside.ts': importing('dependency'),
    'node_modules/dependency/index.d.ts': 'export const value: number;\n',
  });
  return gated(repository.withPackages(version));
}

test.each(variants(['typescript5', 'typescript']))('%s builds only what has changed, and misses nothing', (version) => {
  const repository = withReferences(version);
  let log = '';
  const compiled = (files) => {
    expectPass(repository.stage(files).commit());
    log = takeLog(repository);
    return log.match(/\w+\/dist\/\w+(?=\.js$)/gm);
  };
  // The checkout has a build of its own, which is soon out of date.
  repository.must('node_modules/.bin/tsc', ['-b']);
  expect(compiled({ 'app/more.ts': CLEAN })).toHaveLength(5);
  expect(compiled({ 'lib/other.ts': 'export const other = 2;\n' })).toEqual(['lib/dist/other']);
  expect(compiled({ 'app/more.ts': 'export { other } from "../lib/other";\n' })).toEqual(['app/dist/more']);
  expect(log).toContain("Project 'lib/tsconfig.json' is up to date");

  // A package changes, which build mode does not look at.
  repository.write({ 'node_modules/dependency/index.d.ts': 'export const value: string;\n' });
  expectPass(
    repository.stage({ 'lib/other.ts': 'export const other = 2; // The same types.\n' }).commit(),
    '1 old error',
  );
  repository.git('rm', '--quiet', 'lib/other.ts');
  expectBlock(repository.commit(), 'app/more.ts:1');
});

test("a project that reads another's output without a reference is built again with it", () => {
  const repository = withReferences('typescript5').save({
    'app/tsconfig.json': { compilerOptions: COMPOSITE },
    'app/index.ts': importing('../lib/dist/index'),
  });
  expectPass(repository.stage({ 'lib/other.ts': 'export const other = 2;\n' }).commit());
  expectBlock(repository.stage({ 'lib/index.ts': 'export const value = "";\n' }).commit(), 'app/index.ts:2');
});

test('a build record in node_modules vouches for nothing', () => {
  const repository = withReferences('typescript5');
  const compilerOptions = {
    strict: true,
    noEmit: true,
    types: [],
    lib: ['es5'],
    tsBuildInfoFile: '../node_modules/.tmp/app.json',
  };
  repository.save({ 'app/tsconfig.json': { compilerOptions } });
  expectPass(repository.stage({ 'app/more.ts': CLEAN }).commit());
  expectBlock(repository.stage({ 'lib/index.ts': 'export const value = "";\n' }).commit(), 'app/index.ts:2');
});

function withMypy() {
  const mypy = `#!/bin/sh\nexec '${join(PYTHON_TOOLS, 'mypy')}' --verbose "$@" 2>>"$HOME/log"\n`;
  return gated(emptyRepository().write({ '../bin/mypy': mypy, 'mypy.ini': '[mypy]\n', 'a.py': 'value: int = 100\n' }));
}

test("a new snapshot starts with the checkout's cache of mypy", () => {
  const repository = withMypy().withRemote();
  const readsLibrary = () => /Parsing .*builtins\.pyi/.test(takeLog(repository));
  expectPass(repository.stage({ 'b.py': 'other = 1\n' }).commit());
  expect(readsLibrary()).toBe(true);
  expectPass(repository.stage({ 'b.py': 'other = 22\n' }).write({ 'b.py': 'other = 333\n' }).commit());
  expect(readsLibrary()).toBe(false);
});

test('mypy sees a change that keeps the size and the second of a file', () => {
  const repository = withMypy();
  expectPass(repository.stage({ 'b.py': 'other = 1\n' }).commit());
  const { atime, mtime } = statSync(repository.path('a.py'));
  utimesSync(repository.write({ 'a.py': 'value: int = "1"\n' }).path('a.py'), atime, mtime);
  repository.git('rm', '--quiet', '--cached', 'a.py');
  repository.git('add', 'a.py');
  expectBlock(repository.commit(), 'a.py:1');
});

test.each([
  ['node_modules/.cache/lint', 'eslint'],
  ['.cache/', 'eslint'],
  ['node_modules/.cache/lint', 'NODE_OPTIONS=--no-warnings eslint'],
  ['.cache/', 'NODE_OPTIONS=--no-warnings eslint'],
])('a cache in %s vouches for nothing under "%s"', (location, program) => {
  const folder = location.replace(/[^/]*$/, '');
  const repository = withTypedLint(emptyRepository()).write({
    '.gitignore': '.cache\n',
    [`${folder}mine`]: 'kept',
    'src/a.ts': 'export const work = (): number => 1;\n',
    'src/b.ts': 'import { work } from "./a";\n\nwork();\n',
  });
  const lint = `${program} src --cache --cache-location ${location} || exit 1`;
  gated(repository.write({ 'package.json': { type: 'module', scripts: { lint } } })).withRemote();
  expectPass(repository.stage({ 'src/c.ts': CLEAN }).commit());
  expectPass(repository.push());
  // The error is in a file that has not changed.
  expectPass(repository.stage({ 'src/a.ts': 'export const work = () => Promise.resolve();\n' }).commit());
  expectBlock(repository.push(), 'src/b.ts:3');
  expect(repository.read(`${folder}mine`)).toBe('kept');
});
