// Copilot CLI and Copilot in VS Code read the same file, but have their own tools and heed different parts of a reply.
import { groupBy, isRecord } from '../shared/collections.ts';
import { commonEvent } from './events.ts';
import { replaceLoosely } from './loose-match.ts';
import { patchCall } from './patch.ts';
import { asString, readCall, searchCall, shellCall, writeCall } from './payload.ts';
import { commandFor, registrationsFor } from './registrations.ts';
import { withoutBlockingAfterTool } from './replies.ts';
import type { AgentAdapter, AgentEvent, EventNames, FileWrite, Payload, ToolCall, Verdict } from './types.ts';

// Any other exit code, as from a missing script, would refuse every call.
const COMMAND = `${commandFor('copilot')}; exit 0`;
const EVENTS: EventNames = {
  'session-start': 'SessionStart',
  'before-tool': 'PreToolUse',
  'after-tool': 'PostToolUse',
  stop: 'Stop',
  'session-end': 'SessionEnd',
};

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

function toolCall({ tool_name: tool, tool_input: given, cwd }: Payload): ToolCall | ToolCall[] {
  const input = isRecord(given) ? given : {};
  const path = input.path ?? input.filePath;
  switch (tool) {
    case 'Bash':
    case 'run_in_terminal':
    case 'runTerminalCommand':
      return shellCall(input.command);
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
      return { kind: 'other' };
  }
}

function readEvent(payload: Payload): AgentEvent | undefined {
  const { hookEventName: hook_event_name, sessionId: session_id } = payload;
  return commonEvent({ hook_event_name, session_id, ...payload }, EVENTS, toolCall);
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
  registrations: (config) =>
    registrationsFor(config, EVENTS, COMMAND, (_, timeoutSec) => ({
      type: 'command',
      bash: COMMAND,
      powershell: COMMAND,
      timeoutSec,
    })),
  environment: (root) => ({ COPILOT_CLI: '1', COPILOT_PROJECT_DIR: root }),
  isOwnPayload: (payload) => 'timestamp' in payload,
  readEvent,
  reply,
};
