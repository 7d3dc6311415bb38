import { expect, test } from 'vitest';
import { expectBlock, expectPass, gated, spaced, status } from '../../support/git-hooks.ts';
import { CLEAN, LINT_ERROR, UNFORMATTED } from '../../support/projects.ts';

test('an intent-to-add file is neither judged nor committed, also beside a partly staged file', () => {
  const repository = gated().stage({ 'src/a.ts': spaced(UNFORMATTED) });
  repository.write({ 'src/a.ts': spaced(UNFORMATTED, '// unstaged\n'), 'src/later.ts': LINT_ERROR });
  repository.git('add', '--intent-to-add', 'src/later.ts');
  expectPass(repository.commit());
  expect(repository.committed('src/a.ts')).toBe(spaced(CLEAN));
  expect(repository.read('src/a.ts')).toBe(spaced(CLEAN, '// unstaged\n'));
  expect(status(repository)).toBe(' M src/a.ts\n A src/later.ts\n');
  expectBlock(repository.commit(['-a']), 'src/later.ts:1:1');
});
