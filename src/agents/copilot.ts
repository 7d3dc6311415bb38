// Copilot CLI and Copilot in VS Code read the same file, but have their own tools and heed different parts of a reply.
import { groupBy, isRecord, valueIn } from '../shared/collections.ts';
import { launcherCommand } from './commands.ts';
import { commonEvent } from './events.ts';
import { replaceLoosely } from './loose-match.ts';
import { patchCall } from './patch.ts';
import { asString, readCall, searchCall, shellCall, unreadCall, writeCall } from './payload.ts';
import { registrationsFor } from './registrations.ts';
import { withoutBlockingAfterTool } from './replies.ts';
import type { AgentAdapter, AgentEvent, EventNames, FileWrite, Payload, ToolCall, Verdict } from './types.ts';

const EVENTS: EventNames = {
  'session-start': 'SessionStart',
  'subagent-start': 'SubagentStart',
  'before-tool': 'PreToolUse',
  'after-tool': 'PostToolUse',
  'after-failure': 'PostToolUseFailure',
  stop: 'Stop',
  'session-end': 'SessionEnd',
};

/** The CLI names an MCP tool "server-tool", and VS Code "mcp_server_tool". The last one types into a running command. */
const MAY_WRITE = /-|^mcp_|^write_(?:bash|powershell)$/;

function replacementCall(edits: unknown[]): ToolCall {
  const byFile = groupBy(edits.filter(isRecord), ({ filePath }) => asString(filePath) ?? '');
  const files = [...byFile].map(
    ([path, own]): FileWrite => ({
      path,
      // One that does not fit leaves the others in force.
      apply: (current) =>
        own.reduce((soFar, edit) => replaceLoosely(soFar, edit.oldString, edit.newString) ?? soFar, current),
    }),
  );
  return { kind: 'write', files: files.filter(({ path }) => path) };
}

function toolCall(payload: Payload): ToolCall | ToolCall[] {
  const { tool_name: tool, tool_input: given, cwd } = payload;
  const input = isRecord(given) ? given : {};
  const path = input.path ?? input.filePath;
  switch (tool) {
    case 'Bash':
    case 'run_in_terminal':
    case 'runTerminalCommand':
      return shellCall(input.command);
    case 'powershell':
    case 'PowerShell':
      return shellCall(input.command, 'powershell');
    case 'Read':
    case 'read_file':
      return readCall(path);
    case 'Grep':
    case 'grep_search':
      return [input.paths ?? path].flat().map((each) => searchCall(each, input.glob ?? input.includePattern));
    case 'Write':
    case 'create_file':
    case 'createFile':
      return writeCall(path, () => asString(input.file_text ?? input.content));
    case 'Edit':
    case 'apply_patch':
      return path === undefined
        ? patchCall(given, asString(cwd) ?? '')
        : writeCall(path, (current) => replaceLoosely(current, input.old_str, input.new_str ?? ''));
    case 'replace_string_in_file':
      return replacementCall([input]);
    case 'multi_replace_string_in_file':
      return replacementCall([input.replacements].flat());
    case 'insert_edit_into_file':
    case 'edit_notebook_file':
      return writeCall(path);
    case 'editFiles':
      return [input.files].flat().map((file) => writeCall(file));
    default:
      return unreadCall(payload, MAY_WRITE);
  }
}

/** The CLI does not name the event when a subagent starts. */
function eventName({ hook_event_name, hookEventName, agentName }: Payload): unknown {
  return hook_event_name ?? hookEventName ?? (agentName && EVENTS['subagent-start']);
}

function readEvent(payload: Payload): AgentEvent | undefined {
  // In the CLI, a subagent has a session id of its own.
  const session_id = payload.parent_agent_id ?? payload.session_id ?? payload.sessionId;
  const event = commonEvent({ ...payload, hook_event_name: eventName(payload), session_id }, EVENTS, toolCall);
  // The CLI stops waiting for a long command, and says so only in words.
  const isLeftRunning = /is still running after/.test(String(valueIn(payload, ['tool_result', 'text_result_for_llm'])));
  return event?.kind === 'after-tool' && isLeftRunning ? { ...event, stillRuns: true } : event;
}

/** Gives the verdict twice: the CLI reads the top level, and VS Code the nested copy. */
function reply(event: AgentEvent, verdict: Verdict): object | undefined {
  const { decision, toModel, toUser: systemMessage } = withoutBlockingAfterTool(event, verdict);
  if (!toModel) return systemMessage ? { systemMessage } : undefined;
  const objection =
    event.kind === 'before-tool'
      ? { permissionDecision: decision === 'ask' ? 'ask' : 'deny', permissionDecisionReason: toModel }
      : { decision: 'block', reason: toModel };
  const answer = decision ? objection : { additionalContext: toModel };
  return { systemMessage, ...answer, hookSpecificOutput: { hookEventName: EVENTS[event.kind], ...answer } };
}

export const copilot: AgentAdapter = {
  name: 'copilot',
  title: 'GitHub Copilot',
  markers: ['copilot-instructions.md', 'instructions', 'prompts', 'agents', 'hooks'].map((name) => `.github/${name}`),
  settingsFile: '.github/hooks/hookwright.json',
  settingsFormat: { flat: true, required: { version: 1 } },
  asksUser: true,
  registrations(config, launch) {
    // Any other exit code, as from a missing script, would refuse every call.
    const command = `${launcherCommand('copilot', launch)}; exit 0`;
    return registrationsFor(config, EVENTS, command, (_, timeoutSec) => ({
      type: 'command',
      bash: command,
      powershell: command,
      timeoutSec,
    }));
  },
  environment: (root) => ({ COPILOT_CLI: '1', COPILOT_PROJECT_DIR: root }),
  isOwnPayload: (payload) => 'timestamp' in payload,
  eventName,
  readEvent,
  reply,
};
