// Tools that only a hook's environment holds.
import { expect, test } from 'vitest';
import { startSession } from '../../../support/agent-session.ts';
import { expectBlock, expectPass } from '../../../support/git-hooks.ts';
import { emptyRepository, installed } from '../../../support/projects.ts';
import { online } from '../../../support/registries.ts';
import { Repository } from '../../../support/repository.ts';
import { PYTHON_TOOLS } from '../../../support/tools.ts';

const UNDEFINED = 'print(missing)\n';

function project(manager) {
  const repository = online(emptyRepository()).withPrograms(manager, 'uv', 'python3');
  const { env, home } = repository.sandbox;
  Object.assign(env, { PRE_COMMIT_HOME: `${home}/pre-commit`, PREK_HOME: `${home}/prek` });
  const version = repository.must(`${PYTHON_TOOLS}/ruff`, ['--version']).trim().replace(' ', '==');
  const hooks = new Repository(repository.sandbox, 'hooks');
  hooks.git('init', '--quiet');
  hooks.save({
    '.pre-commit-hooks.yaml': [
      { id: 'lint', name: 'lint', entry: 'ruff check', language: 'python', types: ['python'] },
    ],
    'setup.py': `from setuptools import setup\nsetup(name="hooks", version="1", py_modules=[], install_requires=["${version}"])\n`,
  });
  hooks.git('tag', 'v1');
  repository.save({
    '.pre-commit-config.yaml': `exclude: ^copied/\nrepos:\n  - repo: ${hooks.root}\n    rev: v1\n    hooks:\n      - id: lint\n`,
    '.gitignore': '.ruff_cache\n',
    'a.py': 'x = 1\n',
  });
  repository.must(manager, ['install', '--install-hooks']);
  return installed(repository).withRemote();
}

test.each(['pre-commit', 'prek'])("%s's Ruff runs at edit, Stop and push, on the files of its hook", (manager) => {
  const repository = project(manager);
  const copied = { 'copied/b.py': `name  = 'as it is'\n${UNDEFINED}` };
  expectPass(repository.stage({ 'a.py': 'x = 2\n', ...copied }).commit());
  expect(repository.committed('copied/b.py')).toBe(copied['copied/b.py']);
  expectPass(repository.push());

  const session = startSession(repository);
  expect(JSON.stringify(session.write('a.py', UNDEFINED))).toContain('F821');
  expect(JSON.stringify(session.stop())).toContain('F821');
  expectBlock(repository.save().push(), 'a.py:1', 'F821');
});
