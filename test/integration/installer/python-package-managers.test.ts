import { expect, test } from 'vitest';
import { expectCommitRefused, expectVerdict } from '../../support/gates.ts';
import { emptyRepository, installed } from '../../support/projects.ts';
import { online } from '../../support/registries.ts';
import { variants } from '../../support/variants.ts';

const PYPROJECT = '[project]\nname = "sample"\nversion = "1"\nrequires-python = ">=3.9"\n';

function expectRuffGates(repository) {
  expectCommitRefused(repository, { 'bad.py': 'print(missing)\n' }, 'F821');
  expectVerdict(repository.stage({ 'good.py': 'value=1\n' }).write({ 'main.py': 'def' }).commit(), 'pre-commit passed');
  expect(repository.committed('good.py')).toBe('value = 1\n');
  expectVerdict(repository.push(['origin', 'HEAD:refs/heads/good']), 'pre-push passed');
}

test.each(
  variants([
    ['uv', { 'pyproject.toml': `${PYPROJECT}\n[tool.uv]\npackage = false\n` }],
    ['poetry', { 'pyproject.toml': `${PYPROJECT}\n[tool.poetry]\npackage-mode = false\n` }],
    ['pip', { 'requirements.txt': '' }],
  ]),
)('%s: --with ruff installs it, and commits find it with no environment active', (manager, files) => {
  const repository = online(emptyRepository()).write({ ...files, 'main.py': 'print(1)\n' });
  // Not every system Python can make a virtual environment, but the one that made the test tools can.
  repository.withPrograms(manager === 'pip' ? 'python3' : manager);
  installed(repository, '--git-only', '--with', 'ruff').withRemote();
  expect(repository.exists('.venv')).toBe(manager !== 'poetry');
  expect(repository.git('ls-files', '.venv')).toBe('');
  expectRuffGates(repository);
});

test('with Ruff on the PATH and no package.json, one command gates a fresh clone', () => {
  const repository = emptyRepository().withPrograms('ruff').write({ 'ruff.toml': '', 'main.py': 'print(1)\n' });
  const clone = installed(repository, '--git-only').clone();
  clone.must('node', ['.hookwright/hookwright', 'install']);
  expectRuffGates(clone);
});
