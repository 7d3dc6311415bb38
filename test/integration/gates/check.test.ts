import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { configure, expectBlock, expectPass, gated, gatedTypescript } from '../../support/git-hooks.ts';
import { BIOME_CONFIG, CLEAN, LINT_ERROR, TYPE_ERROR, UNFORMATTED } from '../../support/projects.ts';

function check(repository, ...args) {
  const { code, stdout } = repository.hookwright(['check', '--json', ...args]);
  return { code, files: [...new Set(JSON.parse(stdout).findings.map(({ file }) => file))].sort() };
}

test('each selector picks its files', () => {
  const repository = gated().save({ 'src/old.ts': LINT_ERROR });
  repository.git('tag', 'base');
  repository.save({ 'src/committed.ts': LINT_ERROR }).stage({ 'src/staged.ts': LINT_ERROR });
  repository.write({ 'src/staged.ts': CLEAN, 'new/untracked.ts': LINT_ERROR, 'node_modules/ignored.ts': LINT_ERROR });
  const all = { code: 1, files: ['new/untracked.ts', 'src/committed.ts', 'src/old.ts'] };
  expect(check(repository)).toEqual(all);
  expect(check(repository, '--all')).toEqual(all);
  expect(check(repository, '--staged')).toEqual({ code: 1, files: ['src/staged.ts'] });
  expect(check(repository, '--since', 'base')).toEqual({ code: 1, files: ['new/untracked.ts', 'src/committed.ts'] });
  expect(check(repository, 'new')).toEqual({ code: 1, files: ['new/untracked.ts'] });
  expect(check(repository, '--cwd', 'src', 'old.ts')).toEqual({ code: 1, files: ['src/old.ts'] });
  expect(check(repository, 'src/index.ts')).toEqual({ code: 0, files: [] });
});

test('only --fix writes, and only to the selected files', () => {
  const repository = gated()
    .save({ 'src/old.ts': UNFORMATTED, 'src/tidy.ts': CLEAN })
    .stage({ 'src/staged.ts': UNFORMATTED });
  repository.write({ 'src/new.ts': UNFORMATTED });
  const texts = () => ['staged', 'new', 'old'].map((name) => repository.read(`src/${name}.ts`));
  for (const selector of [['--staged'], ['--since', 'HEAD'], ['--all']]) {
    expect(check(repository, ...selector).code).toBe(1);
  }
  expect(texts()).toEqual([UNFORMATTED, UNFORMATTED, UNFORMATTED]);
  expect(check(repository, '--staged', '--fix').code).toBe(0);
  expect([repository.git('show', ':src/staged.ts'), ...texts()]).toEqual([CLEAN, CLEAN, UNFORMATTED, UNFORMATTED]);
  expect(check(repository, '--since', 'HEAD', '--fix').code).toBe(0);
  expect(texts()).toEqual([CLEAN, CLEAN, UNFORMATTED]);
  expect(check(repository, '--all', '--fix').code).toBe(0);
  expect(texts()).toEqual([CLEAN, CLEAN, CLEAN]);
});

test('--since finds what a push would: old files that a change breaks, and a failing lint script', () => {
  const lenient = { ...BIOME_CONFIG, linter: { enabled: false } };
  const repository = gated().save({ 'biome.json': lenient, 'src/old.ts': LINT_ERROR });
  repository.write({ 'biome.json': BIOME_CONFIG });
  expect(check(repository, '--since', 'HEAD')).toEqual({ code: 1, files: ['src/old.ts'] });
  repository.save().write({ 'src/a.ts': CLEAN });
  expect(check(repository, '--since', 'HEAD')).toEqual({ code: 0, files: [] });
  const manifest = { ...JSON.parse(repository.read('package.json')), scripts: { lint: 'test ! -e src/a.ts' } };
  expectBlock(repository.write({ 'package.json': manifest }).hookwright(['check', '--since', 'HEAD']), '[lint failed]');
});

test("check runs the user's steps, and lets them write only with --fix", () => {
  const repository = configure(gated(), {
    git: {
      'pre-commit': [
        { name: 'sign', files: '*.txt', run: ['sh', '-c', 'echo signed >"$1"', 'sh', '{files}'] },
        { name: 'local', in: 'checkout', run: 'false' },
      ],
      'pre-push': [{ name: 'test', run: 'node .hookwright/hookwright check --all; test ! -e broken' }],
    },
  }).write({ 'a.txt': 'draft\n' });
  expectPass(repository.hookwright(['check', '--since', 'HEAD']), 'sign, test');
  expect(repository.read('a.txt')).toBe('draft\n');
  expectBlock(repository.write({ broken: '' }).hookwright(['check', '--all']), '[test failed]');
  expectPass(repository.hookwright(['check', '--fix', 'a.txt']), 'fixed a.txt');
  expect(repository.read('a.txt')).toBe('signed\n');
});

test('the committed script reports as JSON and as GitHub annotations', () => {
  const repository = gatedTypescript().write({ 'src/a,b.ts': TYPE_ERROR });
  const run = (args, env) => repository.run('node', ['.hookwright/hookwright', 'check', ...args], { env });
  const message = "Type 'string' is not assignable to type 'number'.";
  const finding = { file: 'src/a,b.ts', line: 1, column: 14, rule: 'TS2322', tool: 'tsc', severity: 'error', message };
  expect(JSON.parse(run(['--json'], { GITHUB_ACTIONS: 'true' }).stdout).findings).toEqual([finding]);
  const annotated = run([], { GITHUB_ACTIONS: 'true' });
  expect(annotated.code).toBe(1);
  expect(annotated.stdout).toContain(`\n::error file=src/a%2Cb.ts,line=1,col=14,title=tsc TS2322::${message}\n`);
  expect(run([]).stdout).not.toContain('::error');
});

test('exit code 2 means that the job could not be done', () => {
  const repository = gated();
  const misuses = [
    [['--since', 'nowhere'], 'fetch-depth'],
    [['--staged', '--all'], 'takes one selector'],
    [['missing.ts'], 'does not exist'],
    [['--unknown'], '--staged'],
    [['--cwd', '..'], 'not inside a git repository'],
  ];
  for (const [args, said] of misuses) {
    expect(repository.hookwright(['check', ...args])).toMatchObject({ code: 2, stderr: expect.stringContaining(said) });
  }
  rmSync(repository.path('node_modules'), { recursive: true });
  const { code, stdout } = repository.hookwright(['check', '--json']);
  expect(code).toBe(2);
  expect(JSON.parse(stdout).findings).toMatchObject([{ tool: 'biome', rule: 'could-not-run' }]);
});
