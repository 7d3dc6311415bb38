import type { Config } from '../config/schema/config.ts';
import { isRecord } from '../shared/collections.ts';
import { nodeCommand } from './commands.ts';
import { commonEvent } from './events.ts';
import { patchCall, patchesIn } from './patch.ts';
import { asString, unreadCall } from './payload.ts';
import { hookGroup, registrationsFor } from './registrations.ts';
import { claudeStyleReply, withoutBlockingAfterTool } from './replies.ts';
import type { AgentAdapter, AgentEvent, EventNames, Launch, Payload, Registration, ToolCall } from './types.ts';

const EVENTS: EventNames = {
  'session-start': 'SessionStart',
  'subagent-start': 'SubagentStart',
  'before-tool': 'PreToolUse',
  'after-tool': 'PostToolUse',
  stop: 'Stop',
  prompt: 'UserPromptSubmit',
};

function toolCall(payload: Payload): ToolCall | ToolCall[] {
  const { tool_name: tool, tool_input: input, cwd: given } = payload;
  const cwd = asString(given) ?? '';
  if (tool === 'apply_patch') return patchCall(input, cwd);
  const command = tool === 'Bash' && isRecord(input) ? asString(input.command) : undefined;
  if (command === undefined) return unreadCall(payload, /^mcp__/);
  return [{ kind: 'shell', command }, ...patchesIn(command, cwd)];
}

function readEvent(payload: Payload): AgentEvent | undefined {
  const event = commonEvent(payload, EVENTS, toolCall);
  // A patch that fails halfway leaves its first files written.
  return event?.kind === 'before-tool' ? { ...event, failsSilently: event.call.kind === 'write' } : event;
}

/** MCP tools have entries of their own. A wider matcher would switch the guard off until it was approved again. */
function registrations(config: Config, launch: Launch): Registration[] {
  // So would another command, and on Windows a `commandWindows` beside it.
  const command = nodeCommand('codex', launch);
  const withMatcher = (matcher: string): Registration[] =>
    registrationsFor(config, EVENTS, command, (kind, timeout) =>
      hookGroup(kind.endsWith('-tool') ? matcher : undefined, { command, timeout }),
    );
  const forMcp = withMatcher('mcp__.*').filter(({ kind }) => kind.endsWith('-tool'));
  return [...withMatcher('Bash|apply_patch'), ...forMcp];
}

export const codex: AgentAdapter = {
  name: 'codex',
  title: 'Codex',
  markers: ['.codex', 'AGENTS.md'],
  settingsFile: '.codex/hooks.json',
  settingsFormat: {},
  afterInstall:
    'Codex skips these hooks without a word until they are approved. Each teammate starts "codex" here once, trusts the folder, and approves them under /hooks.',
  registrations,
  environment: () => ({}),
  readEvent,
  reply: (event, verdict) => claudeStyleReply(EVENTS[event.kind], event, withoutBlockingAfterTool(event, verdict)),
};
