import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectBlock, expectPass, gated, spaced } from '../../support/git-hooks.ts';
import { CLEAN, LINT_ERROR, UNFORMATTED } from '../../support/projects.ts';

const UNSTAGED = 'export const unstaged = 2;\n';

test('the staged text is judged, not the text on disk', () => {
  const repository = gated().stage({ 'src/a.ts': CLEAN }).write({ 'src/a.ts': LINT_ERROR });
  expectPass(repository.commit());
  expect([repository.committed('src/a.ts'), repository.read('src/a.ts')]).toEqual([CLEAN, LINT_ERROR]);
  expectBlock(repository.stage({ 'src/a.ts': LINT_ERROR }).write({ 'src/a.ts': CLEAN }).commit(), 'noDebugger');
  expect(repository.read('src/a.ts')).toBe(CLEAN);
  rmSync(repository.path('src/a.ts'));
  expectBlock(repository.commit(), 'noDebugger');
});

test('a fix reaches the disk only where it merges cleanly', () => {
  const onDisk = {
    'src/far.ts': spaced(UNFORMATTED, UNSTAGED),
    'src/next-line.ts': spaced(UNFORMATTED + UNSTAGED),
    'src/same-line.ts': spaced('export   const value=2\n'),
  };
  const names = [...Object.keys(onDisk), 'src/deleted.ts'];
  const repository = gated().stage(Object.fromEntries(names.map((name) => [name, spaced(UNFORMATTED)])));
  rmSync(repository.write(onDisk).path('src/deleted.ts'));

  expectPass(repository.commit(), '2 partly staged files fixed in the commit only');
  for (const name of names) expect(repository.committed(name)).toBe(spaced(CLEAN));
  expect(repository.read('src/far.ts')).toBe(spaced(CLEAN, UNSTAGED));
  for (const name of ['src/next-line.ts', 'src/same-line.ts']) expect(repository.read(name)).toBe(onDisk[name]);
  expect(repository.exists('src/deleted.ts')).toBe(false);
  expect(repository.git('stash', 'list')).toBe('');
});

test('a config that is not staged cannot switch off the committed one', () => {
  const repository = gated().stage({ 'src/a.ts': LINT_ERROR });
  const lenient = { linter: { enabled: false } };
  expectBlock(repository.write({ 'biome.json': lenient }).commit(), 'noDebugger');
  expectBlock(repository.write({ 'src/biome.json': { root: false, ...lenient } }).commit(), 'noDebugger');
});

test('a lint fix that the unstaged edits would not survive stays off the disk', () => {
  const staged = spaced('let count = 1;\nexport const first = count;\n');
  const onDisk = { 'src/assigns.ts': `${staged}count = 2;\n`, 'src/apart.ts': staged + UNSTAGED };
  const repository = gated().stage({ 'src/assigns.ts': staged, 'src/apart.ts': staged }).write(onDisk);
  expectPass(repository.commit(), '1 partly staged file fixed in the commit only');
  expect(repository.committed('src/assigns.ts')).toBe(staged.replace('let', 'const'));
  expect(repository.read('src/assigns.ts')).toBe(onDisk['src/assigns.ts']);
  expect(repository.read('src/apart.ts')).toBe(onDisk['src/apart.ts'].replace('let', 'const'));
});
