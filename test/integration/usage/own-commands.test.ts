// The project's commands decide which tool runs, on what, and with which flags.
import { describe, expect, test } from 'vitest';
import { startSession } from '../../support/agent-session.ts';
import { expectBlock, expectPass, gated, QUICK_TSCONFIG } from '../../support/git-hooks.ts';
import { CLEAN, emptyRepository, installed, TYPE_ERROR } from '../../support/projects.ts';

const ESLINT = 'export default [{ rules: { "no-alert": "warn", "no-debugger": "error", "prefer-const": "error" } }];\n';

function project(scripts, packages, files) {
  return emptyRepository()
    .write({ 'package.json': { name: 'sample', type: 'module', scripts }, ...files })
    .withPackages(...packages);
}

function python(programs, files) {
  return gated(
    emptyRepository()
      .withPrograms(...programs)
      .write(files),
  ).withRemote();
}

function expectBothPass(repository, files) {
  expectPass(repository.stage(files).commit());
  expectPass(repository.push());
}

function expectBothBlocked(repository, files, ...said) {
  expectBlock(repository.stage(files).commit(), ...said);
  expectBlock(repository.save().push(), ...said);
}

describe('flags', () => {
  test('a config that a script names is used', () => {
    const repository = project({ lint: 'oxlint -c conf/lint.json "src/a.js" src' }, ['oxlint'], {
      'conf/lint.json': { rules: { 'no-console': 'error' } },
      'src/a.js': CLEAN,
    });
    expectBothBlocked(gated(repository).withRemote(), { 'src/a.js': `${CLEAN}console.log(value);\n` }, 'no-console');
  });

  test('under --max-warnings 0 a new warning blocks, and an old one does not', () => {
    const files = { 'eslint.config.js': ESLINT, 'src/old.js': 'alert(1);\n' };
    const repository = gated(project({ lint: 'eslint "src/**/*.js" --max-warnings 0' }, ['eslint'], files));
    expectBothPass(repository.withRemote(), { 'src/old.js': `alert(1);\n${CLEAN}`, 'other/a.js': 'debugger;\n' });
    expectBothBlocked(repository, { 'src/new.js': 'alert(2);\n' }, 'src/new.js:1', 'no-alert');
  });

  test("a warning blocks where the tool's own config makes it fail", () => {
    const repository = python(['ty'], { 'ty.toml': '[terminal]\nerror-on-warning = true\n', 'a.py': 'x = 1\n' });
    expectBothBlocked(repository, { 'a.py': 'x: int = 2  # ty: ignore[invalid-assignment]\n' }, 'unused');
  });

  test('--type-aware finds a floating promise, and makes its directive a used one', () => {
    const rule = 'typescript/no-floating-promises';
    const save = 'export async function save() {}\n';
    const repository = project({ lint: 'oxlint --type-aware src' }, ['oxlint', 'oxlint-tsgolint'], {
      '.oxlintrc.json': { rules: { [rule]: 'error' }, options: { reportUnusedDisableDirectives: 'error' } },
      'tsconfig.json': { compilerOptions: { strict: true, target: 'es2022', types: [] } },
      'src/a.ts': save,
    });
    gated(repository);
    expectPass(repository.stage({ 'src/a.ts': `${save}// oxlint-disable-next-line ${rule}\nsave();\n` }).commit());
    expectBlock(repository.stage({ 'src/a.ts': `${save}save();\n` }).commit(), 'no-floating-promises');
  });

  test('a changed command holds for the commit that changes it', () => {
    const files = { 'eslint.config.js': ESLINT, 'src/a.js': CLEAN };
    const repository = gated(project({ lint: 'eslint src' }, ['eslint'], files));
    expectPass(repository.stage({ 'src/a.js': 'alert(1);\n' }).commit());
    const stricter = repository.read('package.json').replace('eslint src', '$& --max-warnings=0');
    expectPass(repository.write({ 'package.json': stricter }).stage({ 'src/b.js': 'alert(2);\n' }).commit());
    expectBlock(repository.stage({ 'package.json': stricter, 'src/c.js': 'alert(3);\n' }).commit(), 'src/c.js:1');
  });

  test("a checker gets the Makefile's paths", () => {
    const twins = { 'examples/one/main.py': 'print(1)\n', 'examples/two/main.py': 'print(1)\n' };
    const repository = python(['mypy'], { Makefile: 'types:\n\tmypy src\n', 'src/app/__init__.py': '', ...twins });
    expectBothPass(repository, { 'src/app/__init__.py': 'X = 1\n' });
    expectBlock(repository.stage({ 'src/app/__init__.py': 'X: int = "2"\n' }).commit(), 'assignment');
  });
});

describe('old debt', () => {
  test('an old needless directive blocks nothing', () => {
    const repository = project({}, ['oxlint'], {
      '.oxlintrc.json': { options: { reportUnusedDisableDirectives: 'error' } },
      'src/old.js': `// oxlint-disable-next-line no-debugger\n${CLEAN}`,
    });
    expectBothPass(gated(repository).withRemote(), { 'src/new.js': CLEAN });
  });

  test("what ESLint's suppressions file holds is neither reported nor fixed", () => {
    const old = 'let a = 1;\nexport { a };\n';
    const repository = project({}, ['eslint'], { 'eslint.config.js': ESLINT, 'src/a.js': old });
    repository.must('node_modules/.bin/eslint', ['--suppress-all']);
    expect(startSession(installed(repository)).write('src/a.js', old + CLEAN)).toBeUndefined();
    expectPass(repository.stage({ 'src/a.js': old + CLEAN }).commit());
    expect(repository.committed('src/a.js')).toBe(old + CLEAN);
  });

  test('an error stays old when the count in its message changes', () => {
    const taking = (name, count) => `def ${name}(${[...'abcdeghi'.slice(0, count)].join(', ')}):\n    return a\n`;
    const repository = python(['ruff'], { 'ruff.toml': 'lint.select = ["PLR0913"]\n', 'a.py': taking('f', 8) });
    expectPass(repository.stage({ 'a.py': taking('f', 7) }).commit());
    expectBlock(repository.stage({ 'a.py': `${taking('f', 7)}\n\n${taking('other', 7)}` }).commit(), 'PLR0913');
  });
});

describe('several projects', () => {
  test('one that is not installed blocks only changes to itself', () => {
    const repository = project({}, ['typescript'], {
      'tsconfig.json': QUICK_TSCONFIG,
      'src/a.ts': CLEAN,
      'examples/demo/package.json': { scripts: { typecheck: 'tsc --no-such-flag' }, dependencies: { absent: '1' } },
      'examples/demo/tsconfig.json': QUICK_TSCONFIG,
      'examples/demo/src/main.ts': 'export { draw } from "absent";\n',
      'test/samples/bad/go.mod': 'not a module\n',
      'test/samples/bad/bad.go': 'not a program\n',
    });
    expectBothPass(gated(repository).withRemote(), { 'src/b.ts': CLEAN });
    expectBlock(repository.stage({ 'examples/demo/src/more.ts': CLEAN }).commit(), 'no-such-flag');
    repository.git('reset', '--quiet', '--hard');
    expectBothBlocked(repository, { 'src/b.ts': TYPE_ERROR }, 'TS2322');
  });

  test('a change to one member of a uv workspace is judged with the others', () => {
    const repository = python(['mypy'], {
      'pyproject.toml': '[tool.uv.workspace]\nmembers = ["low", "high"]\n',
      'low/pyproject.toml': '[tool.mypy]\n',
      'low/low/__init__.py': 'ONE = 1\n',
      'high/pyproject.toml': '[tool.mypy]\nmypy_path = "../low"\n',
      'high/high/__init__.py': 'from low import ONE\n',
    });
    expectBothBlocked(repository, { 'low/low/__init__.py': 'UNO = 1\n' }, 'high/high/__init__.py:1');
  });

  test('the config of a tool that is neither used nor installed blocks nothing', () => {
    const repository = python([], { 'extras/pylintrc': '[MAIN]\njobs=1\n', 'extras/tool.py': 'x = 1\n' });
    expectPass(repository.stage({ 'extras/tool.py': 'x = 2\n' }).commit(), 'pylint did not run');
    expectPass(repository.push());
  });
});

test('a push runs a linter once, on changed and unchanged files together', () => {
  const counting = `import fs from "node:fs";\nfs.appendFileSync(process.env.HOME + "/runs", "x");\n${ESLINT}`;
  const repository = gated(project({}, ['eslint'], { 'eslint.config.js': counting, 'src/a.js': CLEAN })).withRemote();
  const runs = `${repository.sandbox.home}/runs`;
  expectPass(
    repository
      .save({ 'src/b.js': CLEAN })
      .write({ [runs]: '' })
      .push(),
  );
  expect(repository.read(runs)).toBe('x');
});
