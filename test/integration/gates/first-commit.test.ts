import { expect, test } from 'vitest';
import { expectBlock, expectPass, status } from '../../support/git-hooks.ts';
import { biomeProject, CLEAN, LINT_ERROR, UNFORMATTED } from '../../support/projects.ts';

test('the first commit is checked and fixed, also when partly staged and with its config not added yet', () => {
  const repository = biomeProject();
  repository.init('--git-only');
  expectBlock(repository.stage({ 'src/a.ts': LINT_ERROR }).commit(), 'noDebugger');
  repository.stage({ 'src/a.ts': UNFORMATTED, 'src/b.ts': UNFORMATTED }).git('add', '--all');
  expectPass(repository.write({ 'src/b.ts': 'export   const value=2\n' }).commit());
  expect([repository.committed('src/a.ts'), repository.committed('src/b.ts')]).toEqual([CLEAN, CLEAN]);
  expect(repository.read('src/b.ts')).toBe('export   const value=2\n');
  expect(status(repository)).toBe(' M src/b.ts\n');
});
