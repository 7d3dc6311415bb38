import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import {
  expectBlock,
  expectPass,
  pausePoint,
  QUICK_TSCONFIG,
  untilEnded,
  writeSettings,
} from '../../support/git-hooks.ts';
import {
  biomeProject,
  CLEAN,
  emptyRepository,
  LINT_ERROR,
  TYPE_ERROR,
  typescriptProject,
  UNFORMATTED,
} from '../../support/projects.ts';
import { PROJECT } from '../../support/tools.ts';

const INIT = ['init', '--yes', '--git-only'];

function trialOf(repository, args = INIT) {
  const { code, stdout, output } = repository.hookwright([...args, '--json']);
  expect(code, output).toBe(0);
  return JSON.parse(stdout).trial;
}

test('it counts the old errors, times a commit, and leaves the files as init alone does', () => {
  const repository = typescriptProject()
    .save({ 'tsconfig.json': QUICK_TSCONFIG, 'src/a.ts': LINT_ERROR, 'src/b.ts': TYPE_ERROR })
    .withRemote()
    .stage({ 'src/c.ts': UNFORMATTED })
    .write({ 'src/index.ts': 'unfinished(' });
  repository.init('--git-only');
  const state = () => [
    repository.fingerprint(),
    repository.git('ls-files', '--stage'),
    repository.git('count-objects'),
  ];
  const before = state();
  const { stdout } = repository.hookwright(INIT);
  expect(stdout).toMatch(/Trying the checks of a commit….*Trying the checks of a push…/s);
  expect(stdout).toMatch(
    /✓ Nothing blocks the next commit \(biome, tsc, secrets\)\.\n +✓ Nothing blocks the next push/,
  );
  expect(stdout).toMatch(/2 old errors will not block.*\n +A commit takes about [\d.]+ s\./);
  expect(state()).toEqual(before);
  expect(readdirSync(join(repository.sandbox.home, '.cache'))).not.toContain('hookwright');
  expectPass(repository.commit());
  expectPass(repository.push(), '2 old errors');
});

test('a script that cannot pass is named with the way out, and init still succeeds', () => {
  const repository = emptyRepository()
    .write({ 'package.json': { scripts: { typecheck: 'tsc --noEmit --no-such-flag' } } })
    .withPackages('typescript')
    .save({ 'tsconfig.json': QUICK_TSCONFIG, 'src/a.ts': CLEAN });
  expectPass(
    repository.hookwright(INIT),
    /✗ The next commit would be blocked:\n.*no-such-flag/,
    'HOOKWRIGHT_SKIP=typecheck',
    '✗ So would the next push.',
  );
  expectBlock(repository.stage({ 'src/b.ts': CLEAN }).commit(), 'no-such-flag');
});

test('a formatter that is not installed blocks the commit', () => {
  const repository = emptyRepository().save({
    'package.json': { devDependencies: { prettier: '3' } },
    '.prettierrc': {},
    'a.js': CLEAN,
  });
  expect(trialOf(repository)).toMatchObject({
    commit: { verdict: 'blocked', findings: [{ tool: 'prettier', message: expect.stringContaining('npm install') }] },
    push: { verdict: 'passed' },
  });
});

test('an error in a commit that the remote lacks blocks the push alone', () => {
  const repository = biomeProject().save().withRemote().save({ 'src/a.ts': LINT_ERROR });
  expect(trialOf(repository)).toMatchObject({
    commit: { verdict: 'passed' },
    push: { verdict: 'blocked', findings: [{ file: 'src/a.ts' }] },
    oldErrors: 0,
    commitMs: expect.any(Number),
  });
  expectBlock(repository.push(), 'src/a.ts');
});

test('before the first commit it judges what is staged', () => {
  const repository = biomeProject();
  expect(trialOf(repository)).toMatchObject({ commit: { verdict: 'passed' }, error: null });
  repository.write({ 'src/a.ts': LINT_ERROR }).git('add', '--all');
  expect(trialOf(repository).commit).toMatchObject({ verdict: 'blocked', findings: [{ file: 'src/a.ts' }] });
});

test('with conflicts in the index it says so, and promises nothing', () => {
  const repository = emptyRepository().save({ 'a.txt': 'base\n' });
  repository.git('switch', '--quiet', '--create', 'side');
  repository.save({ 'a.txt': 'side\n' }).git('switch', '--quiet', 'main');
  repository.save({ 'a.txt': 'main\n' }).run('git', ['merge', 'side']);
  expect(trialOf(repository)).toMatchObject({
    commit: { verdict: 'unknown' },
    push: { verdict: 'unknown' },
    error: expect.stringContaining('has conflicts'),
  });
});

test('it is skipped by --no-trial, --dry-run, --claude-only and --remove', () => {
  const repository = emptyRepository();
  const ran = join(repository.sandbox.base, 'ran');
  writeSettings(repository, { tools: { mark: { check: ['touch', ran] } } }).save({ 'a.c': '' });
  for (const flags of [['--dry-run'], ['--claude-only'], ['--no-trial'], ['--remove']]) {
    expect(trialOf(repository, ['init', '--yes', ...flags]) ?? null).toBeNull();
  }
  expect(repository.exists(ran)).toBe(false);
  trialOf(repository);
  expect(repository.exists(ran)).toBe(true);
});

function withEndlessTool() {
  const repository = emptyRepository();
  const pause = pausePoint(repository);
  writeSettings(repository, { tools: { endless: { check: pause.command } } }).save({ 'a.c': '' });
  pause.arm();
  return { repository, pause };
}

test('Ctrl-C ends the trial, and not the installation', async () => {
  const { repository, pause } = withEndlessTool();
  const { pid, done } = repository.start('node', [join(PROJECT, 'bin/hookwright.js'), ...INIT]);
  await pause.reached();
  process.kill(-pid, 'SIGINT');
  const result = await done;
  expectPass(result, 'The trial was interrupted, which cut off endless.', 'Installed.');
  expect(result.output).not.toMatch(/Nothing blocks|would be blocked/);
});

test('when its time is up it ends the tools, and says what was cut off', async () => {
  const { repository, pause } = withEndlessTool();
  for (const [name, value] of Object.entries({ ...repository.sandbox.env, XDG_CACHE_HOME: '' }))
    vi.stubEnv(name, value);
  onTestFinished(() => vi.unstubAllEnvs());
  const { requireCheckout } = await import('../../../src/git/checkout.ts');
  const { runTrial } = await import('../../../src/rehearsal/trial.ts');
  const timers = vi.spyOn(globalThis, 'setTimeout');
  onTestFinished(() => timers.mockRestore());
  const running = runTrial(requireCheckout(repository.root), () => {});
  const tool = await pause.reached();
  const [timeIsUp] = timers.mock.calls.find(([, ms]) => ms === 60_000);
  timeIsUp();
  expect(await running).toMatchObject({
    stoppedBy: 'time',
    cutOff: ['endless'],
    commit: { finished: false, outcome: { failures: [] } },
    push: { finished: false },
  });
  await untilEnded(tool.pid);
});

test('it tries the project where the work is, and not an example that cannot be checked', () => {
  const repository = typescriptProject().save({
    'tsconfig.json': QUICK_TSCONFIG,
    'src/old.ts': TYPE_ERROR,
    'examples/demo/package.json': { dependencies: { absent: '1' } },
    'examples/demo/tsconfig.json': QUICK_TSCONFIG,
    'examples/demo/src/main.ts': 'export { draw } from "absent";\n',
  });
  expect(trialOf(repository.withRemote())).toMatchObject({
    commit: { verdict: 'passed' },
    push: { verdict: 'passed', ran: expect.arrayContaining(['tsc']) },
    oldErrors: 1,
  });
});
