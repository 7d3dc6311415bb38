import { resolve } from 'node:path';
import { isRecord, valueIn } from '../shared/collections.ts';
import { launcherCommand } from './commands.ts';
import { commonEvent } from './events.ts';
import { replaceLoosely } from './loose-match.ts';
import { asString, readCall, searchCall, shellCall, unreadCall, writeCall } from './payload.ts';
import { hookGroup, registrationsFor } from './registrations.ts';
import { claudeStyleReply, withoutBlockingAfterTool } from './replies.ts';
import type { AgentAdapter, AgentEvent, EventNames, Payload, ToolCall, Verdict } from './types.ts';

const EVENTS: EventNames = {
  'session-start': 'SessionStart',
  'before-tool': 'BeforeTool',
  'after-tool': 'AfterTool',
  stop: 'AfterAgent',
  prompt: 'BeforeAgent',
  'session-end': 'SessionEnd',
  waiting: 'Notification',
};
const WRITING_TOOLS = 'run_shell_command|write_file|replace|mcp_.*';
const MATCHERS: EventNames = {
  'before-tool': `read_file|read_many_files|grep_search|search_file_content|${WRITING_TOOLS}`,
  'after-tool': WRITING_TOOLS,
};

function toolCall(payload: Payload): ToolCall | ToolCall[] {
  const { tool_name: tool, tool_input: given, tool_response: response } = payload;
  const input = isRecord(given) ? given : {};
  const shown = isRecord(response) && isRecord(response.returnDisplay) ? response.returnDisplay : {};
  const original = shown.isNewFile === true ? null : asString(shown.originalContent);
  switch (tool) {
    case 'run_shell_command':
      return shellCall(input.command);
    case 'read_file':
      return readCall(input.file_path);
    case 'read_many_files':
      return [input.include].flat().map((pattern) => searchCall('.', pattern));
    case 'grep_search':
    case 'search_file_content':
      return searchCall(input.dir_path, input.include_pattern ?? input.include);
    case 'write_file':
      return writeCall(input.file_path, () => asString(input.content), original);
    case 'replace':
      return writeCall(
        input.file_path,
        (current) => replaceLoosely(current, input.old_string, input.new_string, input.allow_multiple === true),
        original,
      );
    default:
      return unreadCall(payload, /^mcp_/);
  }
}

function readEvent(payload: Payload): AgentEvent | undefined {
  // The same event follows a call that worked and one that failed.
  const failed = valueIn(payload, ['tool_response', 'error']);
  const event = commonEvent(payload, failed ? { 'after-failure': EVENTS['after-tool'] } : EVENTS, toolCall);
  const folder =
    payload.tool_name === 'run_shell_command' && isRecord(payload.tool_input) && payload.tool_input.dir_path;
  return event && typeof folder === 'string' ? { ...event, cwd: resolve(event.cwd, folder) } : event;
}

function reply(event: AgentEvent, verdict: Verdict): object | undefined {
  if (event.kind !== 'before-tool') {
    return claudeStyleReply(
      EVENTS[event.kind] ?? EVENTS['after-tool'],
      event,
      withoutBlockingAfterTool(event, verdict),
    );
  }
  // It ignores a nested decision, and has no way to the model for a call that goes ahead.
  const { decision, toModel, toUser } = verdict;
  if (decision) return { decision: 'deny', reason: toModel, systemMessage: toUser };
  return toModel || toUser ? { systemMessage: toModel ?? toUser } : undefined;
}

export const gemini: AgentAdapter = {
  name: 'gemini',
  title: 'Gemini CLI',
  markers: ['.gemini', 'GEMINI.md'],
  settingsFile: '.gemini/settings.json',
  settingsFormat: { comments: true },
  readsStartFolder: true,
  registrations(config, launch) {
    // An exit code above 1, as without git, would refuse every call. It shows the error text all the same.
    const command = `${launcherCommand('gemini', launch)}; exit 0`;
    return registrationsFor(config, EVENTS, command, (kind, seconds) =>
      hookGroup(MATCHERS[kind], { name: 'hookwright', command, timeout: seconds * 1000 }),
    );
  },
  environment: (root) => ({ GEMINI_PROJECT_DIR: root }),
  readEvent,
  reply,
};
