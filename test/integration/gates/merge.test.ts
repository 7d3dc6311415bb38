import { expect, test } from 'vitest';
import { expectBlock, expectPass, gated, status } from '../../support/git-hooks.ts';
import { CLEAN, LINT_ERROR, UNFORMATTED } from '../../support/projects.ts';

test('the resolution of a conflict is checked and fixed, and the merge keeps both parents', () => {
  const repository = gated();
  repository.git('checkout', '--quiet', '-b', 'side');
  repository.save({ 'src/index.ts': 'export const value = 2;\n' }).git('checkout', '--quiet', 'main');
  expectBlock(
    repository.save({ 'src/index.ts': 'export const value = 3;\n' }).run('git', ['merge', 'side']),
    'CONFLICT',
  );

  repository.git('add', 'src/index.ts');
  expectBlock(repository.commit(), 'src/index.ts:1');
  expectPass(repository.stage({ 'src/index.ts': UNFORMATTED }).run('git', ['merge', '--continue']));
  expect(repository.committed('src/index.ts')).toBe(CLEAN);
  expect(repository.git('rev-parse', 'HEAD^2')).toBe(repository.git('rev-parse', 'side'));
  expect(status(repository)).toBe('');
});

test('an error that comes with the merged branch is old only if a remote has that branch', () => {
  const repository = gated().withRemote();
  repository.git('checkout', '--quiet', '-b', 'side');
  repository.save({ 'src/theirs.ts': LINT_ERROR }).git('checkout', '--quiet', 'main');
  repository.git('merge', '--no-ff', '--no-commit', 'side');
  expectBlock(repository.commit(), 'src/theirs.ts:1');
  repository.git('push', '--quiet', '--no-verify', 'origin', 'side');
  expectPass(repository.commit(), '1 old error');
});
