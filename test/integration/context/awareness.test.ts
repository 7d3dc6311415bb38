import { appendFileSync, truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { notificationCommand } from '../../../src/hooks/handlers/notify.ts';
import { startSession } from '../../support/agent-session.ts';
import { emptyRepository, installed } from '../../support/projects.ts';

const settingsOf = (repository) => JSON.parse(repository.read('.claude/settings.json'));
const withAgent = (agent) =>
  installed(emptyRepository().write({ 'hookwright.yml': { version: 1, agent } }), '--claude-only');

function transcriptOf(repository) {
  const path = repository.write({ '../transcript.jsonl': '' }).path('../transcript.jsonl');
  const log = (entry) => appendFileSync(path, `\n${JSON.stringify(entry)}\n`);
  const reply = (tokens, text = 'Done.') =>
    log({
      type: 'assistant',
      message: { content: [{ type: 'text', text }], usage: { input_tokens: 5, cache_read_input_tokens: tokens - 5 } },
    });
  return { path, log, reply };
}

test('the context monitor warns once at 35% and once at 25% left, and anew after a compaction', () => {
  const repository = withAgent({});
  const transcript = transcriptOf(repository);
  truncateSync(transcript.path, 100_000_000);
  const warning = (tokens, extra = {}) => {
    if (tokens) transcript.reply(tokens);
    transcript.log({ type: 'user', message: { content: 'x'.repeat(300_000) } });
    const payload = {
      tool_name: 'Bash',
      tool_input: { command: 'ls' },
      transcript_path: transcript.path,
      context_window: { context_window_size: 200_000 },
    };
    return /\d+%/.exec(
      repository.fire('PostToolUse', { ...payload, ...extra })?.hookSpecificOutput.additionalContext,
    )?.[0];
  };
  expect(warning(132_000, { agent_id: 'sub' })).toBeUndefined();
  expect([100_000, 132_000, 140_000, 152_000, 190_000].map((tokens) => warning(tokens))).toEqual([
    undefined,
    '34%',
    undefined,
    '24%',
    undefined,
  ]);
  transcript.log({ type: 'system', subtype: 'compact_boundary' });
  expect([0, 134_000].map((tokens) => warning(tokens))).toEqual([undefined, '33%']);
  expect(warning(280_000, { session_id: 'large', context_window: { context_window_size: 1_000_000 } })).toBe('30%');
});

test('--statusline adds a usage bar, which removal takes out', () => {
  const repository = emptyRepository();
  repository.init('--claude-only', '--statusline');
  const show = (context_window) =>
    repository.must('sh', ['-c', settingsOf(repository).statusLine.command], {
      input: JSON.stringify({ cwd: repository.root, model: { display_name: 'Opus' }, context_window }),
      env: { NO_COLOR: '1' },
    });
  expect(show({ used_percentage: 38 })).toBe('Opus · project · main · ████░░░░░░ 38%');
  expect(show({ used_percentage: null })).toBe('Opus · project · main');
  expect(repository.init('--claude-only')).toContain('Already up to date.');
  repository.hookwright(['--remove', '--yes']);
  expect(repository.exists('.claude')).toBe(false);
});

test.each(['.claude/settings.json', '../home/.claude/settings.json'])(
  'a status line in %s is never replaced',
  (file) => {
    const repository = emptyRepository().write({ [file]: { statusLine: { type: 'command', command: 'mine' } } });
    expect(repository.init('--claude-only', '--statusline')).toContain('has a status line already');
    expect(settingsOf(repository).statusLine?.command ?? 'mine').toBe('mine');
  },
);

test('opt-in features register no hook until they are on, and none once they are off', () => {
  const repository = withAgent({ gitStateOnPrompt: true, handoff: true, notify: true });
  const optional = () =>
    Object.keys(settingsOf(repository).hooks).filter((event) => /Prompt|End|Notification/.test(event));
  expect(optional()).toEqual(['UserPromptSubmit', 'SessionEnd', 'Notification']);
  repository.write({ 'hookwright.yml': 'version: 1\n' }).init('--claude-only');
  expect(optional()).toEqual([]);
});

test('a prompt gets one line on git, only when it has changed', () => {
  const repository = withAgent({ gitStateOnPrompt: true });
  const session = startSession(repository);
  const line = () => session.fire('UserPromptSubmit', { prompt: 'Go' })?.hookSpecificOutput.additionalContext;
  expect(line()).toBeUndefined();
  repository.git('switch', '--quiet', '-c', 'topic');
  expect([line(), line()]).toEqual([expect.stringMatching(/^Git: Branch topic.*0 uncommitted files\.$/), undefined]);
});

test('the next session, and only that one, reads the handoff note', () => {
  const repository = withAgent({ handoff: true });
  const session = startSession(repository, 'first');
  const transcript = transcriptOf(repository);
  transcript.reply(100, 'The tax rounding is still to do.');
  repository.save({ 'a.txt': '' }, 'Add the cart').write({ 'tax.txt': '' });
  session.fire('SessionEnd', { transcript_path: transcript.path });
  const contextOf = (session_id) =>
    repository.fire('SessionStart', { session_id }).hookSpecificOutput.additionalContext;
  expect(contextOf('second')).toMatch(
    /Handoff[\s\S]*committed: \w+ Add the cart\n.*uncommitted: tax\.txt\n.*tax rounding/,
  );
  expect(contextOf('third')).not.toContain('Handoff');
});

test('a notification gets its message as an argument', () => {
  const message = '-u "$(touch owned)" `touch owned`';
  const repository = withAgent({ notify: true }).write({
    '../bin/notify-send': '#!/bin/sh\nprintf "%s\\n" "$@" > "$HOME/shown"\n',
  });
  repository.fire('Notification', { message });
  expect([repository.read('../home/shown'), repository.exists('owned')]).toEqual([
    `--\nAgent in project\n${message}\n`,
    false,
  ]);
  expect(notificationCommand('darwin', 'title', message).filter((word) => word.includes('owned'))).toEqual([message]);
  expect(notificationCommand('win32', 'title', message).join()).not.toContain('owned');
});
