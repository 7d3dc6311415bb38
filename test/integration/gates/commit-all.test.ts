import { expect, test } from 'vitest';
import { expectBlock, expectPass, gated, spaced, status } from '../../support/git-hooks.ts';
import { CLEAN, LINT_ERROR, UNFORMATTED } from '../../support/projects.ts';

test('commit -a checks and fixes tracked files, and leaves untracked ones out', () => {
  const repository = gated().write({ 'src/index.ts': LINT_ERROR, 'src/new.ts': LINT_ERROR });
  expectBlock(repository.commit(['-a']), 'src/index.ts:1:1');
  expect(status(repository)).toBe(' M src/index.ts\n?? src/new.ts\n');
  expectPass(repository.write({ 'src/index.ts': spaced(UNFORMATTED) }).commit(['-a']));
  expect(repository.committed('src/index.ts')).toBe(spaced(CLEAN));
  expect(status(repository)).toBe('?? src/new.ts\n');
});
