import { expect, test } from 'vitest';
import { expectBlock, expectPass, gated } from '../../support/git-hooks.ts';
import { CLEAN, LINT_ERROR, UNFORMATTED } from '../../support/projects.ts';

test('--amend checks and fixes what it adds', () => {
  const repository = gated().save({ 'src/a.ts': CLEAN });
  const parent = repository.git('rev-parse', 'HEAD~');
  expectPass(repository.commit(['--amend']));
  expectBlock(repository.stage({ 'src/b.ts': LINT_ERROR }).commit(['--amend']), 'noDebugger');
  expectPass(repository.stage({ 'src/b.ts': UNFORMATTED }).commit(['--amend']));
  expect(repository.committed('src/b.ts')).toBe(CLEAN);
  expect(repository.git('rev-parse', 'HEAD~')).toBe(parent);
});
