import { chmodSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  BOTH_STEPS,
  expectCommitRefused,
  expectGates,
  expectVerdict,
  remove,
  roundTrip,
  STEP_FILES,
  takeSteps,
} from '../../../support/gates.ts';
import { biomeProject, CLEAN, emptyRepository, installed, LINT_ERROR } from '../../../support/projects.ts';
import { variants } from '../../../support/variants.ts';

const HELPER = '#!/usr/bin/env sh\n. "$(dirname -- "$0")/_/husky.sh"\n\n';
const STEP = 'sh step.sh pre-commit';
const LAYOUTS = {
  husky: { header: '', activate: [] },
  husky8: { header: HELPER, activate: ['install'] },
};

function huskyProject(version = 'husky', scripts = {}) {
  const { header, activate } = LAYOUTS[version];
  const repository = biomeProject()
    .write({ 'package.json': { name: 'sample', scripts: { prepare: ['husky', ...activate].join(' ') } } })
    .withPackages('@biomejs/biome', version)
    .write({
      ...STEP_FILES,
      '.husky/pre-commit': `${header}${STEP}\n`,
      '.husky/pre-push': `${header}sh step.sh pre-push "$1"\n`,
      ...scripts,
    });
  return Object.assign(repository, { activate: () => repository.must('node_modules/.bin/husky', activate) });
}

describe.each(variants(Object.keys(LAYOUTS)))('%s', (version) => {
  test('gates commits and pushes beside the steps of the project', () => {
    const repository = huskyProject(version);
    repository.activate();
    expect(roundTrip(repository, expectGates)).toEqual(BOTH_STEPS);
  });

  test('gates before Husky is activated, and after', () => {
    const repository = huskyProject(version);
    expect(roundTrip(repository, expectGates)).toEqual([]);
    installed(repository, '--git-only').activate();
    expect(expectGates(repository)).toEqual(BOTH_STEPS);
  });

  test('gates a new worktree', () => {
    const repository = huskyProject(version);
    repository.activate();
    const worktree = installed(repository, '--git-only').worktree();
    expect(expectGates(worktree)).toEqual(BOTH_STEPS);
  });
});

const SHAPES = {
  'a plain shebang': `#!/bin/sh\n${STEP}\n`,
  'a mangled shebang': `#\\!/usr/bin/env sh\n${STEP}\n`,
  'the old helper under Husky 9': `${HELPER}${STEP}\n`,
  'no final newline': STEP,
  'a final if block': `if [ -f step.sh ]; then\n  ${STEP}\nfi`,
  'a change of folder': `${STEP}\ncd src\n`,
  'an early exit': `${STEP}\n# exit 0 in CI\nif [ ! -d absent ]; then\n  exit 0\nfi\nfalse\n`,
  'a final exit': `set -e\n${STEP}\ngit add -u\nexit 0\n`,
  'a restart under another shell': `[ -n "$BASH_VERSION" ] || exec bash "$0" "$@"\n${STEP}\n`,
  'CRLF line ends': `# Checks\r\n${STEP} # ours\r\n`,
};

test.each(variants(Object.entries(SHAPES)))('is reached in a script with %s', (_, script) => {
  const repository = huskyProject('husky', { '.husky/pre-commit': script });
  chmodSync(repository.path('.husky/pre-commit'), 0o644);
  repository.activate();
  roundTrip(repository, () => {
    expectCommitRefused(repository);
    expectVerdict(repository.commit(['--allow-empty']), 'pre-commit passed');
    expect(takeSteps(repository)).toEqual(['pre-commit']);
  });
});

test('uses the Node that the script loads through nvm', () => {
  const script = `export NVM_DIR="$HOME/.nvm"\n[ -s "$NVM_DIR/nvm.sh" ] && \\. "$NVM_DIR/nvm.sh"\n${STEP}\n`;
  const repository = huskyProject('husky', {
    '.husky/pre-commit': script,
    '../home/.nvm/nvm.sh': 'PATH=$NVM_DIR/bin:$PATH\n',
    '../home/.nvm/bin/node': `#!/bin/sh\necho nvm >>"$HOME/steps"\nexec '${process.execPath}' "$@"\n`,
  });
  repository.activate();
  takeSteps(installed(repository, '--git-only'));
  expectVerdict(repository.commit(['--allow-empty']), 'pre-commit passed');
  expect(takeSteps(repository)).toEqual(['nvm', 'pre-commit']);
});

test('serves hooks that are links to one script', () => {
  const repository = biomeProject()
    .withPackages('husky')
    .write({ ...STEP_FILES, '.husky/pre-commit': 'sh step.sh "$(basename "$0")" "$1"\n' });
  symlinkSync('pre-commit', repository.path('.husky/pre-push'));
  repository.must('node_modules/.bin/husky');
  expect(roundTrip(repository, expectGates)).toEqual(BOTH_STEPS);
});

test('finds the folder that a package in a subfolder will activate', () => {
  const repository = biomeProject()
    .withPackages('husky')
    .write({
      ...STEP_FILES,
      'web/package.json': { scripts: { prepare: 'cd .. && husky web/.husky' } },
      'web/.husky/pre-commit': `${STEP}\n`,
    });
  installed(repository, '--git-only').must('node_modules/.bin/husky', ['web/.husky']);
  expect(expectGates(repository)).toEqual(['pre-commit']);
});

test('says so when another program has overwritten the script that Husky generated', () => {
  const repository = huskyProject();
  repository.activate();
  repository.write({ '.husky/_/pre-push': '#!/bin/sh\nsh step.sh pre-push "$1"\n' });
  const { code, output } = repository.hookwright(['init', '--yes', '--git-only', '--no-trial']);
  expect([code, output]).toEqual([1, expect.stringContaining('git does not reach it')]);
  expect(takeSteps(repository)).toEqual([]);
});

test('leaves to lint-staged what it runs, until the project drops it', () => {
  const repository = huskyProject('husky', {
    '.husky/pre-commit': 'lint-staged\necho done\n',
    '.lintstagedrc.json': { '*.ts': 'biome check --write' },
  }).withPackages('lint-staged');
  repository.activate();
  installed(repository, '--git-only');
  const { code, output } = repository.stage({ 'src/bad.ts': LINT_ERROR }).commit();
  expect([code, output]).toEqual([1, expect.stringContaining("left to the project's own hook: biome")]);

  repository.write({ '.lintstagedrc.json': { '*.css': 'biome check --write' } });
  expectCommitRefused(repository);
});

test('a step of the project still refuses a commit', () => {
  const repository = huskyProject();
  repository.activate();
  installed(repository, '--git-only').write({ '../home/refuse': '' });
  expect(repository.stage({ 'src/new.ts': CLEAN }).commit().code).toBe(1);
});

test("removal in a teammate's clone keeps the edits made since", () => {
  const repository = huskyProject();
  repository.activate();
  installed(repository, '--git-only').save({
    '.husky/pre-commit': `echo first\n${repository.read('.husky/pre-commit')}echo last\n`,
    '.husky/post-checkout': `${repository.read('.husky/post-checkout')}echo switched\n`,
  });
  const clone = repository.clone();
  remove(clone);
  expect(clone.read('.husky/pre-commit')).toBe(`echo first\n${STEP}\necho last\n`);
  expect(clone.read('.husky/post-checkout')).toBe('echo switched\n');
  expect(JSON.stringify(clone.fingerprint())).not.toMatch(/hookwright(?!-test)/);
});

test("what our linter's fix wrote is formatted, though formatting is the project's own step", () => {
  const repository = emptyRepository().withPrograms('ruff').withPackages('husky');
  repository
    .write({ Makefile: 'lint:\n\truff check\n', '.husky/pre-commit': 'ruff format --no-cache\n' })
    .must('node_modules/.bin/husky', []);
  expect(installed(repository, '--git-only').stage({ 'a.py': 'import os\n\nx = 1\n' }).commit().code).toBe(0);
  expect(repository.committed('a.py')).toBe('x = 1\n');
});
