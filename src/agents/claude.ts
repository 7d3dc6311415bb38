import type { Config } from '../config/schema/config.ts';
import { isRecord } from '../shared/collections.ts';
import { SKILL_EVENT, skillCalls } from './claude-skills.ts';
import { readLastReply, readUsage } from './claude-transcript.ts';
import { claudeCommand } from './commands.ts';
import { commonEvent, eventContext } from './events.ts';
import {
  asNumber,
  asString,
  readCall,
  replaceExactly,
  searchCall,
  shellCall,
  unreadCall,
  writeCall,
} from './payload.ts';
import { hookGroup, registrationsFor } from './registrations.ts';
import { claudeStyleReply } from './replies.ts';
import type {
  AgentAdapter,
  AgentEvent,
  EventNames,
  FileWrite,
  Launch,
  Payload,
  Registration,
  Shape,
  ToolCall,
  Verdict,
} from './types.ts';

// A client runs no hook at all if it meets an event that it does not know. Version 2.0.56 knows each of these.
const EVENT_NAMES: EventNames = {
  'session-start': 'SessionStart',
  'subagent-start': 'SubagentStart',
  'before-tool': 'PreToolUse',
  'after-tool': 'PostToolUse',
  'after-failure': 'PostToolUseFailure',
  stop: 'Stop',
  prompt: 'UserPromptSubmit',
  'session-end': 'SessionEnd',
  waiting: 'Notification',
};
const WRITING_TOOLS = 'Bash|PowerShell|Edit|Write|NotebookEdit|Skill|SlashCommand|mcp__.*';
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

function registrations(config: Config, launch: Launch): Registration[] {
  const command = claudeCommand(launch);
  const { contextMonitor } = config.agent;
  const matchers: EventNames = {
    'before-tool': `Read|Grep|${WRITING_TOOLS}`,
    'after-tool': contextMonitor ? undefined : WRITING_TOOLS,
    'after-failure': WRITING_TOOLS,
  };
  return registrationsFor(config, EVENT_NAMES, command, (kind, timeout) =>
    hookGroup(matchers[kind], { command, timeout }),
  ).flatMap((hook) => {
    if (hook.kind === 'stop') {
      return [hook, { ...hook, event: 'SubagentStop', does: 'does the same when a subagent ends' }];
    }
    return hook.kind === 'after-tool' && contextMonitor
      ? { ...hook, does: `${hook.does}, warns when context runs low` }
      : hook;
  });
}

function toolCall(payload: Payload): ToolCall | ToolCall[] {
  const { tool_name: tool, tool_input: given, tool_response: response } = payload;
  const input = isRecord(given) ? given : {};
  const path = asString(input.file_path) ?? input.notebook_path;
  if (tool === 'Bash') return shellCall(input.command);
  if (tool === 'PowerShell') return shellCall(input.command, 'powershell');
  if (tool === 'Skill' || tool === 'SlashCommand') {
    const calls = skillCalls(payload);
    return calls.length > 0 ? calls : { kind: 'other' };
  }
  if (tool === 'Grep') return searchCall(input.path, input.glob);
  if (tool === 'Read') return readCall(path);
  if (tool !== 'Write' && tool !== 'Edit' && tool !== 'NotebookEdit') return unreadCall(payload, /^mcp__/);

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
  const { hook_event_name: name, agent_type, agent_id, notification_type } = payload;
  if (name === undefined) return statusLineEvent(payload);
  if (name === SKILL_EVENT) return skillCommandEvent(payload);
  // Compaction counts as a subagent of no type.
  if ((/^Subagent/.test(String(name)) && agent_type === '') || notification_type === 'auth_success') return undefined;
  const asStop = name === 'SubagentStop' && { hook_event_name: 'Stop', agent_id: agent_id ?? 'subagent' };
  const event = commonEvent({ ...payload, ...asStop }, EVENT_NAMES, toolCall);
  // In a subagent, the transcript is still the parent's.
  const transcript = agent_id ? undefined : asString(payload.transcript_path);
  if (transcript && event?.kind === 'after-tool') {
    return { ...event, usage: () => readUsage(transcript, asNumber(contextWindow(payload).context_window_size)) };
  }
  if (transcript && event?.kind === 'session-end') return { ...event, lastReply: () => readLastReply(transcript) };
  return event;
}

/** No event follows such a command. Its id starts with that of the Skill call, whose end stands for it. */
function skillCommandEvent(payload: Payload): AgentEvent | undefined {
  const { invoked_by, command_name: skill, cwd } = payload;
  const tool_use_id = asString(payload.tool_use_id)?.split(':')[0];
  const event = commonEvent({ ...payload, tool_use_id }, { 'before-tool': SKILL_EVENT }, toolCall);
  const seen = invoked_by === 'claude' && skillCalls({ cwd, tool_input: { skill } }).length > 0;
  return event?.kind === 'before-tool' ? { ...event, inSkill: { seen } } : undefined;
}

function statusLineEvent(payload: Payload): AgentEvent | undefined {
  if (!isRecord(payload.model)) return undefined;
  const { used_percentage, total_input_tokens } = contextWindow(payload);
  const usage = { usedPercent: asNumber(used_percentage), tokens: asNumber(total_input_tokens) };
  return { ...eventContext(payload), kind: 'status-line', model: asString(payload.model.display_name), ...usage };
}

function contextWindow({ context_window: window }: Payload): Payload {
  return isRecord(window) ? window : {};
}

function reply(event: AgentEvent, verdict: Verdict): object | string | undefined {
  if (event.kind === 'status-line') return verdict.toUser;
  if (event.kind !== 'before-tool' || !event.inSkill) return claudeStyleReply(EVENT_NAMES[event.kind], event, verdict);
  // Here a question counts as a refusal, and the user has answered it already.
  return event.inSkill.seen && verdict.decision !== 'block' ? undefined : claudeStyleReply(SKILL_EVENT, event, verdict);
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
  localSettingsFile: '.claude/settings.local.json',
  readsStartFolder: true,
  settingsFormat: { shapes: SETTING_SHAPES },
  asksUser: true,
  registrations,
  statusLine: (launch) => ({ type: 'command', command: claudeCommand(launch) }),
  environment: (root) => ({ CLAUDE_PROJECT_DIR: root }),
  readEvent,
  reply,
};
