import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectCommitRefused, expectGates, remove, roundTrip, STEP_FILES } from '../../support/gates.ts';
import { BIOME_CONFIG, CLEAN, emptyRepository, installed } from '../../support/projects.ts';
import { online } from '../../support/registries.ts';
import { NATIVE_BIOME } from '../../support/tools.ts';
import { variants } from '../../support/variants.ts';

function project(client = 'npm') {
  const repository = online(emptyRepository()).write({
    ...STEP_FILES,
    'package.json': { name: 'sample', private: true },
    '.gitignore': 'node_modules\n',
    'biome.json': BIOME_CONFIG,
    'src/index.ts': CLEAN,
  });
  symlinkSync(NATIVE_BIOME, `${repository.sandbox.bin}/biome`);
  if (client !== 'npm') repository.withPrograms(client);
  repository.must(client, ['install']);
  return repository;
}

test.each(
  variants([
    ['husky', 'npm'],
    ['lefthook', 'npm'],
    ['lefthook', 'pnpm'],
  ]),
)('--manager %s under %s serves this clone and a fresh one, and goes with us', (manager, client) => {
  const work = (repository) => {
    expectGates(repository);
    const clone = repository.clone();
    clone.must(client, ['install']);
    expectCommitRefused(clone);
  };
  roundTrip(project(client), work, ['--manager', manager]);
});

test('--manager husky keeps calling the hooks that git ran before', () => {
  const repository = project().write({
    '.git/hooks/pre-push': '#!/bin/sh\nsh step.sh pre-push "$1"\n',
    '.git/hooks/commit-msg': '#!/bin/sh\nsh step.sh commit-msg\n',
  });
  expect(roundTrip(repository, expectGates, ['--manager', 'husky'])).toEqual([
    'commit-msg',
    'pre-push origin refs/heads/good',
  ]);
});

test('a manager that came with us stays once it has steps of the user', () => {
  const repository = installed(project(), '--git-only', '--manager', 'husky');
  remove(repository.write({ '.husky/commit-msg': 'exit 1\n' }));
  expect(repository.commit(['--all']).output).toContain('husky - commit-msg script failed');
  expect(JSON.parse(repository.read('package.json')).scripts.prepare).toContain('husky');
});

test('--manager lefthook refuses to switch off a hook that is there', () => {
  const repository = project().write({ '.git/hooks/pre-push': '#!/bin/sh\necho own\n' });
  const { code, output } = repository.hookwright(['init', '--yes', '--no-trial', '--manager', 'lefthook']);
  expect([code, output]).toEqual([2, expect.stringContaining('lefthook would switch off')]);
});

test.each([
  ['--with', 'biome'],
  ['--manager', 'husky'],
  ['--with', 'ruff'],
])('a failing install for %s %s leaves everything as it was', (...flags) => {
  const repository = emptyRepository()
    .withPrograms('python3')
    .save({ 'package.json': { name: 'sample' }, 'requirements.txt': '' });
  const before = repository.fingerprint();
  const env = { npm_config_offline: 'true', PIP_NO_INDEX: '1' };
  const { code, output } = repository.hookwright(['init', '--yes', '--no-trial', ...flags], { env });
  expect([code, output]).toEqual([2, expect.stringContaining('Make that command work')]);
  expect(Object.keys(repository.fingerprint())).toEqual(Object.keys(before));
  expect(repository.fingerprint()).toEqual(before);
});
