import { readlinkSync, statSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fakeGithubToken } from '../../support/fake-secrets.ts';
import { configure, expectBlock, expectPass, gated, pausePoint, status, untilEnded } from '../../support/git-hooks.ts';
import { managed } from '../../support/managers.ts';
import { CLEAN, emptyRepository, LINT_ERROR, UNFORMATTED } from '../../support/projects.ts';

const COPY = 'cp source.txt made.txt && git add made.txt';

function generating(run, settings = {}, repository = gated(emptyRepository())) {
  repository.save({ 'source.txt': '1\n', 'made.txt': '1\n' });
  return configure(repository, { git: { 'pre-commit': [{ name: 'generate', run, ...settings }] } });
}

describe.each(['content', 'checkout'])('a step in the %s', (place) => {
  test.each([[[]], [['-a']], [['--', 'source.txt']]])(
    'adds, changes and deletes files in the commit and on disk (%j)',
    (args) => {
      const more = 'mkdir out; echo new >out/new.txt; ln -s new.txt out/link; chmod +x made.txt; git add out made.txt';
      const repository = generating(`${COPY}; ${more}; git rm -q stale.txt`, { in: place }).save({ 'stale.txt': 'x' });
      expectPass(repository.stage({ 'source.txt': '2\n' }).commit(args), 'steps staged 4 files');
      expect(repository.git('show', '--format=', '--name-status')).toBe(
        'M\tmade.txt\nA\tout/link\nA\tout/new.txt\nM\tsource.txt\nD\tstale.txt\n',
      );
      expect([repository.read('made.txt'), readlinkSync(repository.path('out/link'))]).toEqual(['2\n', 'new.txt']);
      expect([statSync(repository.path('made.txt')).mode & 0o100, status(repository)]).toEqual([0o100, '']);
    },
  );

  test('stages beside parallel steps that do too', () => {
    const run = (name) => `for at in 1 2 3 4 5 6 7 8; do echo $at >${name}$at.txt; git add ${name}$at.txt; done`;
    const steps = ['a', 'b', 'c'].map((name) => ({ name, run: run(name), in: place, parallel: true }));
    const repository = configure(gated(emptyRepository()), { git: { 'pre-commit': steps } });
    expectPass(repository.stage({ 'source.txt': '' }).commit(), 'steps staged 24 files');
    expect(status(repository)).toBe('');
  });

  test('has what it stages fixed, checked and scanned', () => {
    const repository = generating('cp "$HOME/draft" src/made.ts; git add src/made.ts', { in: place }, gated());
    const commit = (text) =>
      repository.write({ '../home/draft': text }).stage({ 'source.txt': text.length.toString() }).commit();
    expectBlock(commit(LINT_ERROR), 'src/made.ts:1', 'noDebugger');
    expectBlock(commit(`export const token = "${fakeGithubToken()}";\n`), 'src/made.ts:1', 'secrets');
    expect(repository.git('diff', '--cached', '--name-only')).toBe('source.txt\n');
    expectPass(commit(UNFORMATTED));
    expect([repository.committed('src/made.ts'), status(repository)]).toEqual([CLEAN, '']);
  });

  test('sees the staged changes of this commit, and stages nothing here from another repository', () => {
    const other = 'cd "$(mktemp -d)"; git init -q; touch stray; git add stray; git -C "$PWD" ls-files | grep -qx stray';
    const repository = generating(`git diff --cached --name-only | grep -qx source.txt; ${other}`, { in: place });
    expectPass(repository.write({ 'source.txt': '2\n' }).commit(['-a']));
    expect(repository.git('show', '--format=', '--name-only')).toBe('source.txt\n');
  });
});

test.each([[[]], [['--', 'source.txt']]])('it never writes over an unstaged edit or an untracked file (%j)', (args) => {
  const repository = generating(`${COPY}; echo new >new.txt; git add new.txt; git rm -q stale.txt`).save({
    'stale.txt': '',
  });
  const mine = { 'made.txt': 'mine\n', 'new.txt': 'mine\n', 'stale.txt': 'mine\n' };
  expectPass(repository.stage({ 'source.txt': '2\n' }).write(mine).commit(args), 'stays on disk');
  expect([repository.committed('made.txt'), repository.committed('new.txt')]).toEqual(['2\n', 'new\n']);
  expect(Object.keys(mine).map((name) => repository.read(name))).toEqual(Object.values(mine));
});

test.each(['lefthook', 'pre-commit'])('nor over one that %s has set aside', (manager) => {
  const repository = generating(COPY, {}, managed(manager));
  repository.stage({ 'source.txt': '2\n', 'made.txt': 'staged\n' }).write({ 'made.txt': 'mine\n' }).commit();
  expect(repository.read('made.txt')).toBe('mine\n');
  expectPass(repository.stage({ 'source.txt': '3\n', 'made.txt': '1\n' }).commit());
  expect([repository.committed('made.txt'), status(repository)]).toEqual(['3\n', '']);
});

test('a version that is staged for a later commit stays staged', () => {
  const repository = generating(COPY)
    .stage({ 'made.txt': 'later\n' })
    .write({ 'made.txt': 'mine\n', 'source.txt': '2\n' });
  expectPass(repository.commit(['--', 'source.txt']));
  expect([repository.committed('made.txt'), repository.git('show', ':made.txt')]).toEqual(['2\n', 'later\n']);
});

test('"git add -A" takes nothing that only the snapshot has', () => {
  const repository = generating('cp source.txt made.txt; git add -A', {}, gated());
  repository.save({ '.gitignore': 'node_modules/\n.venv/\n' }).write({ '.venv/pyvenv.cfg': '', '.editorconfig': '' });
  expectPass(repository.stage({ 'source.txt': '2\n' }).commit());
  expect(repository.git('show', '--format=', '--name-only')).toBe('made.txt\nsource.txt\n');
});

test('"check --staged" stages nothing', () => {
  const repository = generating(COPY).stage({ 'source.txt': '2\n' });
  expectPass(repository.hookwright(['check', '--staged']));
  expect(status(repository)).toBe('M  source.txt\n');
});

test.each(['SIGINT', 'SIGKILL'])('%s before any call of git that follows the step loses nothing', async (signal) => {
  const repository = generating(`${COPY}; echo new >new.txt; git add new.txt; touch "$HOME/stepped"`);
  const pause = pausePoint(repository);
  const realGit = repository.must('sh', ['-c', 'command -v git']).trim();
  const counted = `if [ -e "$HOME/stepped" ] && [ -n "$GIT_WORK_TREE" ]; then
  case " $* " in *" checkout-index "* | *" update-index "* | *" merge-file "* | *" write-tree "*)
    echo >>"$HOME/calls"; [ "$(wc -l <"$HOME/calls")" != "$PAUSE_AT" ] || . '${pause.command[1]}' ;;
  esac
fi`;
  repository.write({ '../git-core/git': `#!/bin/sh\n${counted}\nexec '${realGit}' "$@"\n` });
  const commit = (at) => {
    repository.write({ '../home/calls': '', '../home/stepped': '', 'made.txt': 'mine\n' }).remove('../home/stepped');
    const env = { GIT_EXEC_PATH: repository.path('../git-core'), PAUSE_AT: String(at) };
    return repository.stage({ 'source.txt': '2\n' }).start('git', ['commit', '-m', 'Change'], env);
  };
  expectPass(await commit(0).done);
  const calls = repository.read('../home/calls').length;
  expect(calls).toBeGreaterThan(4);
  repository.git('reset', '--quiet', '--hard', 'HEAD~');

  for (let at = 1; at <= calls; at++) {
    pause.arm();
    const running = commit(at);
    const { pid } = await pause.reached();
    process.kill(-running.pid, signal);
    await running.done;
    pause.release();
    await untilEnded(pid);
    expect([repository.read('made.txt'), repository.git('show', ':source.txt')]).toEqual(['mine\n', '2\n']);
    repository.git('reset', '--quiet', '--hard');
  }
  expectPass(await commit(0).done);
});
