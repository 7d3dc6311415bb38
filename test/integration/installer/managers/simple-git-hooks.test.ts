import { expect, test } from 'vitest';
import {
  BOTH_STEPS,
  expectCommitRefused,
  expectGates,
  roundTrip,
  STEP_FILES,
  takeSteps,
} from '../../../support/gates.ts';
import { biomeProject, installed } from '../../../support/projects.ts';
import { variants } from '../../../support/variants.ts';

const HOOKS = { 'pre-commit': 'sh step.sh pre-commit', 'pre-push': 'sh step.sh pre-push "$1"' };
const IN_CODE = { '.simple-git-hooks.cjs': `module.exports = ${JSON.stringify(HOOKS)};\n` };

function generate(repository) {
  repository.must('npm', ['run', 'prepare']);
  return repository;
}

function project(files, fields = {}) {
  const manifest = { name: 'sample', scripts: { prepare: 'simple-git-hooks' }, ...fields };
  return generate(
    biomeProject()
      .write({ ...STEP_FILES, ...files, 'package.json': manifest })
      .withPackages('@biomejs/biome', 'simple-git-hooks'),
  );
}

test.each(
  variants([
    ['package.json', {}, { 'simple-git-hooks': HOOKS }],
    ['a JSON file', { '.simple-git-hooks.json': HOOKS }, {}],
    ['code', IN_CODE, {}],
  ]),
)('gates with a config in %s, also once the hooks are generated anew', (_, files, fields) => {
  roundTrip(project(files, fields), (repository) => {
    expectCommitRefused(repository);
    expect(expectGates(generate(repository))).toEqual(BOTH_STEPS);
  });
});

test('removes a script that was generated only for us', () => {
  const repository = project({ 'simple-git-hooks.json': { 'pre-commit': HOOKS['pre-commit'] } });
  expect(roundTrip(repository, () => expectGates(generate(repository)))).toEqual(['pre-commit']);
});

test('comes after a prepare script that tolerates failure, which would overwrite our lines', () => {
  const repository = project(IN_CODE, { scripts: { prepare: 'simple-git-hooks || true' } });
  expectCommitRefused(generate(installed(repository, '--git-only')));
});

test('a branch from before init can still be committed to', () => {
  const repository = generate(installed(project({ '.simple-git-hooks.json': HOOKS }), '--git-only'));
  repository.git('switch', '--quiet', '--detach', 'HEAD~');
  expect(repository.commit(['--allow-empty'])).toMatchObject({ code: 0 });
  expect(takeSteps(repository)).toEqual(['pre-commit']);
});
