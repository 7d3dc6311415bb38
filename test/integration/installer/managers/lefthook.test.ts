import { copyFileSync, utimesSync } from 'node:fs';
import { stringify as toToml } from 'smol-toml';
import { expect, test } from 'vitest';
import { stringify as toYaml } from 'yaml';
import { LEFTHOOK_CONFIGS } from '../../../../src/project/manager-files.ts';
import {
  BOTH_STEPS,
  commitPartlyStaged,
  expectCommitRefused,
  expectGates,
  expectVerdict,
  remove,
  roundTrip,
  STEP_FILES,
} from '../../../support/gates.ts';
import {
  biomeProject,
  emptyRepository,
  installed,
  LINT_ERROR,
  TSCONFIG,
  TYPE_ERROR,
} from '../../../support/projects.ts';
import { variants } from '../../../support/variants.ts';

const COMMIT = { run: 'sh step.sh pre-commit' };
const PUSH = { run: 'sh step.sh pre-push {1}', use_stdin: true };
const COMMANDS = { 'pre-commit': { commands: { own: COMMIT } }, 'pre-push': { commands: { own: PUSH } } };
const JOBS = { 'pre-commit': { parallel: true, jobs: [COMMIT] }, 'pre-push': { piped: true, jobs: [PUSH] } };

function configured(files) {
  return biomeProject()
    .withPrograms('lefthook')
    .write({ ...STEP_FILES, ...files });
}

function active(config, files = {}) {
  const repository = configured({ 'lefthook.yml': toYaml(config), ...files });
  // lefthook syncs its hooks only when the config's time, in whole seconds, has changed.
  const earlier = new Date(Date.now() - 60_000);
  utimesSync(repository.path('lefthook.yml'), earlier, earlier);
  repository.must('lefthook', ['install']);
  return repository;
}

test.each(
  variants([
    ['commands', COMMANDS, {}],
    ['jobs', JOBS, {}],
    ['a file that it extends', { extends: ['shared.yml'] }, { 'shared.yml': toYaml(COMMANDS) }],
    ['a local config', { colors: false }, { 'lefthook-local.yml': 'extends: [own.yml]\n', 'own.yml': toYaml(JOBS) }],
  ]),
)('gates commits and pushes beside %s', (_, config, files) => {
  expect(roundTrip(active(config, files), expectGates)).toEqual(BOTH_STEPS);
});

test('looks for the config in the order that lefthook does', () => {
  const repository = configured({});
  // Each name is tried with all those behind it present.
  for (const name of LEFTHOOK_CONFIGS.toReversed()) {
    const config = { source_dir: `from/${name}` };
    repository.write({ [name]: name.endsWith('.toml') ? toToml(config) : config });
    expect(repository.must('lefthook', ['dump'])).toContain(`from/${name}\n`);
  }
});

test.each(
  variants([
    ['.lefthook.toml', toToml(COMMANDS)],
    ['lefthook.json', JOBS],
    ['.config/lefthook.jsonc', `// Hooks\n${JSON.stringify(JOBS, null, 2)}\n`],
  ]),
)('gives %s back as it was', (name, text) => {
  const repository = configured({ [name]: text });
  repository.must('lefthook', ['install']);
  roundTrip(repository, expectCommitRefused);
});

test('gates before lefthook is activated, and after', () => {
  const repository = installed(configured({ 'lefthook.yml': toYaml(JOBS) }), '--git-only');
  expect(expectGates(repository)).toEqual([]);
  repository.must('lefthook', ['install']);
  expect(expectGates(repository)).toEqual(BOTH_STEPS);
  remove(repository);
  expect(repository.read('.git/hooks/pre-commit')).toContain('call_lefthook');
  expect(JSON.stringify(repository.fingerprint())).not.toMatch(/hookwright(?!-test)/);
});

test('adds pre-push to a config that has none, and takes it away again', () => {
  expect(roundTrip(active({ 'pre-commit': JOBS['pre-commit'] }), expectGates)).toEqual(['pre-commit']);
});

test('a foreign hook keeps running when our jobs make lefthook take its place', () => {
  const foreign = { '.git/hooks/pre-push': '#!/bin/sh\nsh step.sh pre-push "$1"\n' };
  expect(roundTrip(active({ 'pre-commit': JOBS['pre-commit'] }, foreign), expectGates)).toEqual(BOTH_STEPS);
});

test('refuses a broken branch that is not checked out', () => {
  const lint = { 'pre-push': { jobs: [{ run: 'node_modules/.bin/biome lint' }] } };
  const repository = installed(active(lint), '--git-only').withRemote();
  repository.git('switch', '--quiet', '-c', 'broken');
  repository.save({ 'src/bad.ts': LINT_ERROR }).git('switch', '--quiet', 'main');
  expectVerdict(repository.push(['origin', 'broken']), 'pre-push failed');
});

test.each([true, false])('keeps the unstaged edit of a file that it fixes (far from the fix: %s)', (far) => {
  const repository = installed(active(JOBS), '--git-only');
  expectVerdict(commitPartlyStaged(repository, { far }), 'pre-commit passed');
});

test('leaves a check to a job only when that job will run', () => {
  const job = { glob: 'src/app/*.ts', run: 'node_modules/.bin/tsc' };
  const files = { 'tsconfig.json': TSCONFIG, 'src/app/main.ts': 'export { value } from "../index";\n' };
  const repository = installed(active({ 'pre-commit': { jobs: [job] } }, files).withPackages('typescript'));
  const { code, output } = repository.stage({ 'src/app/bad.ts': TYPE_ERROR }).commit();
  expect([code, output]).toEqual([1, expect.stringContaining("left to the project's own hook: tsc")]);
  repository.git('reset', '--quiet', '--hard');

  expectCommitRefused(repository, { 'src/bad.ts': TYPE_ERROR }, 'TS2322');
  repository.git('rm', '--quiet', 'src/index.ts');
  expectVerdict(repository.commit(), 'pre-commit failed');
});

test('a config saved as UTF-16, which lefthook reads, stays UTF-16', () => {
  const config = Buffer.from(
    '\ufeffpre-commit:\r\n  commands:\r\n    own:\r\n      run: echo caf\u00e9\r\n',
    'utf16le',
  );
  const repository = emptyRepository().withPrograms('lefthook').write({ 'lefthook.yml': config });
  const before = repository.fingerprint();
  repository.init('--git-only');
  expect(repository.must('lefthook', ['dump'])).toMatch(/via lefthook pre-commit[\s\S]*echo café/);
  repository.hookwright(['--remove', '--yes']);
  expect(repository.fingerprint()).toEqual(before);
});

test('a script that lefthook displaces is no drift, and is still called after another init', () => {
  const repository = active({ 'pre-commit': COMMANDS['pre-commit'] }).write({
    '.git/hooks/pre-push': '#!/bin/sh\nsh step.sh pre-push "$1"\n',
  });
  expect(expectGates(installed(repository, '--git-only'))).toEqual(BOTH_STEPS);
  expect(repository.exists('.git/hooks/pre-push.old')).toBe(true);
  expect(repository.hookwright(['audit'])).toMatchObject({ code: 0 });
  repository.init('--git-only');
  expect(expectGates(repository)).toEqual(BOTH_STEPS);
});

test.each(variants(['by init', 'by lefthook']))(
  'with its binary gone, a script as left %s refuses the commit',
  (writer) => {
    const repository = configured({ 'lefthook.yml': toYaml({ 'pre-commit': JOBS['pre-commit'] }) });
    // Its scripts remember where it was, so the one that is to go must be a copy.
    const binary = `${repository.sandbox.bin}/lefthook`;
    copyFileSync(/exec '(.*?)'/.exec(repository.read(binary))[1], binary);
    repository.must('lefthook', ['install']);
    installed(repository, '--git-only');
    if (writer === 'by lefthook') expect(repository.must('lefthook', ['install'])).not.toContain('Renamed');
    expect(repository.hookwright(['audit'])).toMatchObject({ code: 0 });

    // Without a package manager to ask, the script gives up at once.
    const PATH = repository.remove(binary).sandbox.bin;
    repository.must('sh', [
      '-c',
      'for name; do ln -s "$(command -v $name)" "$0"; done',
      PATH,
      'git',
      'uname',
      'tr',
      'sed',
    ]);
    const { code, output } = repository.stage({ 'a.txt': '' }).commit([], { env: { PATH } });
    expect([code, output]).toEqual([1, expect.stringContaining("Can't find lefthook")]);
  },
);

test('the first commit does not report our script as renamed', () => {
  const repository = installed(active({ 'pre-commit': JOBS['pre-commit'] }), '--git-only');
  const { output } = repository.stage({ 'a.txt': '' }).commit();
  expect(output).toContain('sync hooks');
  expect(output).not.toContain('Renamed');
});
