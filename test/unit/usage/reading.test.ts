import { describe, expect, test } from 'vitest';
import { adjustForReporting } from '../../../src/usage/read/adjust.ts';
import { described, projectOf, scripts, workflow } from './project.ts';

const TREE = { 'src/a.ts': '', 'src/app/a.py': '', 'tests/a.py': '', 'web/a.ts': '', 'conf/lint.json': '' };
const usageOf = (files) => projectOf({ ...TREE, ...files }).usage('');
const usesIn = (files) => [...new Set(usageOf(files).uses.map(described))];

describe('a command line', () => {
  test.each([
    ['eslint --fix --cache -f stylish --max-warnings 0 src', 'lint: eslint --max-warnings 0 src'],
    ['oxlint -c conf/lint.json --type-aware ./src/', 'lint: oxlint -c conf/lint.json --type-aware src'],
    ['prettier --single-quote src --write', 'format: prettier --single-quote src'],
    ['biome ci --formatter-enabled=false', 'lint: biome'],
    ['cross-env A=1 npx --yes eslint@9 .', 'lint: eslint .'],
    ['uv run --only-group lint python -m ruff format --diff', 'format: ruff'],
    ['cd web && node_modules/.bin/eslint .', 'lint: eslint . in web'],
    ['FILES="src tests"; mypy --strict $FILES', 'typecheck: mypy --strict src tests'],
    ['cargo +stable clippy --fix -- -D warnings', 'lint: clippy -- -D warnings'],
    ['cargo fmt --all -- --check', 'format: rustfmt'],
    ['test -z "$(gofmt -s -l src)"', 'format: gofmt -s src'],
    ['go vet -tags e2e $(go list ./...)', 'lint: go-vet -tags e2e ./...'],
    ["git ls-files '*.sh' | xargs shellcheck -S warning", 'lint: shellcheck -S warning **/*.sh'],
    ['astro check --tsconfig conf/lint.json', 'typecheck: astro-check --tsconfig conf/lint.json'],
  ])('%s', (line, use) => {
    expect(usesIn(workflow(line))).toEqual([use]);
  });

  test.each(['eslint --version', 'echo eslint src', 'tsc --watch', 'tsc --diagnostics', 'cd $DIR && eslint .'])(
    '%s is no check',
    (line) => {
      expect(usesIn(workflow(line))).toEqual([]);
    },
  );

  test.each(['eslint $FLAGS src', 'pyright --verifytypes app', 'dprint check', 'staticcheck ./...'])(
    '%s is reported as not covered',
    (line) => {
      const { uses, gaps } = usageOf(workflow(line));
      expect(uses).toEqual([]);
      expect(gaps.map(({ command }) => command)).toEqual([line.replace('$FLAGS', '…')]);
    },
  );
});

describe('the files that hold commands', () => {
  const RUFF = 'ruff check --select F src';
  const hook = (fields) => ({ repos: [{ repo: 'local', hooks: [{ id: 'a', language: 'system', ...fields }] }] });

  test.each([
    ['package.json', 4, scripts({ test: 'run-p lint:*', 'lint:py': RUFF })],
    ['package.json', 4, scripts({ check: 'concurrently "npm:inner" -n a', inner: RUFF })],
    [
      'Makefile',
      5,
      { Makefile: 'RUFF := ruff check\nDIRS ?= src\ncheck: lint\nlint:\n\t@$(RUFF) --select F $(DIRS)\n' },
    ],
    ['justfile', 3, { justfile: 'dir := "src"\nlint *args:\n  uv run ruff check --select F {{dir}} {{args}}\n' }],
    ['Taskfile.yml', 4, { 'Taskfile.yml': `tasks:\n  lint:\n    cmds:\n      - ${RUFF}\n` }],
    ['tox.ini', 3, { 'tox.ini': '[testenv:lint]\ncommands =\n  ruff check --select F {posargs:src}\n' }],
    ['pyproject.toml', 2, { 'pyproject.toml': `[tool.poe.tasks]\nlint = "${RUFF}"\n` }],
    ['pyproject.toml', 2, { 'pyproject.toml': `[tool.pdm.scripts]\nlint = { cmd = "${RUFF}" }\n` }],
    ['pyproject.toml', 2, { 'pyproject.toml': `[tool.hatch.envs.lint.scripts]\ncheck = ["${RUFF}"]\n` }],
    [
      'noxfile.py',
      3,
      { 'noxfile.py': '@nox.session\ndef lint(session):\n    session.run("ruff", "check", "--select", "F", "src")\n' },
    ],
    ['lefthook.yml', 3, { 'lefthook.yml': `pre-push:\n  jobs:\n    - run: ${RUFF}\n` }],
    ['.husky/pre-commit', 2, { '.husky/pre-commit': `set -e\n${RUFF}\n` }],
    ['.gitlab-ci.yml', 3, { '.gitlab-ci.yml': `lint:\n  script:\n    - ${RUFF}\n` }],
    [
      'bin/check',
      4,
      {
        ...workflow('bin/check src'),
        'bin/check': '#!/bin/sh -e\ncd "$(dirname "$0")/.."\nX=F\nruff check --select $X "$1"\n',
      },
    ],
  ])('%s, line %i', (file, line, files) => {
    expect(usesIn(files)).toEqual(['lint: ruff --select F src']);
    expect(usageOf(files).uses[0].source).toEqual({ file, line });
  });

  test('a pre-commit hook has its arguments, and an environment unless it is a system one', () => {
    const use = (fields) => usageOf({ '.pre-commit-config.yaml': hook({ entry: 'ruff check', ...fields }) }).uses[0];
    expect(use({ args: ['--select', 'F'] })).toMatchObject({ flags: ['--select', 'F'], hookSource: undefined });
    expect(use({ language: 'python', additional_dependencies: ['ruff'] }).hookSource.dependencies).toEqual(['ruff']);
  });

  test.each([
    'turbo run lint --',
    'pnpm -r lint',
    'npm run lint --workspaces',
    'nx run-many -t lint',
    'lerna run lint',
  ])('%s reaches the members of a workspace', (lint) => {
    const files = {
      ...scripts({ lint }, { workspaces: ['web'] }),
      'web/package.json': { scripts: { lint: 'eslint .' } },
    };
    expect(usesIn(files)).toEqual(['lint: eslint . in web']);
  });

  test('a published action stands for its command', () => {
    const step = { uses: 'golangci/golangci-lint-action@v8', with: { args: '--timeout 5m' } };
    expect(usesIn(workflow(step))).toEqual(['lint: golangci-lint --timeout 5m ./...']);
  });

  test('a workflow that judges no change says nothing', () => {
    const release = { on: { push: { tags: ['v*'] } }, jobs: { a: { steps: [{ run: RUFF }] } } };
    expect(usesIn({ '.github/workflows/release.yml': release })).toEqual([]);
  });

  test('tasks that call each other come to an end', () => {
    expect(usesIn({ ...scripts({ lint: `make lint && ${RUFF}` }), Makefile: 'lint:\n\tnpm run lint\n' })).toHaveLength(
      1,
    );
  });

  test.each([
    'package.json',
    'Makefile',
    'justfile',
    'tox.ini',
    'pyproject.toml',
    'lefthook.yml',
    '.pre-commit-config.yaml',
  ])('a broken %s says nothing', (file) => {
    expect(usageOf({ [file]: '{[ "$(\n\t: = {{' })).toEqual({ uses: [], gaps: [], scripts: [] });
  });
});

test('our own hook is no gap of a task that runs pre-commit', () => {
  const hook =
    '{ id: ours, entry: sh .hookwright/git-hook --via pre-commit pre-commit, pass_filenames: false, always_run: true }';
  const files = {
    Makefile: 'lint:\n\tpre-commit run -a\n',
    '.pre-commit-config.yaml': `repos: [{ repo: local, hooks: [${hook}] }]`,
  };
  expect(usageOf(files).gaps).toEqual([]);
});

test("make's foreach gives a command for each word", () => {
  const Makefile = 'DIRS = . web\nlint:\n\t@$(foreach dir,$(DIRS), \\\n\t\t(cd $(dir) && eslint .) &&) true\n';
  expect(usesIn({ Makefile })).toEqual(['lint: eslint .', 'lint: eslint . in web']);
});

test("make's own messages are no commands", () => {
  expect(usageOf({ Makefile: 'lint:\n\t$(info linting)\n\tflake8\n' })).toMatchObject({
    uses: [{ tool: 'flake8' }],
    gaps: [],
  });
});

test.each([
  ['turbo run typecheck --', 'turbo run typecheck --continue --'],
  ['turbo lint --continue=always', 'turbo lint --continue=always'],
  ['eslint --fix "a --fix b" | tee log', 'eslint "a --fix b" | tee log'],
  ['cd web && npx prettier -w .', 'cd web && npx prettier --check .'],
  ['echo "eslint --fix"', 'echo "eslint --fix"'],
  ['pnpm --filter web lint', 'pnpm --no-bail --filter web lint'],
  ['nx affected -t lint --base main', 'nx run-many -t lint'],
])('the script %s is run as %s', (line, run) => {
  expect(adjustForReporting(line)).toBe(run);
});
