import { digest, isRecord } from '../shared/collections.ts';
import { asNumber, asString } from './payload.ts';
import type { AgentEvent, EventContext, EventNames, FileWrite, HookKind, Payload, ToolCall, ToolUse } from './types.ts';

/** The kinds of background task that edit files here through calls of their own, and come to an end. */
const AGENT_TASKS: unknown[] = ['subagent', 'workflow'];

export function eventContext(payload: Payload): EventContext {
  return {
    session: asString(payload.session_id) ?? '',
    subagent: asString(payload.agent_id),
    planning: payload.permission_mode === 'plan',
    cwd: asString(payload.cwd) || process.cwd(),
  };
}

/** The event of a payload that has Claude Code's field names, whatever the agent calls its events and tools. */
export function commonEvent(
  payload: Payload,
  events: EventNames,
  toolCall: (payload: Payload) => ToolCall | ToolCall[],
): AgentEvent | undefined {
  const kind = (Object.keys(events) as HookKind[]).find((each) => events[each] === payload.hook_event_name);
  const context = eventContext(payload);
  switch (kind) {
    case undefined:
      return undefined;
    case 'before-tool':
    case 'after-tool':
    case 'after-failure': {
      const [call, ...otherCalls] = [toolCall(payload)].flat();
      const result = { durationMs: asNumber(payload.duration_ms), stillRuns: asksForBackground(payload) };
      return call && { ...context, kind, id: asString(payload.tool_use_id), call, otherCalls, ...result };
    }
    case 'stop':
      return {
        ...context,
        kind,
        turn: asString(payload.prompt_id ?? payload.turn_id),
        continued: payload.stop_hook_active === true,
        subagentsAtWork: hasSubagentsAtWork(payload),
      };
    case 'waiting':
      return { ...context, kind, message: asString(payload.message) ?? '' };
    default:
      return { ...context, kind };
  }
}

export function callsOf({ call, otherCalls = [] }: ToolUse): ToolCall[] {
  return [call, ...otherCalls];
}

export function writesOf(use: ToolUse): FileWrite[] {
  return callsOf(use).flatMap((call) => (call.kind === 'write' ? call.files : []));
}

/** Pairs the events before and after a call. Without an id from the agent, what the call does has to serve. */
export function keyOf({ session, subagent, id, call }: EventContext & ToolUse): string {
  return digest(
    JSON.stringify([session, id ?? [subagent, call.kind === 'write' ? call.files.map(({ path }) => path) : call]]),
  );
}

function asksForBackground({ tool_input: input }: Payload): boolean {
  if (!isRecord(input)) return false;
  return input.mode === 'async' || [input.run_in_background, input.is_background, input.isBackground].includes(true);
}

/** A subagent that stops is still listed as running. */
function hasSubagentsAtWork({ background_tasks: tasks, agent_id }: Payload): boolean {
  const isAtWork = ({ id, type, status }: Payload): boolean =>
    id !== agent_id && AGENT_TASKS.includes(type) && (status === 'running' || status === 'pending');
  return Array.isArray(tasks) && tasks.filter(isRecord).some(isAtWork);
}
