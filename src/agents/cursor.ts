import { resolve } from 'node:path';
import { isRecord, parseObject } from '../shared/collections.ts';
import { joinLines } from '../shared/text.ts';
import { launcherCommand } from './commands.ts';
import { commonEvent } from './events.ts';
import { patchCall } from './patch.ts';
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
import { registrationsFor } from './registrations.ts';
import type { AgentAdapter, AgentEvent, EventNames, Payload, ToolCall, Verdict } from './types.ts';

const EVENTS: EventNames = {
  'session-start': 'sessionStart',
  'before-tool': 'preToolUse',
  'after-tool': 'postToolUse',
  'after-failure': 'postToolUseFailure',
  stop: 'stop',
  'session-end': 'sessionEnd',
};
const WRITING_TOOLS = 'Shell|Write|StrReplace|ApplyPatch|Delete|MCP:.*';
const MATCHERS: EventNames = {
  'before-tool': `Read|Grep|${WRITING_TOOLS}`,
  'after-tool': WRITING_TOOLS,
  'after-failure': WRITING_TOOLS,
};

/**
 * An answer that does not fit the schema blocks the call, and an empty one is said to. This one waives nothing: before a
 * tool, Cursor acts only on "deny".
 */
const PROCEED = { permission: 'allow' };

/** On Windows, Cursor writes a path as in a URL: "/c:/Users". */
export function nativePath(path: unknown, platform = process.platform): string | undefined {
  return platform === 'win32' ? asString(path)?.replace(/^\/(?=[a-z]:)/i, '') : asString(path);
}

function inputOf({ tool_input: given }: Payload): Payload {
  return isRecord(given) ? given : (parseObject(asString(given)) ?? { text: given });
}

function toolCall(payload: Payload): ToolCall {
  const input = inputOf(payload);
  const path = nativePath(input.file_path ?? input.path);
  switch (payload.tool_name) {
    case 'Shell':
      return shellCall(input.command);
    case 'Read':
      return readCall(path);
    case 'Grep':
      return searchCall(path, input.glob);
    case 'Delete':
      return typeof path === 'string' ? { kind: 'write', files: [{ path, deletes: true }] } : { kind: 'other' };
    case 'Write':
    case 'StrReplace':
    case 'ApplyPatch':
      if (path === undefined) return patchCall(input, asString(payload.cwd) ?? '');
      return writeCall(
        path,
        (current) =>
          asString(input.content ?? input.contents) ??
          replaceExactly(current, input.old_string, input.new_string, input.replace_all === true),
      );
    default:
      return unreadCall(payload, /^MCP:/);
  }
}

function readEvent(payload: Payload): AgentEvent | undefined {
  // A follow-up would restart a turn that the user has stopped.
  if (payload.status === 'aborted' || payload.status === 'error') return undefined;
  const { working_directory, cwd } = inputOf(payload);
  const base = nativePath(payload.cwd) || workspaceOf(payload);
  const common = {
    ...payload,
    // Claude Code's names for these events differ only in their first letter.
    hook_event_name: asString(payload.hook_event_name)?.replace(/^./, (first) => first.toLowerCase()),
    session_id: payload.conversation_id ?? payload.session_id,
    cwd: resolve(base, nativePath(working_directory ?? cwd) ?? ''),
    // Each follow-up has a new generation_id, so that cannot stand for the turn.
    stop_hook_active: (asNumber(payload.loop_count) ?? 0) > 0,
  };
  return commonEvent(common, EVENTS, toolCall);
}

/** The workspace folder. Of several, ours is the one that the hook was started in. */
function workspaceOf({ workspace_roots: roots }: Payload): string {
  // Git starts the launcher at the top, and says where it was itself.
  return (Array.isArray(roots) && roots.length === 1 && nativePath(roots[0])) || resolve(process.env.GIT_PREFIX ?? '');
}

function reply({ kind }: AgentEvent, { decision, toModel, toUser }: Verdict): object | undefined {
  if (!toModel && !toUser) return undefined;
  if (kind === 'stop') return { followup_message: decision && toModel, user_message: toUser };
  if (kind === 'before-tool' && decision) {
    return { permission: 'deny', agent_message: toModel, user_message: joinLines(toModel, toUser) };
  }
  // Only a refusal's message is shown to the user, so the model has to pass the others on.
  return { ...(kind === 'before-tool' && PROCEED), additional_context: toModel ?? toUser };
}

export const cursor: AgentAdapter = {
  name: 'cursor',
  title: 'Cursor',
  markers: ['.cursor', '.cursorrules'],
  settingsFile: '.cursor/hooks.json',
  settingsFormat: { flat: true, required: { version: 1 } },
  readsStartFolder: true,
  registrations(config, launch) {
    const command = launcherCommand('cursor', launch);
    return registrationsFor(config, EVENTS, command, (kind, timeout) => ({
      command,
      ...(MATCHERS[kind] && { matcher: MATCHERS[kind] }),
      timeout,
    }));
  },
  environment: (root) => ({ CURSOR_PROJECT_DIR: root }),
  noObjection: ({ hook_event_name: name }) => (/^preToolUse$/i.test(String(name)) ? PROCEED : undefined),
  isOwnPayload: (payload) => 'cursor_version' in payload || 'workspace_roots' in payload,
  readEvent,
  reply,
};
