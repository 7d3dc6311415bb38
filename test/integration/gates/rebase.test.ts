import { expect, test } from 'vitest';
import { expectBlock, expectPass, gated, spaced, status } from '../../support/git-hooks.ts';
import { CLEAN, LINT_ERROR, UNFORMATTED } from '../../support/projects.ts';

test('a commit in the middle of a rebase is checked and fixed, and the rebase goes on', () => {
  const repository = gated().save({ 'src/a.ts': CLEAN }).save({ 'src/b.ts': CLEAN }, 'Last');
  repository.must('git', ['rebase', '-i', 'HEAD~2'], { env: { GIT_SEQUENCE_EDITOR: 'sed -i.old 1s/pick/edit/' } });
  expectBlock(repository.stage({ 'src/a.ts': LINT_ERROR }).commit(['--amend']), 'noDebugger');
  expectPass(repository.stage({ 'src/a.ts': spaced(UNFORMATTED) }).commit(['--amend']));
  repository.git('rebase', '--continue');
  expect(repository.committed('src/a.ts')).toBe(spaced(CLEAN));
  expect(repository.git('log', '-1', '--format=%s%d')).toBe('Last (HEAD -> main)\n');
  expect(status(repository)).toBe('');
});
