import { statSync, utimesSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startSession } from '../../support/agent-session.ts';
import { fakeGithubToken } from '../../support/fake-secrets.ts';
import { configure, expectBlock, expectPass, keptCopies, QUICK_TSCONFIG } from '../../support/git-hooks.ts';
import { CLEAN, emptyRepository, installed, TYPE_ERROR } from '../../support/projects.ts';
import { noting, takeRuns } from '../../support/slow-tools.ts';
import { variants } from '../../support/variants.ts';

const ESLINT_CONFIG = `require("node:fs").appendFileSync(process.env.HOME + "/runs", "eslint\\n");
module.exports = [{ files: ["src/*.ts"], rules: { "no-debugger": "error", "no-unused-vars": "warn" } }];
`;
const USES_DEPENDENCY = 'import { count } from "dependency";\nexport const value = count * 2;\n';
const TYPES = 'node_modules/dependency/lib/index.d.ts';

function project(files = {}, typecheck = `${noting('tsc')} && tsc --noEmit`) {
  const repository = emptyRepository().write({
    'package.json': { private: true, scripts: { typecheck } },
    'hookwright.yml': { version: 1, agent: { keepWarm: false } },
    'eslint.config.js': ESLINT_CONFIG,
    'tsconfig.json': QUICK_TSCONFIG,
    '.gitignore': 'generated.ts\n',
    'src/index.ts': CLEAN,
    'node_modules/dependency/package.json': { name: 'dependency', types: 'lib/index.d.ts' },
    [TYPES]: 'export const count: number;\n',
    ...files,
  });
  return installed(repository.withPackages('eslint', 'typescript5'));
}

/** The agent writes the files and passes Stop. Then they are staged. */
function afterTurn(repository, files = { 'src/a.ts': USES_DEPENDENCY }) {
  const session = startSession(repository);
  session.run(`tee ${Object.keys(files).join(' ')}`, files);
  expect(session.stop()).toBeUndefined();
  takeRuns(repository);
  repository.git('add', '--all');
  return repository;
}

test("Stop's verdicts serve the commit, and the commit's the push, whatever PATH each has", () => {
  const repository = afterTurn(project().withRemote());
  const env = { PATH: `/nowhere:${repository.sandbox.env.PATH}` };
  expectPass(repository.commit([], { env }), 'eslint (passed before)', 'typecheck (passed before)');
  expect(takeRuns(repository)).toEqual([]);
  // It lints the files that the commit did not have.
  expectPass(repository.push(), 'typecheck (passed before)');
  expect(takeRuns(repository)).toEqual(['eslint']);
});

test('a check by hand runs every tool', () => {
  const repository = afterTurn(project());
  expectPass(repository.hookwright(['check', '--staged']));
  expect(takeRuns(repository)).toEqual(['eslint', 'tsc']);
});

test('of two commands that differ only in how strict they are, the stricter one runs', () => {
  const workflow = 'on: push\njobs:\n  lint:\n    runs-on: ubuntu-latest\n    steps:\n';
  const steps = ['eslint src', 'eslint src --max-warnings 0']
    .map((command) => `      - run: npx ${command}\n`)
    .join('');
  const repository = project({ '.github/workflows/ci.yml': workflow + steps });
  expectPass(repository.stage({ 'src/a.ts': CLEAN }).commit());
  expect(takeRuns(repository)).toEqual(['eslint', 'tsc']);
  expectBlock(repository.stage({ 'src/b.ts': 'const unused = 1;\nexport {};\n' }).commit(), 'no-unused-vars');
});

test('a script that builds first ends before the linter starts, and its output voids no verdict', () => {
  const build = 'rm -rf dist && sleep 1 && mkdir dist && echo "{}" >dist/rules.json';
  const repository = project({
    '.gitignore': 'dist\n',
    'eslint.config.js': `${ESLINT_CONFIG}require("./dist/rules.json");\n`,
    'package.json': { scripts: { build, typecheck: 'npm run build && tsc --noEmit' } },
  });
  expectPass(afterTurn(repository).commit(), 'eslint (passed before)', 'typecheck (passed before)');
  afterTurn(repository, { 'src/b.ts': CLEAN }).write({ 'dist/rules.json': '[]' });
  expect(repository.commit().output).not.toContain('passed before');
});

test('a partial commit is other content', () => {
  const repository = afterTurn(project(), {
    'src/a.ts': 'export { value } from "./b";\n',
    'src/b.ts': CLEAN,
  });
  repository.git('rm', '--quiet', '--cached', 'src/b.ts');
  expectBlock(repository.commit(), 'TS2307');
});

test.each(
  variants([
    ['a package is patched in place', (each) => each.write({ [TYPES]: 'export const count: string;\n' })],
    [
      'a package is patched and keeps its time',
      (each) => {
        const { atime, mtime } = statSync(each.path(TYPES));
        utimesSync(each.write({ [TYPES]: 'export const count: string;\n' }).path(TYPES), atime, mtime);
      },
    ],
    ['a file of a package is deleted', (each) => each.remove(TYPES)],
    ['an ignored file is generated', (each) => each.write({ 'src/generated.ts': TYPE_ERROR })],
    ['a variable sets a tool up', (each) => Object.assign(each.sandbox.env, { NODE_ENV: 'production' })],
    [
      'another Node comes first on PATH',
      (each) => each.write({ '../bin/node': `#!/bin/sh\nexec '${process.execPath}' "$@"\n` }),
    ],
  ]),
)('the checks run again once %s', (_, change) => {
  const repository = afterTurn(project());
  change(repository);
  expect(repository.commit().output).not.toContain('passed before');
  expect(takeRuns(repository)).toEqual(expect.arrayContaining(['eslint', 'tsc']));
});

test.each([
  ['a program that the script calls', 'own-check', '../bin/own-check', '#!/bin/sh\nexit 1\n'],
  ['a dependency beside the repository', 'tsc --noEmit', '../beside/index.ts', TYPE_ERROR],
])('the checks run again once %s has changed', (_, typecheck, path, text) => {
  const files = {
    '../bin/own-check': '#!/bin/sh\nexit 0\n',
    '../beside/index.ts': CLEAN,
    'tsconfig.json': QUICK_TSCONFIG.replace('["src"]', '["src", "../beside"]'),
  };
  const repository = afterTurn(project(files, typecheck)).write({ [path]: text });
  expect(repository.commit().output).not.toContain('typecheck (passed before)');
});

test('no verdict is kept of a file that was another while the tool ran', () => {
  const swap = 'cp src/a.ts "$HOME/a" && echo >src/a.ts && tsc --noEmit && cp "$HOME/a" src/a.ts';
  const repository = project(
    { 'check.sh': `if [ -e "$HOME/a" ]; then tsc --noEmit; else ${swap}; fi\n` },
    'sh check.sh',
  );
  configure(repository, { tools: { eslint: false } });
  expectBlock(afterTurn(repository, { 'src/a.ts': TYPE_ERROR }).commit(), 'TS2322');
});

test('no verdict is taken once a step has generated files', () => {
  const step = { name: 'generate', run: ['sh', '-c', 'echo "export const n: string = 1;" >src/generated.ts'] };
  const repository = configure(project(), { agent: { keepWarm: false }, git: { 'pre-commit': [step] } });
  expectBlock(afterTurn(repository).write({ 'untracked.txt': '' }).commit(), 'src/generated.ts');
});

test('a pass with old errors serves too, and a refusal does not', () => {
  const repository = project({ 'src/old.ts': 'debugger;\nexport const old = "text" * 2;\n' });
  afterTurn(repository, { 'src/old.ts': `${repository.read('src/old.ts')}export const more = 1;\n` });
  expectPass(repository.commit(), 'eslint (passed before)', 'typecheck (passed before)', '2 old errors');
  expect(takeRuns(repository)).toEqual([]);

  const session = startSession(repository);
  session.run('tee src/new.ts', { 'src/new.ts': 'debugger;\nexport {};\n' });
  expect(session.stop().decision).toBe('block');
  repository.git('add', '--all');
  expectBlock(repository.commit(), 'src/new.ts:1:1');
});

test('an unused variable that a commit passed with is old at the next Stop', () => {
  const unused = 'const unused = 1;\nexport {};\n';
  const repository = project().stage({ 'src/a.ts': unused });
  expectPass(repository.commit());
  afterTurn(repository, { 'src/a.ts': `${unused}export const more = 1;\n` });
});

test("a subagent's Stop, which lets unused code be, vouches for no file", () => {
  const repository = project({
    'eslint.config.js': ESLINT_CONFIG.replace('"no-unused-vars": "warn"', '"prefer-const": "error"'),
  });
  const subagent = startSession(repository).subagent('helper');
  subagent.write('src/a.ts', 'let value = 1;\nexport { value };\n');
  expect(subagent.stop()).toBeUndefined();
  repository.git('add', '--all');
  expectPass(repository.commit(), 'fixed src/a.ts');
});

test('Stop stores no file in git to name its tree', () => {
  const repository = project();
  const token = fakeGithubToken();
  const objects = () => repository.git('count-objects');
  const before = objects();
  const session = startSession(repository);
  repository.write({ 'notes.json': { token } });
  session.run('tee src/a.ts', { 'src/a.ts': CLEAN });
  session.stop();
  expect(takeRuns(repository)).toEqual(['eslint', 'tsc']);
  expect([objects(), keptCopies(repository, token)]).toEqual([before, []]);
});

test('lint and typecheck run side by side at Stop, and a fix starts the typecheck again', () => {
  // Each waits for the other to have started.
  const meeting = (own, other) => `touch "$HOME/${own}"; while [ ! -e "$HOME/${other}" ]; do sleep 0.02; done`;
  const files = {
    'types.sh': `${meeting('types', 'lint')}\ntsc --noEmit\n`,
    'lint.sh': `${meeting('lint', 'types')}\nsleep 1\n! grep -q FIXME "$@" || sed -i 's/1; .. FIXME/"text";/' "$@"\n`,
  };
  const tools = { eslint: false, fixer: { files: 'src/*.ts', fix: ['sh', 'lint.sh', '{files}'] } };
  const repository = configure(project(files, 'sh types.sh'), { timeout: 30, tools });
  const session = startSession(repository);
  session.run('tee src/a.ts', { 'src/a.ts': CLEAN });
  expect(session.stop()).toBeUndefined();

  session.run('tee src/a.ts', { 'src/a.ts': 'export const value: number = 1; // FIXME\n' });
  expect(session.stop().reason).toContain('TS2322');
});
