import { expect, test } from 'vitest';
import { fakeGithubToken } from '../../support/fake-secrets.ts';
import { biomeProject, emptyRepository, installed, LINT_ERROR, UNFORMATTED } from '../../support/projects.ts';
import { inTerminal, KEYS } from '../../support/terminal.ts';

const ALL = 'claude,gemini,codex,copilot,cursor';
const CLAUDE = '.claude/settings.json';
const COPILOT = '.github/hooks/hookwright.json';
const CURSOR = '.cursor/hooks.json';

const agentsOf = (repository) => Object.keys(JSON.parse(repository.read('.hookwright/manifest.json')).agents);

/** Runs our entry in a settings file from a subfolder, or from the top as editors do for Claude Code's file. */
function fire(repository, file, event, payload) {
  const [entry] = JSON.parse(repository.read(file)).hooks[event];
  const command = entry.bash ?? entry.command ?? entry.hooks[0].command;
  const stdout = repository.must('sh', ['-c', command], {
    cwd: file === CLAUDE ? '' : 'src',
    input: JSON.stringify(payload),
  });
  return stdout ? JSON.parse(stdout) : undefined;
}

function asCursor(repository, file) {
  let generation = 0;
  return (event, fields) =>
    fire(repository, file, file === CLAUDE ? event.replace(/^./, (first) => first.toUpperCase()) : event, {
      hook_event_name: event,
      conversation_id: file,
      generation_id: `${++generation}`,
      cursor_version: '3.0.0',
      workspace_roots: [repository.root],
      cwd: '',
      ...fields,
    });
}

function asVsCode(repository, file) {
  const common = { timestamp: '2026-01-01T00:00:00.000Z', cwd: repository.root, sessionId: file };
  return (event, fields) => fire(repository, file, event, { ...common, hookEventName: event, ...fields });
}

test("every agent's settings keep the user's text, and removal gives back the same bytes", () => {
  const repository = emptyRepository().save({
    '.gemini/settings.json':
      '{\n\t// Team theme\n\t"ui": { "theme": "Dracula" },\n\t"hooks": { "disabled": ["x"] } /* end */\n}',
    '.codex/hooks.json': { hooks: { Stop: [{ hooks: [{ type: 'command', command: 'make' }] }] } },
    [CURSOR]: '{"hooks":{"stop":[{"command":"./done.sh"}],"preToolUse":[]}}\r\n',
  });
  const before = repository.fingerprint();
  const output = repository.init('--agent', ALL);
  for (const line of [
    '✓ gemini AfterAgent',
    '✓ codex Stop',
    '✓ copilot Stop',
    '✓ cursor stop',
    '✓ git pre-commit',
    '/hooks.',
  ])
    expect(output).toContain(line);
  expect(repository.read('.gemini/settings.json')).toMatch(/Team theme[\s\S]*"timeout": 30000[\s\S]*end/);
  expect(JSON.parse(repository.read(CURSOR))).toMatchObject({
    version: 1,
    hooks: { stop: [{ command: './done.sh' }, {}] },
  });
  const once = repository.fingerprint();
  expect(JSON.stringify(once)).not.toContain(`${repository.root}/.hookwright`);

  repository.write({ [CURSOR]: repository.read(CURSOR).replace('900', '1') }).init();
  expect(JSON.parse(repository.read(CURSOR))).toEqual(JSON.parse(once[CURSOR].replace(/^\d+ /, '')));
  expect(repository.hookwright(['--remove', '--yes']).code).toBe(0);
  expect(repository.fingerprint()).toEqual(before);
});

test('--agent adds and removes only the agents that it names', () => {
  const repository = emptyRepository().save();
  repository.init('--agent', 'codex,cursor');
  const before = repository.fingerprint();
  repository.init('--agent', 'copilot');
  expect([agentsOf(repository), repository.exists('.claude')]).toEqual([['codex', 'copilot', 'cursor'], false]);
  repository.hookwright(['--remove', '--yes', '--agent', 'copilot']);
  expect(repository.fingerprint()).toEqual(before);
  // Codex keeps a hash of each entry: a change here makes every user approve it again.
  const command = 'node "$(git rev-parse --show-toplevel)/.hookwright/hookwright" codex';
  const entry = (timeout, matcher) => [{ matcher, hooks: [{ type: 'command', command, timeout }] }];
  expect(JSON.parse(repository.read('.codex/hooks.json')).hooks).toEqual({
    SessionStart: entry(60),
    SubagentStart: entry(60),
    PreToolUse: [...entry(30, 'Bash|apply_patch'), ...entry(30, 'mcp__.*')],
    PostToolUse: [...entry(120, 'Bash|apply_patch'), ...entry(120, 'mcp__.*')],
    Stop: entry(900),
  });
});

test("an upgrade leaves Codex's approved entries, and the user's after them, in their places", () => {
  const repository = emptyRepository().save();
  repository.init('--agent', 'codex');
  const { hooks } = JSON.parse(repository.read('.codex/hooks.json'));
  const [approved, forMcp] = hooks.PreToolUse;
  const theirs = { hooks: [{ type: 'command', command: 'make' }] };
  repository.write({ '.codex/hooks.json': { hooks: { ...hooks, PreToolUse: [approved, theirs] } } }).init();
  expect(JSON.parse(repository.read('.codex/hooks.json')).hooks.PreToolUse).toEqual([approved, theirs, forMcp]);
});

test.each([
  ['gemini', '.gemini/settings.json', '{\n  "ui": {},\n}', ':2: has a trailing comma'],
  ['cursor', CURSOR, '{ "hooks": { "stop": "x" } }', ':1: "hooks.stop" must be a list'],
])('settings that %s cannot read are left alone', (agent, file, text, fault) => {
  const repository = emptyRepository().write({ [file]: text });
  const before = repository.fingerprint();
  const { code, stderr } = repository.hookwright(['init', '--yes', '--agent', agent]);
  expect([code, stderr]).toEqual([2, expect.stringContaining(file + fault)]);
  expect(repository.fingerprint()).toEqual(before);
});

test("audit finds and repairs a lost entry of each agent, in files that pass the project's own checks", () => {
  const repository = installed(biomeProject('my project'), '--agent', ALL);
  const files = ['.codex/hooks.json', CURSOR, '.gemini/settings.json', COPILOT];
  const audit = (...flags) => repository.hookwright(['audit', '--json', ...flags]);
  expect(JSON.parse(audit().stdout).findings).toEqual([]);
  for (const file of files) repository.write({ [file]: repository.read(file).replace('.hookwright/', 'elsewhere/') });
  expect(JSON.parse(audit().stdout).findings.map(({ file }) => file)).toEqual(expect.arrayContaining(files));
  expect(audit('--fix', '--yes').code).toBe(0);
  repository.must(repository.path('node_modules/.bin/biome'), ['check']);
});

test('the prompt preselects the agents that the repository shows signs of', async () => {
  const repository = emptyRepository().write({ 'GEMINI.md': '', '.github/copilot-instructions.md': '' });
  const answers = ['Cursor', 'git hooks?', 'Make these changes?'].map((question) => [question, KEYS.enter]);
  await inTerminal(repository, ['init'], answers);
  expect(agentsOf(repository)).toEqual(['copilot', 'gemini']);
});

test.each([
  ['cursor', CURSOR],
  ['claude', CLAUDE],
])("Cursor is answered in its own words by %s's entries, and sent back three times at most", (agent, file) => {
  const repository = installed(biomeProject('my project'), '--agent', agent);
  const send = asCursor(repository, file);
  const write = (file_path) => ({ tool_name: 'Write', tool_input: { file_path, content: '{}' } });
  expect(send('sessionStart').additional_context).toContain('Branch main');
  expect(send('preToolUse', write('src/a.json'))).toEqual({ permission: 'allow' });
  expect(send('preToolUse', write('biome.json'))).toMatchObject({
    permission: 'deny',
    agent_message: expect.stringContaining('ask them'),
  });

  repository.write({ 'src/new.ts': `debugger\n${UNFORMATTED}` });
  expect(send('postToolUse', write('src/new.ts'))).toEqual({
    additional_context: expect.stringContaining('noDebugger'),
  });
  expect(repository.read('src/new.ts')).toBe(LINT_ERROR);

  expect(send('stop', { status: 'aborted', loop_count: 0 })).toBeUndefined();
  const followUps = [0, 1, 2, 3].map((loop_count) => {
    const command = { tool_name: 'Shell', tool_input: { command: './export-keys.sh' } };
    send('preToolUse', command);
    repository.write({ 'notes.txt': `${'\n'.repeat(loop_count)}${fakeGithubToken()}\n` });
    send(agent === 'cursor' ? 'postToolUseFailure' : 'postToolUse', command);
    return send('stop', { status: 'completed', loop_count }).followup_message?.includes('GitHub token');
  });
  expect(followUps).toEqual([true, true, true, undefined]);
});

test.each([
  ['copilot', COPILOT],
  ['claude', CLAUDE],
])("VS Code is answered in its own words by %s's entries", (agent, file) => {
  const repository = installed(biomeProject('my project'), '--agent', agent);
  const send = (...args) => asVsCode(repository, file)(...args).hookSpecificOutput;
  expect(send('SessionStart').additionalContext).toContain('Branch main');
  repository.write({ 'src/index.ts': LINT_ERROR });
  const reset = { tool_name: 'run_in_terminal', tool_input: { command: 'git reset --hard' } };
  expect(send('PreToolUse', reset)).toMatchObject({ hookEventName: 'PreToolUse', permissionDecision: 'deny' });
  const edit = { tool_name: 'replace_string_in_file', tool_input: { filePath: repository.path('src/index.ts') } };
  expect(send('PostToolUse', edit)).toEqual({
    hookEventName: 'PostToolUse',
    additionalContext: expect.stringContaining('noDebugger'),
  });
  expect(send('Stop')).toMatchObject({ decision: 'block', reason: expect.stringContaining('noDebugger') });
});

test("Claude Code's entry leaves an editor to its own entry for as long as that is there", () => {
  const repository = installed(biomeProject(), '--agent', ALL);
  const answers = () =>
    [asCursor(repository, CLAUDE)('sessionStart'), asVsCode(repository, CLAUDE)('SessionStart')].map(Boolean);
  expect(answers()).toEqual([false, false]);
  expect(asCursor(repository, CLAUDE)('preToolUse', { tool_name: 'Shell' })).toEqual({ permission: 'allow' });
  const inherited = { COPILOT_CLI: '1', CURSOR_VERSION: '3.0.0', TERM_PROGRAM: 'vscode' };
  expect(repository.fire('SessionStart', {}, { env: inherited }).hookSpecificOutput.additionalContext).toContain(
    'Branch main',
  );
  const switchedOff = { env: { HOOKWRIGHT: '0' } };
  expect(repository.fire('PreToolUse', { cursor_version: '3.0.0' }, switchedOff)).toEqual({ permission: 'allow' });
  repository.write({ [CURSOR]: { version: 1, hooks: {} }, [COPILOT]: '{ broken' });
  expect(answers()).toEqual([true, true]);
});

test('a patch may move a file with an old breach, but not into the reach of a rule', () => {
  const rules = [{ id: 'no-todo', files: 'src/**', pattern: 'TODO', message: 'File it.' }];
  const files = { 'hookwright.yml': { version: 1, rules }, 'src/a.txt': 'TODO\n', 'b.txt': 'TODO\n' };
  const repository = installed(emptyRepository().write(files), '--agent', 'codex');
  const decisionOn = (from) => {
    const command = `*** Begin Patch\n*** Update File: ${from}\n*** Move to: src/c.txt\n@@\n+more\n*** End Patch`;
    const payload = {
      hook_event_name: 'PreToolUse',
      cwd: repository.root,
      tool_name: 'apply_patch',
      tool_input: { command },
    };
    return fire(repository, '.codex/hooks.json', 'PreToolUse', payload)?.hookSpecificOutput.permissionDecision;
  };
  expect(['src/a.txt', 'b.txt'].map(decisionOn)).toEqual([undefined, 'deny']);
});
