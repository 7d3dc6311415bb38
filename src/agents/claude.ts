import type { Config } from '../config/schema/config.ts';
import { isRecord } from '../shared/collections.ts';
import { readLastReply, readUsage } from './claude-transcript.ts';
import { asNumber, asString, readCall, replaceExactly, searchCall, shellCall, writeCall } from './payload.ts';
import { hookGroup, registrationsFor } from './registrations.ts';
import { claudeStyleReply } from './replies.ts';
import type {
  AgentAdapter,
  AgentEvent,
  EventNames,
  FileWrite,
  Payload,
  Registration,
  Shape,
  ToolCall,
  Usage,
  Verdict,
} from './types.ts';

// The agent's working folder moves; the project variable stays put. VS Code sets none, and starts hooks at the top.
const SCRIPT = 'node "${CLAUDE_PROJECT_DIR:-.}/.hookwright/hookwright" claude';
// Copilot runs these entries too, and would refuse every call while the script is missing.
const COMMAND = `${SCRIPT} || [ -n "$COPILOT_CLI" ]`;
const EVENT_NAMES: EventNames = {
  'session-start': 'SessionStart',
  'before-tool': 'PreToolUse',
  'after-tool': 'PostToolUse',
  stop: 'Stop',
  prompt: 'UserPromptSubmit',
  'session-end': 'SessionEnd',
  waiting: 'Notification',
};
const WRITING_TOOLS = 'Edit|Write|NotebookEdit';
const SETTING_SHAPES: Record<string, Shape> = {
  env: 'an object',
  statusLine: 'an object',
  permissions: 'an object',
  'permissions.allow': 'a list',
  'permissions.deny': 'a list',
  'permissions.ask': 'a list',
  'permissions.additionalDirectories': 'a list',
  'permissions.defaultMode': 'a string',
  model: 'a string',
  outputStyle: 'a string',
  apiKeyHelper: 'a string',
  cleanupPeriodDays: 'a number',
  includeCoAuthoredBy: 'true or false',
  disableAllHooks: 'true or false',
  enableAllProjectMcpServers: 'true or false',
  enabledMcpjsonServers: 'a list',
  enabledPlugins: 'an object',
};

function registrations(config: Config): Registration[] {
  const { contextMonitor } = config.agent;
  const matchers: EventNames = {
    'before-tool': `Bash|Read|Grep|${WRITING_TOOLS}`,
    'after-tool': contextMonitor ? undefined : WRITING_TOOLS,
  };
  return registrationsFor(config, EVENT_NAMES, COMMAND, (kind, timeout) =>
    hookGroup(matchers[kind], { command: COMMAND, timeout }),
  ).flatMap((hook) => {
    if (hook.kind === 'stop') {
      return [hook, { ...hook, event: 'SubagentStop', does: 'does the same when a subagent ends' }];
    }
    return hook.kind === 'after-tool' && contextMonitor
      ? { ...hook, does: `${hook.does}, warns when context runs low` }
      : hook;
  });
}

function toolCall({ tool_name: tool, tool_input: given, tool_response: response }: Payload): ToolCall {
  const input = isRecord(given) ? given : {};
  const path = asString(input.file_path) ?? input.notebook_path;
  if (tool === 'Bash') return shellCall(input.command);
  if (tool === 'Grep') return searchCall(input.path, input.glob);
  if (tool === 'Read') return readCall(path);
  if (tool !== 'Write' && tool !== 'Edit' && tool !== 'NotebookEdit') return { kind: 'other' };

  const apply = (current: string | undefined): string | undefined =>
    tool === 'Write'
      ? asString(input.content)
      : replaceExactly(current, input.old_string, input.new_string, input.replace_all === true);
  return writeCall(path, apply, textBeforeEdit(response));
}

function textBeforeEdit(response: unknown): FileWrite['original'] {
  if (!isRecord(response)) return undefined;
  return response.type === 'create' ? null : asString(response.originalFile);
}

function readEvent(payload: Payload): AgentEvent | undefined {
  const context = { session: asString(payload.session_id) ?? '', cwd: asString(payload.cwd) ?? process.cwd() };
  const window = isRecord(payload.context_window) ? payload.context_window : {};
  // In a subagent, the transcript is still the parent's.
  const transcript = payload.agent_id ? undefined : asString(payload.transcript_path);
  const stop = {
    ...context,
    kind: 'stop',
    turn: asString(payload.prompt_id),
    continued: payload.stop_hook_active === true,
  } as const;
  switch (payload.hook_event_name) {
    case 'SessionStart':
      return { ...context, kind: 'session-start' };
    case 'PreToolUse':
      return { ...context, kind: 'before-tool', call: toolCall(payload) };
    case 'PostToolUse': {
      const usage = transcript
        ? (): Usage | undefined => readUsage(transcript, asNumber(window.context_window_size))
        : undefined;
      return { ...context, kind: 'after-tool', call: toolCall(payload), usage };
    }
    case 'Stop':
      return stop;
    case 'SubagentStop':
      // Compaction fires this event too, as a subagent of no type.
      return payload.agent_type === '' ? undefined : { ...stop, subagent: asString(payload.agent_id) ?? 'subagent' };
    case 'UserPromptSubmit':
      return { ...context, kind: 'prompt' };
    case 'SessionEnd':
      return { ...context, kind: 'session-end', lastReply: transcript ? () => readLastReply(transcript) : undefined };
    case 'Notification':
      return payload.notification_type === 'auth_success'
        ? undefined
        : { ...context, kind: 'waiting', message: asString(payload.message) ?? '' };
    case undefined: {
      if (!isRecord(payload.model)) return undefined;
      const [usedPercent, tokens] = [asNumber(window.used_percentage), asNumber(window.total_input_tokens)];
      return { ...context, kind: 'status-line', model: asString(payload.model.display_name), usedPercent, tokens };
    }
    default:
      return undefined;
  }
}

function reply(event: AgentEvent, verdict: Verdict): object | string | undefined {
  return event.kind === 'status-line' ? verdict.toUser : claudeStyleReply(EVENT_NAMES[event.kind], event, verdict);
}

/** Whether Claude Code sent this payload. False for one that another agent may have sent to Claude Code's entry. */
export function isFromClaude(payload: Payload): boolean {
  const session = process.env.CLAUDE_CODE_SESSION_ID;
  if (session && payload.session_id === session) return true;
  return !['timestamp', 'cursor_version', 'workspace_roots'].some((key) => key in payload);
}

export const claude: AgentAdapter = {
  name: 'claude',
  title: 'Claude Code',
  markers: ['.claude', 'CLAUDE.md'],
  settingsFile: '.claude/settings.json',
  settingsFormat: { shapes: SETTING_SHAPES },
  registrations,
  statusLine: { type: 'command', command: SCRIPT },
  environment: (root) => ({ CLAUDE_PROJECT_DIR: root }),
  readEvent,
  reply,
};
