import { chmodSync, readlinkSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startSession } from '../../support/agent-session.ts';
import { fakeGithubToken } from '../../support/fake-secrets.ts';
import { biomeProject, CLEAN, emptyRepository, installed, UNFORMATTED } from '../../support/projects.ts';
import { inTerminal, KEYS } from '../../support/terminal.ts';

const WORK = 'a day of work\n';
const project = (files = {}) => installed(emptyRepository('my project').write(files), '--claude-only');
const undo = (repository, ...args) => repository.run('node', ['.hookwright/hookwright', 'undo', ...args]);
const listed = (repository) => JSON.parse(undo(repository, '--list', '--json').stdout).calls;

test('a deleted folder comes back whole, by the command that the agent and the user are told', () => {
  const repository = project({
    '.gitattributes': '*.bat eol=crlf\n',
    'src/clean.bat': 'one\r\n',
    'src/edited.txt': 'one\n',
    'docs/a.md': '',
  });
  repository.write({ 'src/edited.txt': WORK, 'src/new/run "it".sh': '#!/bin/sh\n', 'src/data': Buffer.from([0, 255]) });
  chmodSync(repository.path('src/data'), 0o600);
  symlinkSync('../missing', repository.path('src/link'));
  const seenByGit = () =>
    ['for-each-ref', 'stash list', 'status --short', 'ls-files --stage', 'count-objects'].map((line) =>
      repository.git(...line.split(' ')),
    );
  const before = [repository.fingerprint(), seenByGit()];

  const cwd = repository.path('docs');
  const reply = startSession(repository).run('./tidy.sh', () => repository.remove('src'), { cwd });
  expect(reply.hookSpecificOutput.additionalContext).toBe(reply.systemMessage);
  expect(reply.systemMessage).toMatch(/^hookwright: during this call, .* was deleted: .*src\/edited\.txt[^\n]*$/);
  repository.must('sh', ['-c', reply.systemMessage.split('brings it back: ')[1]], { cwd });

  const inWorkTree = (files) => Object.entries(files).filter(([name]) => !name.startsWith('.git/'));
  expect([inWorkTree(repository.fingerprint()), seenByGit()]).toEqual([inWorkTree(before[0]), before[1]]);
  expect([readlinkSync(repository.path('src/link')), statSync(repository.path('src/data')).mode & 0o777]).toEqual([
    '../missing',
    0o600,
  ]);
});

test.each([
  ['emptied', (repository) => repository.write({ 'a.txt': '\n' })],
  ['reverted', (repository) => repository.git('checkout', '--quiet', 'a.txt')],
  ['overwritten', (repository) => repository.write({ 'a.txt': 'generated\n' })],
  ['deleted', (repository) => repository.remove('a.txt').save()],
])('an edit that was %s is told of and brought back', (kind, effect) => {
  const repository = project({ 'a.txt': 'one\n' }).write({ 'a.txt': WORK.repeat(20) });
  const reply = startSession(repository).run('./tidy.sh', () => effect(repository));
  expect(reply.systemMessage).toContain(`uncommitted work that the agent did not write was ${kind}: a.txt.`);
  expect([repository.hookwright(['undo', '--yes']).code, repository.read('a.txt')]).toEqual([0, WORK.repeat(20)]);
});

test("the agent's own work is saved without a word, and the user's goes first", () => {
  const repository = project().write({ 'notes.md': WORK, 'shared.md': 'mine\n' });
  const session = startSession(repository);
  session.write('shared.md', 'mine\nand more\n');
  session.write('scratch.md', 'its own\n');
  expect(session.run('rm *.md', () => repository.remove('notes.md', 'shared.md')).systemMessage).toContain(
    'notes.md, shared.md.',
  );
  expect(session.run('rm scratch.md', () => repository.remove('scratch.md'))).toBeUndefined();

  const present = () => ['notes.md', 'shared.md', 'scratch.md'].filter((name) => repository.exists(name));
  const after = (...args) => undo(repository, '--yes', ...args) && present();
  expect([after('shared.md'), after(), after()]).toEqual([
    ['shared.md'],
    ['notes.md', 'shared.md'],
    ['notes.md', 'shared.md', 'scratch.md'],
  ]);
  expect([undo(repository, '--yes').stdout, repository.read('shared.md')]).toEqual([
    expect.stringContaining('Nothing to undo'),
    'mine\nand more\n',
  ]);
});

test('what was written since stays, with the saved version beside it, and no link is written through', () => {
  const repository = project().write({
    'a.md': WORK,
    'docs/b.md': WORK,
    'c.md': WORK,
    'typing.md': 'one\n',
    '../outside/x': '',
  });
  startSession(repository).run('./tidy.sh', () =>
    repository.remove('a.md', 'docs', 'c.md').write({ 'typing.md': 'one two\n' }),
  );
  repository.write({ 'a.md': 'typed since\n', 'c.md/inner.md': 'a folder now\n' });
  symlinkSync('../outside', repository.path('docs'));
  const { id, files } = JSON.parse(undo(repository, '--yes', '--json').stdout);
  expect(files.map(({ to }) => to)).toEqual([`a.md.undo-${id}`, `c.md.undo-${id}`, `docs.undo-${id}/b.md`]);
  expect(files.map(({ to }) => repository.read(to))).toEqual([WORK, WORK, WORK]);
  expect([repository.read('a.md'), repository.read('typing.md'), repository.exists('../outside/b.md')]).toEqual([
    'typed since\n',
    'one two\n',
    false,
  ]);
});

test('an undo can be undone, and that again', () => {
  const repository = project().write({ 'a.md': WORK, 'b.md': 'more\n' });
  startSession(repository).run('./tidy.sh', () => repository.remove('a.md').write({ 'b.md': 'generated\n' }));
  const state = () => [repository.exists('a.md') && repository.read('a.md'), repository.read('b.md')];
  let ids = [];
  const states = [1, 2, 3].map(() => {
    ids = [JSON.parse(undo(repository, '--yes', '--json', ...ids).stdout).undoId];
    return state();
  });
  expect(states).toEqual([
    [WORK, 'more\n'],
    [false, 'generated\n'],
    [WORK, 'more\n'],
  ]);
});

test('it previews, asks, lists without secrets, and names what it does not know', async () => {
  const repository = project().write({ 'src/a.md': WORK, 'b.md': WORK });
  const session = startSession(repository);
  const token = fakeGithubToken();
  session.run(`./tidy.sh ${token}`, () => repository.remove('src'));
  const write = session.write('b.md', 'something else\n');
  expect([write, listed(repository).map(({ call }) => call.split(' ')[0])]).toEqual([undefined, ['edit', './tidy.sh']]);
  const list = undo(repository, '--list').stdout;
  expect([list, list.includes(token)]).toEqual([
    expect.stringMatching(/overwritten b\.md\n.*\n {2}deleted src\/a\.md/),
    false,
  ]);

  const { id } = listed(repository)[1];
  expect(undo(repository, id, '--dry-run')).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/restore +src\/a\.md/),
  });
  expect(undo(repository, id)).toMatchObject({ code: 2, stderr: expect.stringContaining('Add --yes') });
  expect(undo(repository, 'abcdef0', '--yes')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('undo --list'),
  });
  await inTerminal(repository, ['undo', 'src'], [['Do this?', `n${KEYS.enter}`]]);
  expect(repository.exists('src')).toBe(false);
  expect(repository.hookwright(['--remove', '--dry-run']).stdout).toContain('2 agent calls destroyed is still saved');
  await inTerminal(repository, ['undo', 'src'], [['Do this?', KEYS.enter]]);
  expect([repository.read('src/a.md'), repository.read('b.md')]).toEqual([WORK, 'something else\n']);
});

test('what a killed or background call took is brought back too', () => {
  const repository = project().write({ 'a.md': WORK, 'b.md': 'more\n', 'c.md': 'one\n' });
  const session = startSession(repository);
  session.begin('Bash', { command: './tidy.sh', run_in_background: true }).end();
  repository.remove('b.md');
  expect(session.stop().systemMessage).toMatch(/did not report its end.* deleted: b\.md/);
  session.begin('Bash', { command: './tidy.sh' });
  repository.remove('a.md').write({ 'c.md': 'typed anew\n' });
  for (const _ of [1, 2, 3]) undo(repository, '--yes');
  expect(['a.md', 'b.md', 'c.md'].map((name) => repository.read(name))).toEqual([WORK, 'more\n', 'typed anew\n']);
});

test('each worktree has its own, and there may be no commit yet', () => {
  const repository = emptyRepository();
  repository.init('--claude-only');
  startSession(repository.write({ 'a.md': WORK })).run('rm a.md', () => repository.remove('a.md'));
  const worktree = repository.save().worktree().write({ 'b.md': WORK });
  const session = startSession(repository, 'other', { cwd: worktree.root });
  const { systemMessage } = session.run('rm b.md', () => worktree.remove('b.md'));
  worktree.must('sh', ['-c', systemMessage.split('brings it back: ')[1]]);
  undo(repository, '--yes');
  expect([repository.read('a.md'), worktree.read('b.md'), worktree.exists('a.md')]).toEqual([WORK, WORK, false]);
});

test('a draft that an edit tool replaced comes back in place, though our formatter has run since', () => {
  const draft = '// A day of work, all in this one file.\n';
  const repository = installed(biomeProject(), '--claude-only').write({ 'src/a.ts': draft });
  startSession(repository).write('src/a.ts', UNFORMATTED);
  expect(repository.read('src/a.ts')).toBe(CLEAN);
  expect([undo(repository, '--yes').code, repository.read('src/a.ts')]).toEqual([0, draft]);
});

test('odd names come back, or are named, and one that cannot be written holds up no other', () => {
  const long = 'n'.repeat(250);
  const names = ['-rf', '__proto__', 'line\nbreak', ':(glob)*', 'é 日本', `long/${long}`];
  const repository = project().write({ ...Object.fromEntries(names.map((name) => [name, name])), [long]: WORK });
  writeFileSync(Buffer.concat([Buffer.from(repository.path('latin')), Buffer.from([0xe9])]), WORK);
  const call = startSession(repository).begin('Bash', { command: './tidy.sh' });
  expect(call.reply.systemMessage).toContain('did not save latin');
  repository.remove(...names, long);
  expect(call.end().systemMessage).not.toContain('\n');
  repository.write({ [long]: 'typed since' });
  expect(undo(repository, '--yes')).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/failed +n{250}: it cannot be written/),
  });
  expect(names.map((name) => repository.read(name))).toEqual(names);
});

test('a file that a long or killed call overwrote comes back, and one that was typed in meanwhile stays', () => {
  const repository = project().write({ 'a.md': WORK.repeat(20), 'b.md': WORK, 'typing.md': 'one two three four\n' });
  const session = startSession(repository);
  const effect = { 'a.md': 'generated\n', 'typing.md': 'one two three five\n' };
  expect(session.run('./build.sh', effect, { duration_ms: 60_000 }).systemMessage).toContain('overwritten: a.md.');
  undo(repository, '--yes');
  session.begin('Bash', { command: './build.sh' });
  repository.write({ 'b.md': 'generated\n', 'typing.md': 'one two three six\n' });
  undo(repository, '--yes');
  expect(['a.md', 'b.md', 'typing.md'].map((name) => repository.read(name))).toEqual([
    WORK.repeat(20),
    WORK,
    'one two three six\n',
  ]);
});

test("losing the user's paragraph in a long file is told of, and an edit beside it is not", () => {
  const committed = Array.from({ length: 100 }, (_, at) => `This is line ${at} of the manual.\n`).join('');
  const mine = `${committed}Here is a paragraph that took the whole morning to get right.\n`;
  const repository = project({ 'README.md': committed }).write({ 'README.md': mine });
  const session = startSession(repository);
  const beside = mine.replace(/^.*\n/, '').replaceAll('manual', 'guide');
  expect(session.run('./rename.sh', { 'README.md': beside })).toBeUndefined();
  expect(session.run('./generate.sh', { 'README.md': `# Title\n${committed}` }).systemMessage).toContain(
    'overwritten: README.md.',
  );
  expect([undo(repository, '--yes').code, repository.read('README.md')]).toEqual([0, beside]);
});
