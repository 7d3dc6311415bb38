import { expect, test } from 'vitest';
import { configure, expectBlock, expectPass, gated, status } from '../../support/git-hooks.ts';
import { CLEAN, LINT_ERROR, UNFORMATTED } from '../../support/projects.ts';

test('"run" does what a hook would do now, and commits and pushes nothing', () => {
  const steps = [{ name: 'show', run: 'echo "$1"; cut -d" " -f3; false' }];
  const repository = configure(gated(), { git: { conventionalCommits: true, 'pre-push': steps } }).withRemote();
  const run = (...args) => repository.hookwright(['run', ...args], { cwd: 'src' });

  repository.stage({ 'src/a.ts': UNFORMATTED });
  expectPass(run('pre-commit'), 'fixed src/a.ts');
  expect([repository.git('show', ':src/a.ts'), status(repository)]).toEqual([CLEAN, 'A  src/a.ts\n']);
  repository.stage({ 'src/a.ts': LINT_ERROR });
  const { code, stdout } = run('pre-commit', '--json');
  expect([code, JSON.parse(stdout).findings[0].file]).toEqual([1, 'src/a.ts']);

  expectBlock(run('pre-push'), 'error origin', 'refs/heads/main');
  repository.write({ 'src/message': 'feat: more\n' });
  expectPass(run('commit-msg', 'message'), 'conventional-commits');
  expectBlock(
    repository.run('node', ['.hookwright/hookwright', 'run', 'commit-msg']),
    '"Configure" is not of the form',
  );
  expectPass(run('post-merge'), 'nothing to check');
  expect(run('precommit')).toMatchObject({ code: 2, stderr: expect.stringContaining('"pre-commit"?') });
});
