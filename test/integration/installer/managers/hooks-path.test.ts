import { chmodSync, renameSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BOTH_STEPS, expectCommitRefused, expectGates, roundTrip, STEP_FILES } from '../../../support/gates.ts';
import { biomeProject, installed } from '../../../support/projects.ts';
import { Repository } from '../../../support/repository.ts';
import { variants } from '../../../support/variants.ts';

const SHELL = '#!/bin/sh\nsh step.sh "$(basename "$0")" "$1"\n';
const BY_NEIGHBOUR = '#!/bin/sh\nexec "$(dirname "$0")/$(basename "$0").d/run" "$@"\n';
const python = (name) =>
  `#!/usr/bin/env python3\nimport os, sys\nos.execvp("sh", ["sh", "step.sh", ${name}, *sys.argv[1:2]])\n`;

/** Each gives the files of a hooks folder, and the hooks that are links to one of them. */
const SHAPES = {
  'shell scripts': [{ 'pre-commit': SHELL, 'pre-push': SHELL }],
  'Python scripts': [{ 'pre-commit': python('"pre-commit"'), 'pre-push': python('"pre-push"') }],
  'links to a Python script that goes by its name': [{ all: python('os.path.basename(sys.argv[0])') }, 'all'],
  'links to a shell script that goes by its name and folder': [
    {
      all: BY_NEIGHBOUR,
      'pre-commit.d/run': '#!/bin/sh\nsh step.sh pre-commit\n',
      'pre-push.d/run': '#!/bin/sh\nsh step.sh pre-push "$1"\n',
    },
    'all',
  ],
};

function project(folder, files, linkedTo) {
  const repository = biomeProject().write(STEP_FILES);
  for (const [name, text] of Object.entries(files)) repository.write({ [`${folder}/${name}`]: text });
  if (linkedTo) {
    for (const hook of ['pre-commit', 'pre-push']) symlinkSync(linkedTo, repository.path(`${folder}/${hook}`));
  }
  if (folder === '.githooks') repository.git('config', 'core.hooksPath', folder);
  return repository;
}

describe.each(variants(['.git/hooks', '.githooks']))('%s', (folder) => {
  test.each(variants(Object.entries(SHAPES)))('%s keep their arguments and input', (_, [files, linkedTo]) => {
    expect(roundTrip(project(folder, files, linkedTo), expectGates)).toEqual(BOTH_STEPS);
  });

  test('a script that is not executable does not start to run', () => {
    const repository = project(folder, { 'pre-commit': SHELL });
    chmodSync(repository.path(`${folder}/pre-commit`), 0o644);
    expect(roundTrip(repository, expectGates)).toEqual([]);
  });

  test('a check whose failure the script ignores is still ours to run', () => {
    const script = '#!/bin/sh\nnode_modules/.bin/biome check src\necho done\n';
    expectCommitRefused(installed(project(folder, { 'pre-commit': script }), '--git-only'));
  });
});

test('an LFS-style pre-push gets every pushed ref', () => {
  const script = '#!/bin/sh\ncommand -v git >/dev/null 2>&1 || { echo >&2 "missing"; exit 2; }\ncat >"$HOME/refs"\n';
  roundTrip(project('.git/hooks', { 'pre-push': script }), (repository) => {
    const names = Array.from({ length: 20 }, (_, at) => `refs/tags/v${at}`);
    repository.git('push', '--quiet', '--dry-run', 'origin', ...names.map((name) => `origin/main:${name}`));
    const rows = repository.read('../home/refs').trimEnd().split('\n');
    expect(rows.map((row) => row.split(' ')[2]).sort()).toEqual(names.sort());
  });
});

test("a teammate's clone is gated before and after it sets core.hooksPath", () => {
  const repository = installed(project('.githooks', SHAPES['shell scripts'][0]), '--git-only');
  const clone = repository.clone().withPackages('@biomejs/biome');
  clone.must('npm', ['run', 'prepare']);
  expectCommitRefused(clone);
  clone.init('--git-only');
  expect(clone.git('status', '--porcelain')).toBe('');
  clone.git('config', 'core.hooksPath', '.githooks');
  expectCommitRefused(clone);
});

describe('a global core.hooksPath', () => {
  function withGlobalHooks() {
    const repository = project('../home/hooks', SHAPES['shell scripts'][0]);
    repository.git('config', '--global', 'core.hooksPath', '~/hooks');
    return repository;
  }

  test('keeps running, and is not written to', () => {
    roundTrip(withGlobalHooks(), (repository) => {
      expect(expectGates(repository)).toEqual(BOTH_STEPS);
      expect(repository.read('../home/hooks/pre-commit')).toBe(SHELL);
    });
  });

  test('is still called after init in a repository that has moved', () => {
    const repository = installed(withGlobalHooks(), '--git-only');
    const moved = new Repository(repository.sandbox, 'moved');
    renameSync(repository.root, moved.root);
    moved.init('--git-only');
    expect(expectGates(moved)).toEqual(BOTH_STEPS);
  });
});
