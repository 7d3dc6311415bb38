import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { emptyRepository } from '../../support/projects.ts';
import { Repository } from '../../support/repository.ts';
import { PROJECT } from '../../support/tools.ts';

const SOURCES = [
  '.npmrc',
  '.gitignore',
  'package.json',
  'package-lock.json',
  'LICENSE',
  'bin',
  'scripts',
  'src',
  'templates',
];

/** npm keeps this machine's cache and registry settings; hookwright itself only ever sees the scratch HOME. */
function npm(repository, ...args) {
  return repository.must('npm', [...args, '--no-audit', '--no-fund', '--prefer-offline'], { env: process.env });
}

function expectToWork(repository) {
  expect(repository.must('npx', ['--no', 'installer', 'init', '--yes'])).toContain('✓ git pre-commit');
  expect(repository.must('npx', ['--no', 'hookwright', 'init', '--yes'])).toContain('Already up to date.');
  // Each command loads libraries of its own, which have to be dependencies.
  for (const args of [
    ['audit'],
    ['check'],
    ['scan'],
    ['explain', 'ls'],
    ['stats'],
    ['fix', '--no-agent'],
    ['--remove', '--yes'],
  ]) {
    expect(repository.run('node_modules/.bin/hookwright', args).output, args[0]).not.toMatch(/Cannot find/);
  }
  expect(repository.exists('.hookwright')).toBe(false);
}

test('installed from a git URL it builds itself; packed from there, it needs no build', () => {
  const fromGit = emptyRepository().write({ 'package.json': { name: 'a' }, '.gitignore': 'node_modules\n' });
  const source = new Repository(fromGit.sandbox, 'source');
  for (const name of SOURCES) cpSync(join(PROJECT, name), source.path(name), { recursive: true });
  source.git('init', '--quiet');
  source.save();
  npm(fromGit, 'install', '--save-dev', `git+file://${source.root}`);
  expectToWork(fromGit);

  const fromTarball = emptyRepository().write({ 'package.json': { name: 'b' }, '.gitignore': 'node_modules\n' });
  cpSync(join(PROJECT, 'dist'), source.path('dist'), { recursive: true });
  source.write({ 'scripts/build.mjs': '' });
  const tarball = npm(source, 'pack', '--silent').trim();
  npm(fromTarball, 'install', '--save-dev', source.path(tarball));
  expectToWork(fromTarball);
});

test('the demo shows a session context, a refused command and a refused commit', () => {
  const output = emptyRepository().must('node', [join(PROJECT, 'scripts/demo.mjs')]);
  expect(output).toMatch(
    /✓ git pre-commit[\s\S]*Branch main[\s\S]*git-reset-hard[\s\S]*pre-commit failed[\s\S]*noDebugger/,
  );
});
