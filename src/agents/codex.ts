import { isRecord } from '../shared/collections.ts';
import { commonEvent } from './events.ts';
import { patchCall, patchesIn } from './patch.ts';
import { asString } from './payload.ts';
import { commandFor, hookGroup, registrationsFor } from './registrations.ts';
import { claudeStyleReply, withoutAsking, withoutBlockingAfterTool } from './replies.ts';
import type { AgentAdapter, EventNames, Payload, ToolCall } from './types.ts';

const COMMAND = commandFor('codex');
const EVENTS: EventNames = {
  'session-start': 'SessionStart',
  'before-tool': 'PreToolUse',
  'after-tool': 'PostToolUse',
  stop: 'Stop',
  prompt: 'UserPromptSubmit',
};

function toolCall({ tool_name: tool, tool_input: input, cwd: given }: Payload): ToolCall | ToolCall[] {
  const cwd = asString(given) ?? '';
  if (tool === 'apply_patch') return patchCall(input, cwd);
  const command = tool === 'Bash' && isRecord(input) ? asString(input.command) : undefined;
  if (command === undefined) return { kind: 'other' };
  return [{ kind: 'shell', command }, ...patchesIn(command, cwd)];
}

export const codex: AgentAdapter = {
  name: 'codex',
  title: 'Codex',
  markers: ['.codex', 'AGENTS.md'],
  settingsFile: '.codex/hooks.json',
  settingsFormat: {},
  afterInstall:
    'Codex skips these hooks without a word until they are approved. Each teammate starts "codex" here once, trusts the folder, and approves them under /hooks.',
  registrations: (config) =>
    registrationsFor(config, EVENTS, COMMAND, (kind, timeout) =>
      hookGroup(kind.endsWith('-tool') ? 'Bash|apply_patch' : undefined, { command: COMMAND, timeout }),
    ),
  environment: () => ({}),
  readEvent: (payload) => commonEvent(payload, EVENTS, toolCall),
  reply: (event, verdict) =>
    claudeStyleReply(EVENTS[event.kind], event, withoutBlockingAfterTool(event, withoutAsking(verdict))),
};
