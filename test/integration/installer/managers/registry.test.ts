import { expect, test } from 'vitest';
import { expectGates, roundTrip, STEP_FILES } from '../../../support/gates.ts';
import { biomeProject } from '../../../support/projects.ts';

test.each([
  ['husky', ['node_modules/.bin/husky', []]],
  ['lefthook', ['lefthook', ['install']]],
])('of two managers, uses %s when git calls it', (name, activation) => {
  const repository = biomeProject()
    .withPackages('husky')
    .withPrograms('lefthook')
    .write({
      ...STEP_FILES,
      '.husky/pre-commit': 'sh step.sh husky\n',
      'lefthook.yml': 'pre-commit:\n  jobs:\n    - run: sh step.sh lefthook\n',
    });
  repository.must(...activation);
  expect(repository.init('--git-only', '--dry-run')).toContain(`git calls ${name}`);
  expect(roundTrip(repository, expectGates)).toEqual([name]);
});
