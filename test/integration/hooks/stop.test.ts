import { expect, test } from 'vitest';
import { startSession } from '../../support/agent-session.ts';
import { fakeGithubToken } from '../../support/fake-secrets.ts';
import {
  biomeProject,
  CLEAN,
  emptyRepository,
  installed,
  LINT_ERROR,
  TYPE_ERROR,
  typescriptProject,
  UNFORMATTED,
} from '../../support/projects.ts';

test("it fixes, lints and typechecks what the session changed by any route, and leaves the user's earlier work alone", () => {
  const repository = installed(typescriptProject().write({ 'src/debt.ts': TYPE_ERROR }), '--claude-only');
  const theirs = `debugger;  ${TYPE_ERROR}`;
  const session = startSession(repository.write({ 'src/theirs.ts': theirs }));
  expect(session.stop()).toBeUndefined();
  session.run('node generate.js', { 'src/a.ts': UNFORMATTED });
  expect(session.stop()).toBeUndefined();
  expect([repository.read('src/a.ts'), repository.read('src/theirs.ts')]).toEqual([CLEAN, theirs]);

  session.run('node generate.js', { 'src/b.ts': TYPE_ERROR, 'src/c.ts': LINT_ERROR });
  const { reason } = session.stop();
  expect(reason.match(/^src\/\w+\.ts/gm)).toEqual(['src/b.ts', 'src/c.ts']);
  expect(session.fire('SubagentStop', { agent_id: 'a', agent_type: 'Explore' }).reason).toBe(reason);
  expect(session.fire('SubagentStop', { agent_id: 'b', agent_type: '' })).toBeUndefined();
});

test('no tool runs while nothing changes, nor in a turn without a call that may write', () => {
  const tools = { counter: { check: ['sh', '-c', 'echo run >> "$HOME/runs"', '{files}'] } };
  const repository = installed(
    emptyRepository().write({ 'hookwright.yml': { version: 1, tools }, '../home/runs': '' }),
    '--claude-only',
  );
  const session = startSession(repository);
  session.stop();
  session.run('touch a.txt', { 'a.txt': '' });
  for (let turn = 0; turn < 3; turn++) session.stop();
  session.run('npm test');
  session.stop();
  repository.write({ 'b.txt': '' });
  session.run('git status && cat a.txt');
  session.stop();
  expect(repository.read('../home/runs')).toBe('run\n');
});

test('secrets are found staged, unstaged and untracked, but not in lines that were committed before', () => {
  const token = fakeGithubToken();
  const repository = installed(
    emptyRepository().write({ 'old.txt': `${token}\n`, 'tracked.txt': 'one\n' }),
    '--claude-only',
  );
  const session = startSession(repository);
  repository
    .stage({ 'staged.txt': token })
    .write({ 'staged.txt': 'gone on disk', 'tracked.txt': `one\n${token}\n`, 'old.txt': `more\n${token}\n` });
  repository.write({ 'new/wide.txt': Buffer.from(`\ufeffa\r\nb\r\n${token}\r\n`, 'utf16le') });
  const reply = session.stop();
  expect(reply.reason.match(/^\S+\.txt:\d+/gm)).toEqual(['new/wide.txt:3', 'staged.txt:1', 'tracked.txt:2']);
  expect(reply.systemMessage).toContain('tracked.txt:2');
  expect(JSON.stringify(reply)).not.toContain(token);
  expect(repository.run('grep', ['-rlF', token, '.git/hookwright', repository.sandbox.home]).stdout).toBe('');
});

test('a secret from before the session is pointed out once', () => {
  const session = startSession(installed(emptyRepository(), '--claude-only').write({ 'notes.txt': fakeGithubToken() }));
  expect(session.stop().reason).toContain('leave the file alone');
  expect(session.stop({ stop_hook_active: true })).toBeUndefined();
});

test('three reports end a turn; a new turn with a new error is reported again', () => {
  const repository = installed(biomeProject(), '--claude-only');
  const session = startSession(repository);
  const decisions = [0, 1, 2, 3, 4].map((attempt) => {
    session.run('node generate.js', { 'src/a.ts': `${'// again\n'.repeat(attempt)}${LINT_ERROR}` });
    return session.stop({ stop_hook_active: attempt > 0, prompt_id: 'first' }).decision;
  });
  expect(decisions).toEqual(['block', 'block', 'block', undefined, undefined]);
  expect(session.stop({ prompt_id: 'second' })).toEqual({ systemMessage: expect.stringContaining('unresolved') });
  session.run('node generate.js', { 'src/b.ts': LINT_ERROR });
  expect(session.stop({ prompt_id: 'third' }).decision).toBe('block');
});

test('unsafe fixes are opt-in, and wait for Stop', () => {
  const repository = installed(
    biomeProject().write({ 'hookwright.yml': { version: 1, agent: { unsafeFixes: true } } }),
    '--claude-only',
  );
  const session = startSession(repository);
  expect(session.write('src/a.ts', LINT_ERROR).decision).toBe('block');
  expect([session.stop(), repository.read('src/a.ts')]).toEqual([undefined, CLEAN]);
});

test('the user is told once of changed config and new suppressions, also when they were committed', () => {
  const repository = emptyRepository().write({
    'pyproject.toml': '[project]\nname = "a"\n',
    'a.py': 'x = 1  # noqa\n',
  });
  const session = startSession(installed(repository, '--claude-only'));
  repository.write({ 'pyproject.toml': '[project]\nname = "b"\n' });
  expect(session.stop()).toBeUndefined();
  repository.save({ '.eslintignore': 'src\n' }).write({
    'a.py': 'x = 1  # noqa\ny = 2  # type: ignore\n',
    '.claude/settings.local.json': { disableAllHooks: true },
  });
  const { decision, systemMessage } = session.stop();
  expect(decision).toBeUndefined();
  expect(systemMessage.match(/^ {2}.*/gm)).toEqual([
    '  .eslintignore',
    '  .claude/settings.local.json',
    '  a.py:2 # type: ignore',
  ]);
  repository.write({ 'b.txt': '' });
  expect(session.stop()).toBeUndefined();
});

test('reminders name untested source and the test command, once', () => {
  const agent = { remindOfMissingTests: true, remindToRunTests: true };
  const repository = emptyRepository().write({
    'hookwright.yml': { version: 1, agent },
    'package.json': { scripts: { test: 'x' } },
    'test/cart.test.js': '',
  });
  const session = startSession(installed(repository, '--claude-only'));
  session.run('node generate.js', { 'src/cart.js': '', 'src/tax.js': '' });
  expect(session.stop({ prompt_id: 'one' }).reason).toMatch(/none is needed: src\/tax\.js\n.*npm run test$/);
  session.write('src/tax.js', '// more');
  expect(session.stop({ prompt_id: 'one', stop_hook_active: true })).toBeUndefined();
});

test("an error that the session causes in the user's uncommitted file is reported, and the user's own errors are not", () => {
  const repository = installed(typescriptProject().write({ 'src/lib.ts': CLEAN }), '--claude-only');
  const theirs = `export { value as shared } from "./lib";\n${TYPE_ERROR}`;
  const session = startSession(repository.write({ 'src/theirs.ts': theirs }));
  session.write('src/a.ts', CLEAN);
  expect(session.stop()).toBeUndefined();
  session.write('src/lib.ts', CLEAN.replace('value', 'renamed'));
  expect(session.stop().reason.match(/^src\/\w+\.ts:\d+/gm)).toEqual(['src/theirs.ts:1']);
});

test('a secret that the session committed is reported until its commit is gone, on any branch', () => {
  const repository = installed(emptyRepository(), '--claude-only');
  const session = startSession(repository);
  session.run('./publish.sh', () => repository.save({ 'keys.txt': fakeGithubToken() }).save({ 'keys.txt': '' }));
  for (const stop_hook_active of [false, true]) {
    expect(session.stop({ stop_hook_active }).reason).toMatch(/keys\.txt:1:1 error GitHub.* in commit [\s\S]*Rewrite/);
  }
  session.run('git reset HEAD~2', () => repository.git('reset', '--quiet', 'HEAD~2'));
  expect(session.stop({ stop_hook_active: true })).toBeUndefined();

  session.run('./publish.sh', () => {
    repository.git('switch', '--quiet', '--create', 'side');
    repository.save({ 'side.txt': fakeGithubToken() }).git('switch', '--quiet', 'main');
  });
  expect(session.stop().reason).toContain('side.txt:1');
});

test("a secret that came with a pull is not the session's", () => {
  const repository = installed(emptyRepository(), '--claude-only');
  const session = startSession(repository);
  const teammate = repository.clone();
  session.run('git pull', () =>
    repository.git('pull', '--quiet', teammate.save({ 'keys.txt': fakeGithubToken() }).root),
  );
  expect([repository.exists('keys.txt'), session.stop()]).toEqual([true, undefined]);
});
