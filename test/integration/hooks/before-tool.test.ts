import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { emptyRepository, installed } from '../../support/projects.ts';

const call = (repository, tool_name, tool_input, options = {}) =>
  repository.fire('PreToolUse', { tool_name, tool_input }, options)?.hookSpecificOutput;

test('the guard denies, asks or says nothing, and never allows', () => {
  const repository = installed(
    emptyRepository().write({ 'package.json': { type: 'module' }, 'src/a.ts': '' }),
    '--claude-only',
  );
  const fromSubfolder = { cwd: repository.path('src') };
  expect(call(repository, 'Bash', { command: 'rm -rf ..' }, fromSubfolder)).toMatchObject({
    hookEventName: 'PreToolUse',
    permissionDecision: 'deny',
  });
  expect(call(repository, 'Bash', { command: 'git commit -m "no git reset --hard"' })).toBeUndefined();
  expect(call(repository, 'Bash', { command: 'echo "unclosed' }).permissionDecision).toBe('ask');
  expect(call(repository, 'Read', { file_path: repository.path('.env') }).permissionDecision).toBe('deny');
  expect(
    call(repository, 'Write', { file_path: repository.path('biome.json'), content: '{}' }).permissionDecision,
  ).toBe('ask');
  const lockfile = call(repository, 'Write', { file_path: repository.path('yarn.lock'), content: '' });
  expect([lockfile.permissionDecision, typeof lockfile.additionalContext]).toEqual([undefined, 'string']);
  expect(call(repository, 'Bash', { command: 'git reset --hard' }, { env: { HOOKWRIGHT: '0' } })).toBeUndefined();
});

test('an edit of hookwright.yml applies at the next call, and a broken one leaves the defaults on', () => {
  const repository = installed(emptyRepository(), '--claude-only');
  const decision = () => call(repository, 'Bash', { command: 'git reset --hard' })?.permissionDecision;
  expect(decision()).toBe('deny');
  repository.write({ 'hookwright.yml': 'version: 1\nguard:\n  rules:\n    git-reset-hard: off\n' });
  expect(decision()).toBeUndefined();
  repository.write({ 'hookwright.yml': 'version: 1\nguard: [\n' });
  expect(decision()).toBe('deny');
  expect(repository.fire('Stop').systemMessage).toMatch(/hookwright\.yml:\d/);
});

test('a damaged state folder and malformed payloads are survived', () => {
  const repository = installed(emptyRepository(), '--claude-only');
  const decision = () => call(repository, 'Bash', { command: 'git clean -fd' }).permissionDecision;
  decision();
  repository.must('sh', ['-c', 'find .git/hookwright -type f -exec truncate -s 300 {} +']);
  expect(decision()).toBe('deny');
  repository.must('sh', ['-c', 'rm -r .git/hookwright && touch .git/hookwright']);
  expect(decision()).toBe('deny');
  for (const input of [
    '',
    '{',
    '[]',
    '{"hook_event_name":"Future"}',
    '{"hook_event_name":"PreToolUse","tool_name":"Bash","tool_input":7}',
  ]) {
    expect(repository.run('node', ['.hookwright/hookwright', 'claude'], { input })).toMatchObject({
      code: 0,
      stdout: '',
    });
  }
});

test('explain shows the verdict and its rule, and runs nothing', () => {
  const repository = emptyRepository();
  expect(repository.hookwright(['explain', 'git', 'push', '--force'])).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^deny \(git-/),
  });
  const passed = repository.hookwright(['explain', 'touch made', '--json']);
  expect([passed.code, JSON.parse(passed.stdout).verdict, repository.exists('made')]).toEqual([0, 'pass', false]);
});

test('explain reads a command as the shell that is named', () => {
  const repository = emptyRepository();
  const explain = (...args) => repository.hookwright(['explain', ...args]).code;
  expect(explain('Remove-Item -Recurse ..')).toBe(1);
  expect(['powershell', 'bash', 'fish'].map((shell) => explain('--shell', shell, 'ri -r ..'))).toEqual([1, 0, 2]);
});

test('ordinary Bash is judged without the script that reads PowerShell', () => {
  const repository = installed(emptyRepository(), '--claude-only');
  rmSync(repository.path('.hookwright/powershell-guard'));
  const reply = repository.fire('PreToolUse', { tool_name: 'Bash', tool_input: { command: 'ls && git reset --hard' } });
  expect(reply.hookSpecificOutput.permissionDecisionReason).toContain('git-reset-hard');
});

test('past a limit comes a quick, clear refusal, under a cap on memory and processor time', () => {
  const repository = installed(emptyRepository(), '--claude-only');
  const capped = (input) =>
    repository.run('sh', ['-c', 'ulimit -t 10; exec node --max-old-space-size=128 .hookwright/hookwright claude'], {
      input,
    });
  const bash = (command) =>
    JSON.stringify({ hook_event_name: 'PreToolUse', tool_name: 'Bash', tool_input: { command } });
  expect(capped(bash('x'.repeat(70_000_000))).stdout).toMatch(/"deny".*larger than 64 MB/);
  for (const command of ['x'.repeat(10_000_000), '$('.repeat(100_000)])
    expect(capped(bash(command)).stdout).toContain('"ask"');
  repository.must('truncate', ['-s', '2G', 'hookwright.yml']);
  expect(capped(bash('git reset --hard')).stdout).toContain('"deny"');
  expect(capped(JSON.stringify({ hook_event_name: 'Stop' })).stdout).toContain('larger than 1 MB');
});
