import { lstatSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fakeGithubToken } from '../../support/fake-secrets.ts';
import { gated, pausePoint, QUICK_TSCONFIG, untilEnded, writeSettings } from '../../support/git-hooks.ts';
import {
  biomeProject,
  CLEAN,
  emptyRepository,
  LINT_ERROR,
  TYPE_ERROR,
  typescriptProject,
  UNFORMATTED,
} from '../../support/projects.ts';
import { PROJECT, PYTHON_TOOLS } from '../../support/tools.ts';

const PROGRAM = join(PROJECT, 'bin/hookwright.js');

function rehearse(repository, ...args) {
  const { code, stdout, stderr } = repository.hookwright(['rehearse', '--json', ...args]);
  const report = JSON.parse(stdout);
  return { ...report, code, stderr, verdicts: report.commits?.map(({ verdict }) => verdict) };
}

/** Every file and folder of the sandbox: the work tree, all of .git, HOME and the temp folder. */
function everything({ sandbox }) {
  const visit = (path) => {
    const stat = lstatSync(path);
    if (stat.isDirectory()) return [path, ...readdirSync(path).flatMap((name) => visit(join(path, name)))];
    return stat.isFile() && !path.includes('/pause.') ? `${path} ${readFileSync(path, 'base64')}` : [];
  };
  return visit(sandbox.base);
}

function history(repository) {
  return repository
    .save({ 'src/a.ts': CLEAN }, 'Good')
    .save({ 'src/b.ts': LINT_ERROR }, 'Bad')
    .save({ 'src/c.ts': UNFORMATTED, 'src/b.ts': `${LINT_ERROR}export const more = 2;\n` }, 'Untidy');
}

test.each([
  ['before init', () => biomeProject().save()],
  ['after init', () => gated()],
])('%s it judges each commit against its parent, and changes nothing', (_, make) => {
  const repository = history(make()).stage({ 'src/staged.ts': UNFORMATTED }).write({ 'src/draft.ts': 'unsaved' });
  // Biome makes this for itself.
  mkdirSync(join(repository.sandbox.home, '.cache/biome'), { recursive: true });
  const before = everything(repository);
  const { code, commits, push, stderr } = rehearse(repository, '--commits', '3');
  expect(commits).toMatchObject([
    { subject: 'Good', verdict: 'passed', findings: [], rewritten: [], dependenciesDiffer: false },
    { subject: 'Bad', verdict: 'blocked', blockedAt: ['commit', 'push'], findings: [{ file: 'src/b.ts', line: 1 }] },
    { subject: 'Untidy', verdict: 'rewritten', rewritten: ['src/c.ts'], oldDebt: 1, ms: expect.any(Number) },
  ]);
  expect(commits[2].commit).toBe(repository.git('rev-parse', 'HEAD').trim());
  expect([code, push.verdict]).toEqual([1, 'blocked']);
  expect(stderr).toMatch(/^blocked .* Bad$/m);
  expect(everything(repository)).toEqual(before);
});

test('the report says why, and a subject stays text', () => {
  const repository = history(biomeProject().save()).save({}, '\u001b[2J%s $(touch x)');
  const { stdout } = repository.hookwright(['rehearse']);
  expect(stdout).toMatch(/^blocked +[\d.]+ s +\w{8} Bad\n +src\/b\.ts:1:1 error .*noDebugger/m);
  expect(stdout).toMatch(/^rewritten .* Untidy\n +would rewrite src\/c\.ts$/m);
  expect(stdout).toContain('\\u001b[2J%s $(touch x)');
  expect(stdout).toContain('5 commits: 3 passed, 1 rewritten, 1 blocked.');
});

test('a type check runs in a snapshot even when the work tree is clean', () => {
  const repository = typescriptProject().write({ 'tsconfig.json': QUICK_TSCONFIG });
  const scripts = { typecheck: 'touch built && tsc --noEmit' };
  repository.save({ 'package.json': { ...JSON.parse(repository.read('package.json')), scripts } });
  const { commits } = rehearse(repository.save({ 'src/a.ts': TYPE_ERROR }), '--commits', '1');
  expect(commits).toMatchObject([{ verdict: 'blocked', findings: [{ rule: 'TS2322' }] }]);
  expect(repository.exists('built')).toBe(false);
});

test('what only the push refuses is laid on the commit that brought it', () => {
  const rules = (level) => ({
    linter: { rules: { suspicious: { noDebugger: level } } },
    formatter: { enabled: false },
  });
  const repository = biomeProject()
    .save({ 'biome.json': rules('off'), 'src/old.ts': LINT_ERROR })
    .save({ 'biome.json': rules('error') })
    .save({ 'src/a.ts': CLEAN });
  expect(rehearse(repository, '--commits', '2').commits).toMatchObject([
    { verdict: 'blocked', blockedAt: ['push'], findings: [{ file: 'src/old.ts' }] },
    { verdict: 'passed' },
  ]);
  expect(repository.hookwright(['rehearse', '--commits', '2']).stdout).toMatch(
    /^blocked .* the push\n +\w{8} Save\n +src\/old\.ts:1:1 error .*\n\n/m,
  );
});

test('an error that the commit gate would have fixed does not block the push', () => {
  const repository = biomeProject()
    .save({ 'biome.json': { linter: { rules: { style: { useConst: 'error' } } }, formatter: { enabled: false } } })
    .save({ 'src/a.ts': 'let one = 1;\nexport const two = one + 1;\n' });
  expect(rehearse(repository, '--commits', '1')).toMatchObject({
    code: 0,
    verdicts: ['rewritten'],
    push: { verdict: 'passed', notes: ['with the fixes of the rewritten commits'] },
  });
});

test("secrets and rules count, and the user's steps are not run", () => {
  const secret = fakeGithubToken();
  const repository = emptyRepository()
    .save()
    .save({ 'a.txt': `${secret}\n` })
    .save({ 'b.txt': 'FORBIDDEN\n' });
  const step = { name: 'deploy', run: ['touch', repository.path('deployed')] };
  writeSettings(repository, {
    git: { 'pre-commit': [step], 'pre-push': [step] },
    rules: [{ id: 'no-word', files: '*.txt', pattern: 'FORBIDDEN', message: 'Not here.' }],
  });
  const report = rehearse(repository);
  expect(report.commits.map(({ findings }) => findings[0]?.tool)).toEqual([undefined, 'secrets', 'rules']);
  expect(JSON.stringify(report)).not.toContain(secret);
  expect(report.notes).toEqual([expect.stringMatching(/steps were not run.*: deploy\.$/)]);
  expect(repository.exists('deployed')).toBe(false);
});

test('a config that came later does not judge an earlier commit', () => {
  const repository = emptyRepository().withPrograms('ruff').save({ 'a.py': 'print(missing)\n' });
  expect(rehearse(repository.save({ 'ruff.toml': '' })).commits[0]).toMatchObject({ blockedAt: [], ran: ['secrets'] });
});

test('commits are marked when their dependencies differ, and not for other changes to a manifest', () => {
  const repository = emptyRepository()
    .save({ 'package.json': { dependencies: { a: '1' } }, 'api/uv.lock': 'new' })
    .save({ 'package.json': { dependencies: { a: '2' } }, 'api/uv.lock': 'old' })
    .save({ 'api/uv.lock': 'new' })
    .save({ 'package.json': { version: '2.0.0', dependencies: { a: '2' } } });
  expect(rehearse(repository).commits.map((each) => each.dependenciesDiffer)).toEqual([true, true, false, false]);
});

test('installing hookwright itself marks no commit', () => {
  const repository = emptyRepository().save({ 'package.json': {}, 'package-lock.json': 'before' });
  const differs = (devDependencies) =>
    rehearse(repository.write({ 'package.json': { devDependencies }, 'package-lock.json': 'after' })).commits[0]
      .dependenciesDiffer;
  expect([{ hookwright: '1' }, { hookwright: '1', a: '1' }, {}].map(differs)).toEqual([false, true, true]);
});

test('a merge is one commit with all that it brought in, also from a linked worktree', () => {
  const repository = biomeProject().save();
  repository.git('switch', '--quiet', '--create', 'side');
  repository.save({ 'src/b.ts': LINT_ERROR }, 'Side').git('switch', '--quiet', 'main');
  repository.save({ 'src/a.ts': CLEAN }, 'Main').git('merge', '--quiet', '-m', 'Merge', 'side');
  expect(rehearse(repository.worktree()).commits).toMatchObject([
    { subject: 'Save', verdict: 'passed' },
    { subject: 'Main', verdict: 'passed' },
    { subject: 'Merge', verdict: 'blocked', findings: [{ file: 'src/b.ts' }] },
  ]);
});

test('it works with SHA-256, a split index and a quote in the path', () => {
  const repository = emptyRepository('a "b" c');
  repository.must('rm', ['-r', '.git']);
  repository.git('init', '--quiet', '--object-format=sha256');
  repository.git('config', 'core.splitIndex', 'true');
  const before = everything(repository.save({ 'a.json': '{}\n' }).save({ 'a.json': '{\n' }));
  expect(rehearse(repository).verdicts).toEqual(['passed', 'blocked']);
  expect(everything(repository)).toEqual(before);
});

test('a shallow clone replays the commits whose parents it has', () => {
  const origin = emptyRepository().save().save({}, 'Second').save({}, 'Third');
  expect(rehearse(origin.clone('two', '--depth=2'), '--commits', '3')).toMatchObject({
    code: 0,
    commits: [{ subject: 'Third' }],
    notes: [expect.stringContaining('git fetch --deepen=2')],
  });
  expect(rehearse(origin.clone('one', '--depth=1'))).toMatchObject({
    code: 2,
    error: expect.stringMatching(/shallow/),
  });
});

test('it refuses an empty repository, and a count that is none', () => {
  const repository = emptyRepository();
  expect(rehearse(repository)).toMatchObject({ code: 2, error: expect.stringContaining('has no commits') });
  for (const count of ['0', '-1', '1.5', 'all', '', '1e3', '99999999999']) {
    expect(rehearse(repository, `--commits=${count}`).error).toMatch(/^--commits: .* is not a number of commits\n/);
  }
});

test.each([
  ['Ctrl-C', (pid) => process.kill(-pid, 'SIGINT')],
  ['SIGTERM', (pid) => process.kill(pid, 'SIGTERM')],
])('%s ends its tools, gives no verdict and leaves nothing behind', async (_, interrupt) => {
  const repository = emptyRepository();
  const pause = pausePoint(repository);
  writeSettings(repository, { tools: { slow: { check: pause.command } } }).save({ 'a.c': '' });
  const before = everything(repository);
  pause.arm();
  const { pid, done } = repository.start('node', [PROGRAM, 'rehearse']);
  const tool = await pause.reached();
  interrupt(pid);
  const { code, output } = await done;
  await untilEnded(tool.pid);
  expect(output).toMatch(/oldest first\.\n\nhookwright: rehearse: was interrupted\n/);
  expect(code).toBe(2);
  expect(everything(repository)).toEqual(before);
});

test('it stops quietly when its reader has gone, and that is no pass', async () => {
  const repository = emptyRepository();
  const pause = pausePoint(repository);
  writeSettings(repository, { tools: { slow: { check: pause.command } } }).save({ 'a.c': '' });
  pause.arm();
  const closed = 'import os, sys\nr, w = os.pipe()\nos.close(r)\nos.dup2(w, 1)\nos.execvp("node", sys.argv[1:])';
  const { done } = repository.start(join(PYTHON_TOOLS, 'python'), ['-c', closed, 'node', PROGRAM, 'rehearse']);
  expect(await done).toEqual({ code: 2, output: '' });
});
