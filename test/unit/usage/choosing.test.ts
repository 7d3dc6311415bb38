import { describe, expect, test } from 'vitest';
import { projectOf, scripts, workflow } from './project.ts';

const TREE = { 'src/a.js': '', 'src/a.py': '', 'tests/a.py': '', 'tools/a.js': '' };
const RUFF = { 'pyproject.toml': '[tool.ruff]\n' };
const project = (files, options = {}) => projectOf({ ...TREE, ...files }, options);
const make = (recipes) => ({
  Makefile: Object.entries(recipes)
    .map(([name, line]) => `${name}:\n\t${line}\n`)
    .join(''),
});

describe('a command', () => {
  test('keeps a tool to its paths', () => {
    const { checksOf } = project({
      ...scripts({ lint: 'eslint src && prettier -c src' }),
      'eslint.config.js': '',
      '.prettierrc': '',
    });
    expect(checksOf('src/a.js')).toEqual(['lint: eslint', 'format: prettier']);
    expect(checksOf('tools/a.js')).toEqual([]);
  });

  test('takes its role from a tool that is only configured, in its own language', () => {
    const { checksOf } = project({ ...make({ lint: 'flake8' }), pylintrc: '', 'eslint.config.js': '' });
    expect(checksOf('src/a.py')).toEqual(['lint: flake8']);
    expect(checksOf('src/a.js')).toEqual(['lint: eslint']);
  });

  test('that only formats leaves its tool no other role', () => {
    expect(project({ ...RUFF, ...make({ fmt: 'ruff format' }) }).checksOf('src/a.py')).toEqual(['format: ruff']);
  });

  test('of an unknown formatter keeps ours away', () => {
    expect(project({ ...scripts({ format: 'dprint fmt' }), '.prettierrc': '' }).checksOf('src/a.js')).toEqual([]);
  });

  test('that cannot be read leaves the tool on its defaults', () => {
    expect(project({ ...workflow('eslint $FLAGS'), 'eslint.config.js': '' }).checksOf('src/a.js')).toEqual([
      'lint: eslint',
    ]);
  });

  test('that may fail is not run', () => {
    const files = { ...workflow('flake8 --select E9', 'flake8 --exit-zero', 'pylint src || true'), pylintrc: '' };
    expect(project(files).checksOf('src/a.py')).toEqual(['lint: flake8 --select E9']);
  });
});

describe('where commands disagree', () => {
  test('all that CI and hooks run count, and a task does not', () => {
    const files = { ...workflow('flake8 -a'), '.husky/pre-push': 'flake8 -b', ...make({ lint: 'flake8 -c' }) };
    expect(project(files).checksOf('src/a.py')).toEqual(['lint: flake8 -b', 'lint: flake8 -a']);
  });

  test('a task counts for the files that CI leaves out', () => {
    const files = { ...workflow('flake8 -a src'), ...make({ lint: 'flake8 -c' }) };
    expect(project(files).checksOf('tests/a.py')).toEqual(['lint: flake8 -c']);
  });

  test('a tool runs once for a command that only adds that warnings fail', () => {
    const files = scripts(
      {
        lint: 'eslint . --max-warnings 0',
        'lint:fix': 'eslint . --fix --quiet',
        'lint:experimental': 'eslint -c new.js',
      },
      { 'lint-staged': { '*.js': 'eslint --fix' } },
    );
    expect(project(files).checksOf('src/a.js')).toEqual(['lint: eslint --max-warnings 0']);
  });
});

test.each([
  ['enforced', workflow('ruff format --check')],
  ['task', make({ lint: 'ruff format --check' })],
  [undefined, make({ fmt: 'ruff format' })],
  [undefined, make({ lint: 'ruff check' })],
  [undefined, {}],
])('formatting is demanded as %s by %j', (demand, files) => {
  const checks = project({ ...RUFF, ...files }).fileChecks('src/a.py');
  expect(checks.filter(({ roles }) => roles.includes('format')).map((check) => check.demand)).toEqual([demand]);
});

test("pre-commit's files and exclude are a hook's scope", () => {
  const hooks = [{ id: 'ruff-check', files: '(?x)^( src | lib )/' }];
  const config = { exclude: '_old\\.py$', repos: [{ repo: 'https://hooks.example/ruff', rev: 'v1', hooks }] };
  const { checksOf } = project({ '.pre-commit-config.yaml': config });
  expect(['src/a.py', 'src/a_old.py', 'tests/a.py'].map(checksOf)).toEqual([['lint: ruff'], [], []]);
});

describe('hookwright.yml', () => {
  const checks = (ruff, file = 'src/a.py') =>
    project({ ...RUFF, ...make({ lint: 'ruff check -a src && black --check .' }) }, { tools: { ruff } }).checksOf(file);

  test.each([
    [true, ['lint: ruff -a', 'format: black']],
    [false, ['format: black']],
    [{ lint: false }, ['format: black']],
    [{ format: true }, ['lint: ruff -a', 'format: ruff']],
    [{ args: ['--preview'] }, ['lint: ruff -a --preview', 'format: black']],
  ])('ruff: %j', (settings, expected) => {
    expect(checks(settings)).toEqual(expected);
  });

  test('lint: true and files reach beyond the paths of a command', () => {
    expect(checks({}, 'tests/a.py')).toEqual(['format: black']);
    expect(checks({ lint: true }, 'tests/a.py')).toContain('lint: ruff');
    expect(checks({ files: '*.py' }, 'tests/a.py')).toContain('lint: ruff -a');
  });

  test('typecheck turns a checker on beside the one that a command runs, or off', () => {
    const files = { ...make({ types: 'mypy src' }), 'pyrightconfig.json': {} };
    expect(project(files).checksAfter('src/a.py')).toEqual(['typecheck: mypy src']);
    const tools = { pyright: { typecheck: true }, mypy: { typecheck: false } };
    expect(project(files, { tools }).checksAfter('src/a.py')).toEqual(['typecheck: pyright']);
  });
});

describe('a missing program', () => {
  test.each([
    [{ 'requirements.txt': 'pylint\n' }, ['lint: pylint']],
    [workflow('pylint src'), ['lint: pylint']],
    [{}, []],
  ])('is required by %j: %j', (files, expected) => {
    const { checksOf, notes } = project({ pylintrc: '', ...files }, { missing: ['pylint'] });
    expect(checksOf('src/a.py')).toEqual(expected);
    expect(notes).toHaveLength(1 - expected.length);
  });

  test('replaces nothing', () => {
    const files = { 'go.mod': '', '.golangci.yml': '' };
    expect(project(files).checksAfter('a.go')).toEqual(['lint: golangci-lint']);
    expect(project(files, { missing: ['golangci-lint'] }).checksAfter('a.go')).toEqual(['lint: go-vet']);
  });
});

describe('whole-project checks', () => {
  const typescript = (folder, rest = {}) => ({
    [`${folder}tsconfig.json`]: { include: ['.'] },
    [`${folder}package.json`]: { devDependencies: { typescript: '5' }, ...rest },
  });

  test('leave an independent project alone until it changes', () => {
    const { checksAfter } = project({
      ...typescript(''),
      ...typescript('demo/'),
      ...workflow('tsc', 'cd demo && tsc'),
    });
    expect(checksAfter('src/a.ts')).toEqual(['typecheck: tsc']);
    expect(checksAfter('demo/a.ts')).toContain('typecheck: tsc in demo');
  });

  test.each(['testdata/bad', 'test/samples/bad', 'pkg/__fixtures__/bad', 'action/node_modules/@a/b'])(
    'never take %s for a project',
    (folder) => {
      expect(project({ [`${folder}/go.mod`]: '' }).checksAfter(`${folder}/a.go`)).toEqual([]);
    },
  );

  test.each([
    [
      'a.py',
      'typecheck: mypy',
      { 'pyproject.toml': '[tool.uv.workspace]\nmembers = ["libs/*"]' },
      'pyproject.toml',
      '[tool.mypy]',
    ],
    ['a.go', 'lint: go-vet', { 'go.work': 'use (\n\t./libs/a // first\n\t./libs/b\n)' }, 'go.mod', ''],
  ])('reach all members of a workspace from %s', (file, check, top, manifest, text) => {
    const members = { [`libs/a/${manifest}`]: text, [`libs/b/${manifest}`]: text };
    expect(project({ ...top, ...members }).checksAfter(`libs/a/${file}`)).toEqual([
      `${check} in libs/a`,
      `${check} in libs/b`,
    ]);
    expect(project(members).checksAfter(`libs/a/${file}`)).toEqual([`${check} in libs/a`]);
  });

  test.each(['npm run build', 'npx tsc -b'])("use the project's compiler, and CI's %s only at a push", (build) => {
    const manifest = {
      scripts: { test: 'tsc -p tsconfig.json', build: 'tsc -b' },
      devDependencies: { typescript: '5', '@typescript/native-preview': '7' },
    };
    const { checksAfter } = project({ ...typescript('', manifest), ...workflow(build) });
    expect(checksAfter('src/a.ts')).toEqual(['typecheck: tsc -p tsconfig.json']);
    expect(checksAfter('src/a.ts', true)).toContain('typecheck: tsc -b');
  });

  test('do not run a checker whose only command does another job', () => {
    expect(
      project({ ...workflow('pyright --verifytypes a'), 'pyrightconfig.json': {} }).checksAfter('src/a.py'),
    ).toEqual([]);
  });
});
