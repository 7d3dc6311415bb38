import { expect, test } from 'vitest';
import { BOTH_STEPS, expectGates, roundTrip, STEP_FILES } from '../../../support/gates.ts';
import { biomeProject, installed } from '../../../support/projects.ts';

function viteProject(folder = '.vite-hooks') {
  return biomeProject()
    .withPrograms('vp')
    .write({
      ...STEP_FILES,
      [`${folder}/pre-commit`]: 'sh step.sh pre-commit\n',
      [`${folder}/pre-push`]: 'sh step.sh pre-push "$1"\n',
    });
}

test.each(['.vite-hooks', 'tools/hooks'])('gates commits and pushes from %s', (folder) => {
  const repository = viteProject(folder);
  repository.must('vp', ['hooks', 'enable', '--hooks-dir', folder]);
  expect(roundTrip(repository, expectGates)).toEqual(BOTH_STEPS);
});

test('gates before Vite+ is activated, after, and in a new worktree', () => {
  const repository = installed(viteProject(), '--git-only');
  expect(expectGates(repository)).toEqual([]);
  repository.must('vp', ['hooks', 'enable']);
  expect(expectGates(repository.worktree())).toEqual(BOTH_STEPS);
});
