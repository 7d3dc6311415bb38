import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { configure, expectBlock, expectPass, gated, gatedTypescript } from '../../support/git-hooks.ts';
import { CLEAN, TYPE_ERROR } from '../../support/projects.ts';

const IMPORTER = 'import { value } from "./other";\n\nexport const copy: number = value;\n';
const TEXT = 'export const value = "text";\n';

test('no file on disk can excuse an error in the staged tree', () => {
  const repository = gatedTypescript();
  expectBlock(repository.stage({ 'src/a.ts': TYPE_ERROR }).write({ 'src/a.ts': CLEAN }).commit(), 'TS2322');
  expectBlock(repository.stage({ 'src/a.ts': IMPORTER }).write({ 'src/other.ts': CLEAN }).commit(), 'TS2307');
  repository.git('add', '--intent-to-add', 'src/other.ts');
  expectBlock(repository.commit(), 'TS2307');
  expectBlock(repository.stage({ 'src/other.ts': TEXT }).write({ 'src/other.ts': CLEAN }).commit(), 'src/a.ts:3:14');
  repository.git('update-index', '--assume-unchanged', 'src/other.ts');
  expectBlock(repository.commit(), 'src/a.ts:3:14');
  repository.git('update-index', '--no-assume-unchanged', 'src/other.ts');

  expectPass(
    repository.stage({ 'src/other.ts': CLEAN }).write({ 'src/other.ts': TEXT, 'src/draft.ts': TYPE_ERROR }).commit(),
  );
  repository.git('rm', '--quiet', '--cached', 'src/other.ts');
  expectBlock(repository.write({ 'src/other.ts': CLEAN }).commit(), 'TS2307');
  for (const name of ['src/other.ts', 'src/draft.ts']) rmSync(repository.path(name));
  expectBlock(repository.commit(), 'TS2307');
});

test('ignored generated files are seen as they are now', () => {
  const repository = gatedTypescript({ '.gitignore': 'node_modules\nsrc/other.ts\n', 'src/other.ts': CLEAN });
  expectPass(repository.write({ 'draft.txt': '' }).stage({ 'src/a.ts': IMPORTER }).commit());
  expectBlock(
    repository.write({ 'src/other.ts': TEXT }).stage({ 'src/b.ts': IMPORTER }).commit(),
    'src/b.ts:3:14',
    '1 old error',
  );
  rmSync(repository.path('src/other.ts'));
  expectBlock(repository.commit(), 'TS2307');
});

test('checks run in the checkout when it equals the index, and otherwise outside it', () => {
  const repository = gated();
  const log = repository.path('../where');
  configure(repository, { tools: { where: { check: ['sh', '-c', `pwd >'${log}'; ls -i src/index.ts >>'${log}'`] } } });
  expectPass(repository.stage({ 'src/a.ts': CLEAN }).commit());
  expect(repository.read(log)).toContain(`${repository.root}\n`);
  expectPass(repository.stage({ 'src/b.ts': CLEAN }).write({ 'draft.ts': CLEAN }).commit());
  const first = repository.read(log);
  expect(first.startsWith(repository.root), first).toBe(false);
  expectPass(repository.stage({ 'src/c.ts': CLEAN }).commit());
  expect(repository.read(log)).toBe(first);
});
