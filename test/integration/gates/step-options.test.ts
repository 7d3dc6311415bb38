import { expect, test } from 'vitest';
import { configure, expectBlock, expectPass, gated, writeSettings } from '../../support/git-hooks.ts';
import { managed } from '../../support/managers.ts';
import { emptyRepository } from '../../support/projects.ts';
import { runInTerminal } from '../../support/terminal.ts';

const FAILS = { name: 'gate', run: 'echo not-ready; false' };
const ASKS = { name: 'confirm', interactive: true, run: 'sleep 1; printf "Go on? "; read answer; test "$answer" = y' };

function withSteps(hook, ...steps) {
  return configure(gated(emptyRepository()), { git: { [hook]: steps } });
}

const change = (repository) => repository.stage({ 'a.txt': `${repository.git('rev-parse', 'HEAD')}` });

test('cwd gives a step the files in that folder, named from there, and env is taken as it is written', () => {
  const env = { TEXT: '$HOME `id`', COUNT: 2 };
  const repository = withSteps('pre-commit', {
    name: 'list',
    cwd: './my api/',
    env,
    run: 'echo {files} "$TEXT" $COUNT; false',
  });
  expectPass(repository.stage({ 'outside.txt': '' }).commit());
  expectBlock(repository.stage({ 'my api/src/a.txt': '', 'b.txt': '' }).commit(), 'error src/a.txt $HOME `id` 2 [');
});

test('a cwd that is missing, or outside the repository, is named', () => {
  const repository = withSteps('pre-commit', { name: 'where', cwd: 'api', run: 'true' });
  expectBlock(change(repository).commit(), 'has "cwd: api"');
  writeSettings(repository, { git: { 'pre-commit': [{ name: 'where', cwd: '../api', run: 'true' }] } });
  expectBlock(repository.commit(), 'must be a folder in the repository');
});

test('branches match whole names, and the branch that is being rebased', () => {
  const repository = withSteps('pre-commit', { ...FAILS, branches: ['main', 'release/*', '!release/old'] });
  const codeOn = (branch) => {
    repository.git('switch', '--quiet', '-C', branch);
    return change(repository).commit().code;
  };
  expect(['topic/main', 'release/old', 'release/1/hotfix', 'main'].map(codeOn)).toEqual([0, 0, 1, 1]);
  repository.save().must('git', ['rebase', '-i', 'HEAD~'], { env: { GIT_SEQUENCE_EDITOR: 'sed -i s/^pick/edit/' } });
  expectBlock(change(repository).commit(), 'not-ready');
});

test.each(['content', 'checkout'])(
  'at a push, branches are those on the remote, also for an old commit (%s)',
  (place) => {
    const repository = withSteps('pre-push', { ...FAILS, in: place, branches: 'release/*' }).withRemote();
    expectBlock(change(repository).save().push(['origin', 'HEAD:topic', 'HEAD:release/1']), 'not-ready');
    expectPass(repository.push(['origin', 'HEAD:topic']));
    expectBlock(repository.push(['origin', 'HEAD:release/1']), 'not-ready');
  },
);

test('skip leaves a step out in a merge, a rebase or CI', () => {
  const repository = withSteps('pre-commit', { ...FAILS, skip: ['merge', 'rebase', 'ci'] });
  expectBlock(change(repository).commit([], { env: { CI: 'false' } }), 'not-ready');
  expectPass(repository.commit([], { env: { CI: 'true' } }));
  repository.git('switch', '--quiet', '-c', 'side', 'HEAD~');
  repository
    .save({ 'b.txt': '' })
    .must('git', ['rebase', '-i', 'HEAD~'], { env: { GIT_SEQUENCE_EDITOR: 'sed -i s/^pick/edit/' } });
  expectPass(repository.stage({ 'c.txt': '' }).commit());
  repository.git('rebase', '--continue');
  repository.git('merge', '--no-commit', 'main');
  expectBlock(
    writeSettings(repository, { git: { 'pre-commit': [{ ...FAILS, skip: 'rebase' }] } }).commit(),
    'not-ready',
  );
  expectPass(writeSettings(repository, { git: { 'pre-commit': [{ ...FAILS, skip: 'merge' }] } }).commit());
});

test('parallel neighbours run together, between the steps around them', () => {
  const names = Array.from({ length: 12 }, (_, at) => `step${at}`);
  const meet = (name) =>
    `test -e first; touch ${name}; until ls ${names.join(' ')}; do sleep 0.05; done; touch ${name}.done`;
  const repository = withSteps(
    'pre-commit',
    { name: 'first', run: 'sleep 0.2; touch first' },
    ...names.map((name) => ({ name, parallel: true, timeout: 60, run: meet(name) })),
    { name: 'last', run: ['ls', ...names.map((name) => `${name}.done`)] },
  );
  expectPass(change(repository).commit(), 'last');
});

test.each(['plain hooks', 'lefthook', 'pre-commit'])(
  'an interactive step has the terminal under %s',
  async (manager) => {
    const settings = { git: { 'pre-commit': [ASKS], 'pre-push': [ASKS] } };
    const repository = change(managed(manager, (each) => writeSettings(each, settings)).withRemote());
    for (const command of [['commit', '-m', 'Change'], ['push']]) {
      const answer = (keys) => runInTerminal(repository, ['git', ...command], [['Go on? ', keys]]);
      expect(await answer('n\r')).toMatchObject({ code: 1, unanswered: 0 });
      const { code, raw } = await answer('y\r');
      expect([code, raw]).toEqual([0, expect.stringContaining('Go on? y')]);
      expect(raw).not.toMatch(/running confirm|waiting: hookwright/);
    }
  },
);

test('with no terminal, an interactive step gets no answer, and the refusal says so', async () => {
  const repository = change(withSteps('pre-commit', ASKS));
  expectBlock(await repository.start('git', ['commit', '-m', 'Change']).done, 'Go on?', 'no terminal');
});

test('the output of an interactive step is shown when it passes, too', async () => {
  const repository = change(withSteps('pre-commit', { name: 'talk', interactive: true, run: 'echo under way' }));
  expectPass(
    await repository.start('git', ['commit', '-m', 'Change']).done,
    /under way\nhookwright: pre-commit passed/,
  );
});

test('under lefthook, a step that has become interactive asks for init and does not hang', async () => {
  const repository = change(configure(managed('lefthook'), { git: { 'pre-commit': [ASKS] } }));
  const { code, screen } = await runInTerminal(repository, ['git', 'commit', '-m', 'Change'], []);
  expect([code, screen]).toEqual([1, expect.stringContaining('Run "hookwright init" again')]);
});
