import { asString } from './payload.ts';
import type { AgentEvent, EventNames, HookKind, Payload, ToolCall } from './types.ts';

/** The event of a payload that has Claude Code's field names, whatever the agent calls its events and tools. */
export function commonEvent(
  payload: Payload,
  events: EventNames,
  toolCall: (payload: Payload) => ToolCall | ToolCall[],
): AgentEvent | undefined {
  const kind = (Object.keys(events) as HookKind[]).find((each) => events[each] === payload.hook_event_name);
  const context = { session: asString(payload.session_id) ?? '', cwd: asString(payload.cwd) || process.cwd() };
  switch (kind) {
    case undefined:
      return undefined;
    case 'before-tool':
    case 'after-tool': {
      const [call, ...otherCalls] = [toolCall(payload)].flat();
      return call && { ...context, kind, call, otherCalls };
    }
    case 'stop':
      return { ...context, kind, turn: asString(payload.turn_id), continued: payload.stop_hook_active === true };
    case 'waiting':
      return { ...context, kind, message: asString(payload.message) ?? '' };
    default:
      return { ...context, kind };
  }
}
