import { readdirSync, readFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { agentNamed, callerOfClaudeEntry } from '../../../src/agents/caller.ts';
import { isFromClaude } from '../../../src/agents/claude.ts';

function captured(agent) {
  const folder = new URL(`../../fixtures/payloads/${agent}-cli/`, import.meta.url);
  return readdirSync(folder).map((name) => JSON.parse(readFileSync(new URL(name, folder), 'utf8')));
}

function describeCall({ kind, command, path, files }) {
  const details = files?.map((file) => `${file.path.split('/').at(-1)}=${file.apply?.('one\n')?.trim()}`);
  return [kind, command, path?.split('/').at(-1), details].flat().filter(Boolean).join(' ');
}

const both = (...calls) => calls.flatMap((call) => [`before-tool ${call}`, `after-tool ${call}`]);
const FILE_TOOLS = ['read a.txt', 'write a.txt=uno', 'write b.txt=x'];

test.each([
  ['gemini', FILE_TOOLS],
  ['copilot', FILE_TOOLS],
  // The file that the patch updates is read from the disk, where it is not.
  ['codex', ['write a.txt=undefined b.txt=x']],
])('what %s really sends becomes neutral events', (name, calls) => {
  const events = captured(name).map((payload) => agentNamed(name).readEvent(payload));
  expect(events.map(({ kind, call }) => (call ? `${kind} ${describeCall(call)}` : kind)).sort()).toEqual(
    ['session-start', 'stop', ...both('shell echo hi', ...calls)].sort(),
  );
  for (const event of events) {
    expect(event).toMatchObject({ cwd: '/home/user/project', session: expect.stringMatching(/1$/) });
  }
});

const EDIT = { filePath: 'a', oldString: 'one', newString: 'uno' };
const PATCH = '*** Begin Patch\n*** Add File: a\n+x\n*** End Patch';

test.each([
  ['copilot', 'run_in_terminal', { command: 'ls' }, 'shell ls'],
  ['copilot', 'read_file', { filePath: 'a' }, 'read a'],
  ['copilot', 'create_file', { filePath: 'a', content: 'x' }, 'write a=x'],
  ['copilot', 'replace_string_in_file', EDIT, 'write a=uno'],
  [
    'copilot',
    'multi_replace_string_in_file',
    { replacements: [EDIT, { ...EDIT, oldString: 'o', newString: 'a' }] },
    'write a=una',
  ],
  ['copilot', 'apply_patch', { input: PATCH, explanation: 'Add' }, 'write a=x'],
  ['copilot', 'insert_edit_into_file', { filePath: 'a', code: '// ...' }, 'write a=undefined'],
  ['copilot', 'editFiles', { files: ['a'] }, 'write a=undefined'],
  ['copilot', 'list_dir', { path: 'a' }, 'other'],
  ['cursor', 'Shell', '{"command":"ls"}', 'shell ls'],
  ['cursor', 'Write', { path: 'a', contents: 'x' }, 'write a=x'],
  ['cursor', 'Write', { file_path: 'a', old_string: 'one', new_string: 'uno' }, 'write a=uno'],
  ['cursor', 'Delete', { file_path: 'a' }, 'write a=undefined'],
  ['cursor', 'ApplyPatch', PATCH, 'write a=x'],
  ['cursor', 'Grep', { pattern: 'x', path: 'a' }, 'search a'],
  ['cursor', 'Write', null, 'other'],
  ['cursor', 'MCP:save_note', {}, 'opaque'],
  ['copilot', 'mcp_notes_save', {}, 'opaque'],
  ['claude', 'PowerShell', { command: 'ls' }, 'shell ls'],
  ['claude', 'TodoWrite', {}, 'other'],
])('the editors: %s %s', (name, tool_name, tool_input, expected) => {
  const { call } = agentNamed(name).readEvent({ hook_event_name: 'PreToolUse', tool_name, tool_input });
  expect(describeCall(call)).toBe(expected);
});

test.each([
  [
    'gemini',
    {
      hook_event_name: 'BeforeTool',
      tool_name: 'run_shell_command',
      cwd: '/p',
      tool_input: { command: 'ls', dir_path: 'src' },
    },
  ],
  [
    'cursor',
    {
      hook_event_name: 'preToolUse',
      tool_name: 'Shell',
      cwd: '',
      workspace_roots: ['/p'],
      tool_input: { command: 'ls', working_directory: 'src' },
    },
  ],
])('a command of %s is judged in the folder that it names', (name, payload) => {
  expect(agentNamed(name).readEvent(payload).cwd).toBe('/p/src');
});

test.each([
  [
    'gemini',
    { hook_event_name: 'AfterTool', tool_name: 'replace', tool_response: { error: { type: 'x' } } },
    { kind: 'after-failure' },
  ],
  ['gemini', { hook_event_name: 'AfterTool', tool_input: { is_background: true } }, { stillRuns: true }],
  ['copilot', { hook_event_name: 'PostToolUseFailure' }, { kind: 'after-failure' }],
  ['copilot', { hook_event_name: 'PostToolUse', tool_input: { mode: 'async' } }, { stillRuns: true }],
  [
    'copilot',
    { hook_event_name: 'PostToolUse', tool_result: { text_result_for_llm: 'It is still running after 30 seconds' } },
    { stillRuns: true },
  ],
  [
    'codex',
    { hook_event_name: 'SubagentStart', session_id: 's', agent_id: 'a' },
    { kind: 'subagent-start', session: 's', subagent: 'a' },
  ],
  ['codex', { hook_event_name: 'Stop', permission_mode: 'plan' }, { planning: true }],
])('%s: %j', (name, payload, expected) => {
  expect(agentNamed(name).readEvent(payload)).toMatchObject(expected);
});

test("the payload tells who ran Claude Code's entry, whatever the terminal has left in the environment", () => {
  onTestFinished(vi.unstubAllEnvs);
  for (const name of ['COPILOT_CLI', 'CURSOR_VERSION', 'CLAUDECODE']) vi.stubEnv(name, '1');
  vi.stubEnv('CLAUDE_CODE_SESSION_ID', 'outer');
  expect(isFromClaude({ session_id: 'inner', hook_event_name: 'Stop' })).toBe(true);
  expect(isFromClaude({ session_id: 'outer', timestamp: 'now' })).toBe(true);
  for (const payload of captured('copilot')) {
    expect([isFromClaude(payload), callerOfClaudeEntry(payload, undefined).name]).toEqual([false, 'copilot']);
  }
});

test.each([
  ['claude', 'PowerShell', 'powershell'],
  ['claude', 'Bash', undefined],
  ['copilot', 'powershell', 'powershell'],
  ['copilot', 'Bash', undefined],
])('%s: the name %s tells the dialect %s', (name, tool_name, dialect) => {
  const payload = { hook_event_name: 'PreToolUse', tool_name, tool_input: { command: 'ls' } };
  expect(agentNamed(name)?.readEvent(payload)).toMatchObject({ call: { kind: 'shell', command: 'ls', dialect } });
});
