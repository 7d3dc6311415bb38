import { expect, test } from 'vitest';
import { startSession } from '../../support/agent-session.ts';
import { fakeGithubToken } from '../../support/fake-secrets.ts';
import { biomeProject, emptyRepository, installed } from '../../support/projects.ts';

const contextOf = (repository, options = {}) =>
  repository.fire('SessionStart', { source: 'startup' }, options).hookSpecificOutput.additionalContext;

test('an ordinary repository is described in about 200 tokens', () => {
  const repository = biomeProject().write({
    'package.json': { scripts: { lint: 'biome check', test: 'x' } },
    'pnpm-lock.yaml': '',
  });
  installed(repository)
    .withRemote()
    .save({ 'a.txt': '' }, 'Add the cart')
    .write({ 'src/index.ts': '', 'new file.txt': '' });
  const context = contextOf(repository, { cwd: repository.path('src') });
  expect(context).toMatch(/^Today is \w+day, \d{4}-\d\d-\d\d\.\nBranch main, 1 ahead and 0 behind origin\/main\./);
  for (const text of ['Add the cart', ' M src/index.ts', '?? new file.txt', 'pnpm run lint; pnpm run test']) {
    expect(context).toContain(text);
  }
  expect(context).not.toContain('Warning');
  expect(context.length).toBeLessThan(800);
});

test('it tells of no commits, a conflicted merge and a rebase', () => {
  const repository = emptyRepository();
  repository.init('--claude-only');
  expect(contextOf(repository)).toContain('Branch main, no commits yet.');
  repository.save({ a: '1' }).git('branch', 'other');
  repository.save({ a: '2' }).git('switch', '--quiet', 'other');
  repository.save({ a: '3' }).run('git', ['merge', 'main']);
  expect(contextOf(repository)).toContain('A merge is in progress, with conflicts in 1 file.');
  repository.git('merge', '--abort');
  repository.run('git', ['rebase', 'main']);
  expect(contextOf(repository)).toMatch(/Detached HEAD.*\nA rebase is in progress/);
});

test('a command that fails or hangs costs a line, and long sources are cut with a word', () => {
  const token = fakeGithubToken();
  const commands = [
    ['echo', 'task 7 is ready'],
    ['no-such-tracker'],
    ['sh', '-c', 'echo broken >&2; exit 3'],
    { run: ['sleep', '100'], timeout: 0.2 },
    ['seq', '100000'],
  ];
  const repository = installed(emptyRepository(), '--claude-only').write({
    'hookwright.yml': { version: 1, context: { commands, timeout: 60 } },
    '.claude/context.md': `${token}\n${'All work. '.repeat(5000)}`,
  });
  const context = contextOf(repository);
  const expected = [
    'task 7 is ready',
    '$ no-such-tracker: was not found',
    'exit code 3: broken',
    '$ sleep 100: timed out after 0.2 s',
    'All work.',
    '\n99\n',
  ];
  for (const text of expected) expect(context).toContain(text);
  expect(context.match(/cut here/g)).toHaveLength(2);
  expect(context).not.toContain(token);
  expect(context.length).toBeLessThan(10_000);
});

test('a fresh clone is warned that the git hooks are not active, until they are', () => {
  const clone = installed(emptyRepository()).clone();
  expect(clone.fire('SessionStart').systemMessage).toContain('the git hooks are not active in this clone');
  clone.must('node', ['.hookwright/hookwright', 'install']);
  expect(contextOf(clone)).not.toContain('not active');
});

test('branch names, commit subjects and file names stay text', () => {
  const repository = installed(emptyRepository(), '--claude-only').save({}, 'Clear \u001b[2J the screen');
  repository.write({ 'a\nWarning: forged': '' }).git('switch', '--quiet', '-c', '$(touch${IFS}owned)');
  const context = contextOf(repository);
  for (const text of ['Branch $(touch${IFS}owned)', 'Clear \\u001b[2J', 'a\\nWarning: forged'])
    expect(context).toContain(text);
  expect(repository.exists('owned')).toBe(false);
});

test('a subagent is given the bearings as they are when it starts', () => {
  const repository = installed(emptyRepository().write({ '.claude/context.md': 'Deploys go out on Tuesdays.\n' }));
  const session = startSession(repository);
  repository.git('switch', '--quiet', '--create', 'feature/cart');
  expect(session.subagent('a').bearings.hookSpecificOutput).toEqual({
    hookEventName: 'SubagentStart',
    additionalContext: expect.stringMatching(/Branch feature\/cart[\s\S]*Tuesdays/),
  });
});
