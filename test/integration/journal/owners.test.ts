import { renameSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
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
import { addFile, patch } from '../agents/scenario.ts';

const DRAFT = `debugger\n${UNFORMATTED}`;
const LONG = { duration_ms: 60_000 };
const filesIn = (reply) => reply?.reason?.match(/^\S+\.ts(?=:)/gm) ?? [];
const project = () => installed(biomeProject(), '--claude-only');

test("shell, MCP and failed calls make a file the session's, until someone else changes it", () => {
  const repository = project();
  const session = startSession(repository);
  repository.write({ 'draft.ts': DRAFT });
  session.run('node generate.js', { 'shell.ts': DRAFT, 'taken-over.ts': DRAFT, 'saved-again.ts': DRAFT });
  const mcp = session.begin('mcp__files__save', { name: 'mcp.ts' });
  repository.write({ 'mcp.ts': DRAFT });
  mcp.end();
  const failing = session.begin('Bash', { command: 'make' });
  repository.write({ 'failed.ts': DRAFT });
  failing.end({ error: 'Exit code 2' }, 'PostToolUseFailure');
  repository.write({ 'taken-over.ts': `${DRAFT}// mine\n`, 'saved-again.ts': DRAFT });

  expect(filesIn(session.stop())).toEqual(['failed.ts', 'mcp.ts', 'saved-again.ts', 'shell.ts']);
  expect(['shell.ts', 'draft.ts', 'taken-over.ts'].map((name) => repository.read(name))).toEqual([
    LINT_ERROR,
    DRAFT,
    `${DRAFT}// mine\n`,
  ]);
  // Our own fixes do not count as someone else's change.
  session.write('failed.ts', CLEAN);
  expect(filesIn(session.stop({ stop_hook_active: true }))).toEqual(['mcp.ts', 'saved-again.ts', 'shell.ts']);
});

test('a file that the user may have saved during a call is never rewritten, and its new errors are told once', () => {
  const repository = project().write({ 'draft.ts': DRAFT, 'named.ts': UNFORMATTED });
  const session = startSession(repository);
  const typed = { 'draft.ts': `${DRAFT}// more\n`, 'started.ts': `${DRAFT}// new\n` };
  session.run('node generate.js', { 'draft.ts': typed['draft.ts'] });
  session.run('npm test; sed -i s/x/y/ named.ts', { ...typed, 'named.ts': `${UNFORMATTED}\n` }, LONG);
  const reply = session.stop();
  expect([filesIn(reply), reply.reason]).toEqual([['started.ts'], expect.stringContaining('leave the file alone')]);
  for (const [name, text] of Object.entries(typed)) expect(repository.read(name)).toBe(text);
  expect(repository.read('named.ts')).toBe(CLEAN);
  expect(session.stop({ stop_hook_active: true })).toBeUndefined();
});

test("what the user types at a permission prompt, or after refusing a call, stays the user's", async () => {
  const repository = project();
  const session = startSession(repository);
  const approved = session.begin('Bash', { command: 'node generate.js' });
  repository.write({ 'at-prompt.ts': DRAFT });
  await sleep(3500);
  repository.write({ 'made.ts': LINT_ERROR });
  approved.end({ duration_ms: 50 });
  session.begin('Write', { file_path: repository.path('by-hand.ts'), content: DRAFT });
  repository.write({ 'by-hand.ts': DRAFT });

  const reply = session.stop();
  expect([filesIn(reply), reply.systemMessage]).toEqual([
    ['made.ts'],
    expect.stringContaining('1 changed file unchecked'),
  ]);
  expect([repository.read('at-prompt.ts'), repository.read('by-hand.ts')]).toEqual([DRAFT, DRAFT]);
});

test("moving, stashing, committing or uncommitting the user's draft does not make it the session's", () => {
  const repository = project().write({ 'draft.ts': DRAFT });
  const session = startSession(repository);
  const git = (...args) => session.run(`git ${args.join(' ')}`, () => repository.git(...args));
  const replies = [
    session.run('mv draft.ts moved.ts', () => renameSync(repository.path('draft.ts'), repository.path('moved.ts'))),
    git('stash', '--include-untracked'),
    git('stash', 'pop'),
    session.stop(),
    session.run('git commit', () => repository.save()),
    git('reset', 'HEAD~'),
    session.stop(),
  ];
  expect(replies.filter(Boolean)).toEqual([]);
  expect(repository.read('moved.ts')).toBe(DRAFT);
});

test('what one session writes during the call of another stays its own', () => {
  const repository = project();
  const [first, second] = [startSession(repository, 'first'), startSession(repository, 'second')];
  const long = first.begin('Bash', { command: 'npm test' });
  second.write('edited.ts', LINT_ERROR);
  second.run('node generate.js', { 'either.ts': UNFORMATTED });
  long.end();
  expect([filesIn(first.stop()), filesIn(second.stop())]).toEqual([[], ['edited.ts']]);
  expect(repository.read('either.ts')).toBe(UNFORMATTED);
});

test('plan mode and a background subagent put off fixing and blocking, but not the news of a secret', () => {
  const repository = project();
  const session = startSession(repository);
  const subagent = session.subagent('a');
  subagent.run('node generate.js', { 'half.ts': DRAFT, 'keys.txt': fakeGithubToken() });
  const background_tasks = [{ id: 'a', type: 'subagent', status: 'running' }];
  expect(session.stop({ background_tasks })).toEqual({ systemMessage: expect.stringContaining('keys.txt:1') });
  expect([session.stop({ permission_mode: 'plan' }), repository.read('half.ts')]).toEqual([undefined, DRAFT]);

  // A subagent answers for its own files, while it is still listed itself. A background command holds nothing up.
  session.write('main.ts', LINT_ERROR);
  expect([session.subagent('idle').stop(), filesIn(subagent.stop({ background_tasks }))]).toEqual([
    undefined,
    ['half.ts'],
  ]);
  const reply = session.stop({ background_tasks: [{ id: 'b', type: 'shell', status: 'running' }] });
  expect([filesIn(reply), reply.reason]).toEqual([['half.ts', 'main.ts'], expect.stringContaining('keys.txt:1')]);
});

test("type errors that the user's draft causes elsewhere are not the session's, and one that stops tsc is told to the user", () => {
  const files = { 'src/lib.ts': CLEAN, 'src/user.ts': 'export { value } from "./lib";\n' };
  const repository = installed(typescriptProject().write(files), '--claude-only');
  const session = startSession(repository);
  repository.write({ 'src/lib.ts': `export const token = "${fakeGithubToken()}";\n`, 'src/shared.ts': TYPE_ERROR });
  session.write('src/shared.ts', `${TYPE_ERROR}export const more: string = 2;\n`);
  expect(session.stop().reason.match(/^\S+ error .*\[(?:tsc|typescript)/gm)).toEqual([
    expect.stringMatching(/^src\/shared\.ts:2/),
  ]);

  repository.write({ 'src/lib.ts': 'export const value = (\n' });
  session.write('src/shared.ts', CLEAN);
  expect(session.stop()).toEqual({ systemMessage: expect.stringMatching(/could not check .* src\/lib\.ts/) });
});

test("the user's steps run on the session's files after an edit and at Stop, and a failure reaches the model", () => {
  const step = (name) => ({
    name,
    files: '*.txt',
    run: `echo ${name} {files} >> "$HOME/runs"; ! grep -H ${name} {files}`,
  });
  const agent = { steps: { afterEdit: [step('early')], stop: [step('late')] } };
  const repository = emptyRepository().write({ 'hookwright.yml': { version: 1, agent }, '.gitignore': 'out\n' });
  const session = startSession(installed(repository, '--claude-only').write({ 'mine.txt': 'early late' }));
  expect([session.write('a.md', 'early late'), session.write('out/a.txt', 'early'), session.stop()]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  expect(session.write('a b.txt', 'early late').reason).toContain('a b.txt:early late [early');
  expect(session.stop().reason).toContain('a b.txt:early late [late');
  expect([session.write('a b.txt', 'mended'), session.stop({ stop_hook_active: true })]).toEqual([
    undefined,
    undefined,
  ]);
  expect(repository.read('../home/runs')).toBe('early a b.txt\nlate a b.txt\n'.repeat(2));
});

test("an edit that fails takes nothing over, and moving the user's file with git answers for what that breaks", () => {
  const files = { 'src/lib.ts': CLEAN, 'src/user.ts': 'export { value } from "./lib";\n' };
  const repository = installed(typescriptProject().write(files), '--claude-only');
  const session = startSession(repository);
  const draft = `${CLEAN}debugger\n`;
  repository.write({ 'src/lib.ts': draft });
  session.fire('PostToolUseFailure', { tool_name: 'Edit', tool_input: { file_path: repository.path('src/lib.ts') } });
  expect(session.stop()).toBeUndefined();
  session.run('git mv src/lib.ts src/moved.ts', () => repository.git('mv', 'src/lib.ts', 'src/moved.ts'));
  expect([filesIn(session.stop()), repository.read('src/moved.ts')]).toEqual([['src/user.ts'], draft]);
});

test('a patch of Codex that fails halfway, with no event after it, is checked and not rewritten', () => {
  const repository = installed(biomeProject(), '--agent', 'codex');
  const send = (hook_event_name, payload) => {
    const input = JSON.stringify({ hook_event_name, session_id: 'session', cwd: repository.root, ...payload });
    return repository.must('node', ['.hookwright/hookwright', 'codex'], { input });
  };
  const command = patch(addFile('a.ts', DRAFT), '*** Delete File: absent.ts');
  send('PreToolUse', { tool_name: 'apply_patch', tool_input: { command }, tool_use_id: 'one' });
  repository.write({ 'a.ts': DRAFT, 'mine.ts': `${DRAFT}// mine\n` });
  expect([filesIn(JSON.parse(send('Stop'))), repository.read('a.ts')]).toEqual([['a.ts'], DRAFT]);
});

test('a file that the user saves while Stop is checking is theirs from then on', () => {
  const check = ['sh', '-c', 'echo typed >> a.txt; echo "a.txt:1: wrong"; exit 1', '{files}'];
  const tools = {
    slow: { files: '*.txt', check },
    stamp: { files: '*.txt', fix: ['sed', '-i', '$a fixed', '{files}'] },
  };
  const repository = installed(emptyRepository().write({ 'hookwright.yml': { version: 1, tools } }), '--claude-only');
  const session = startSession(repository);
  session.run('node generate.js', { 'a.txt': 'written\n' });
  expect(session.stop()).toBeUndefined();
  session.run('node generate.js', { 'b.md': '' });
  expect([session.stop(), repository.read('a.txt')]).toEqual([undefined, 'written\nfixed\ntyped\n']);
});

test("what a merge or the user's stash brings in is not the session's, and nothing is rewritten midway", () => {
  const repository = project().save({ 'both.ts': CLEAN });
  repository.git('switch', '--quiet', '--create', 'side');
  repository.save({ 'theirs.ts': DRAFT, 'both.ts': '// side\n' }).git('switch', '--quiet', 'main');
  repository
    .save({ 'both.ts': '// main\n' })
    .write({ 'stashed.ts': `${DRAFT}// mine\n` })
    .git('stash', '--include-untracked');
  const session = startSession(repository);
  session.run('./update.sh', () => repository.run('git', ['merge', 'side']));
  session.run('echo > both.ts && git add both.ts', () => repository.stage({ 'both.ts': UNFORMATTED }));
  expect([session.stop(), repository.git('status', '--short')]).toEqual([undefined, 'M  both.ts\nA  theirs.ts\n']);

  expect(session.run('git merge --abort', () => repository.git('merge', '--abort')).systemMessage).not.toContain(
    'theirs.ts',
  );
  session.run('git stash pop', () => repository.git('stash', 'pop'));
  expect([session.stop(), repository.read('stashed.ts')]).toEqual([undefined, `${DRAFT}// mine\n`]);
});

test("the session's own file is still its own after a stash, and a slow script's output is removed without alarm", () => {
  const repository = project();
  const session = startSession(repository);
  session.run('node generate.js', { 'a.ts': UNFORMATTED });
  for (const line of ['stash -u', 'stash pop']) session.run(`git ${line}`, () => repository.git(...line.split(' ')));
  session.run('npm test', { 'report.txt': 'All 12 passed' }, LONG);
  expect([session.run('rm report.txt', () => repository.remove('report.txt')), session.stop()]).toEqual([
    undefined,
    undefined,
  ]);
  expect(repository.read('a.ts')).toBe(CLEAN);
});

test("in a file that both have written, the user's unused import stays, and the session's is reported", () => {
  const repository = installed(
    emptyRepository().withPrograms('ruff').write({ 'ruff.toml': 'lint.select = ["F"]\n' }),
    '--claude-only',
  );
  const session = startSession(repository.write({ 'draft.py': 'import os\n' }));
  const text = 'import os\nimport sys\n';
  session.write('draft.py', text);
  expect([session.stop().reason.match(/^draft\.py:\d/gm), repository.read('draft.py')]).toEqual([['draft.py:2'], text]);
});
