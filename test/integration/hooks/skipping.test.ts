import { expect, test } from 'vitest';
import { fakeGithubToken } from '../../support/fake-secrets.ts';
import { configure, expectBlock, expectPass, gated } from '../../support/git-hooks.ts';
import { CLEAN, LINT_ERROR, UNFORMATTED } from '../../support/projects.ts';

test('HOOKWRIGHT_SKIP leaves out the named checks and says so; HOOKWRIGHT=0 leaves out all', () => {
  const repository = configure(gated(), { git: { 'pre-commit': [{ name: 'mine', run: 'false' }] } }).withRemote();
  const skipping = (names) => repository.commit([], { env: { HOOKWRIGHT_SKIP: names } });
  repository.stage({ 'src/a.ts': `debugger;\n${UNFORMATTED}`, 'key.txt': fakeGithubToken() });
  expectBlock(skipping('lint,mine'), 'key.txt:1');
  expectBlock(skipping('secrets,mine,format'), 'noDebugger');
  expectBlock(skipping('secrets,biome'), '[mine');
  expectPass(skipping('lint,mine,secrets'), /skipped by HOOKWRIGHT_SKIP: .*lint/);
  expect(repository.committed('src/a.ts')).toBe(LINT_ERROR);

  const off = { env: { HOOKWRIGHT: '0' } };
  expect(repository.stage({ 'src/b.ts': LINT_ERROR }).commit([], off)).toMatchObject({ code: 0, output: '' });
  expect(repository.push(undefined, off)).toMatchObject({ code: 0, output: '' });
  expect(repository.run('node', ['.hookwright/hookwright', 'check'], off).code).toBe(1);
});

test('a faulty hookwright.yml blocks, and names its line', () => {
  const repository = gated().write({ 'hookwright.yml': 'version: 1\ntimeout: soon\n' });
  expectBlock(repository.stage({ 'src/a.ts': CLEAN }).commit(), 'hookwright.yml:2', 'Nothing was checked');
});
