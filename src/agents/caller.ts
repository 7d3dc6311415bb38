// Tells which agent started a hook.
import { join } from 'node:path';
import { parseObject } from '../shared/collections.ts';
import { readText } from '../shared/files.ts';
import { SCRIPTS_FOLDER } from '../shared/paths.ts';
import { claude, isFromClaude } from './claude.ts';
import { isOurHook } from './registrations.ts';
import { AGENTS } from './registry.ts';
import type { AgentAdapter, Payload } from './types.ts';

export function agentNamed(name: string): AgentAdapter | undefined {
  return AGENTS.find((agent) => agent.name === name);
}

/** The agent that sent a payload to the entry of `named`. Others run the entries in Claude Code's settings too. */
export function callerOf(named: AgentAdapter, payload: Payload, root: string | undefined): AgentAdapter | undefined {
  return named !== claude || isFromClaude(payload) ? named : callerOfClaudeEntry(payload, root);
}

/**
 * The agent that ran the entry in Claude Code's settings. Undefined when it has hooks of its own, which get the event
 * too. The payload decides: a variable may come from the terminal of another agent that this one was started in.
 */
export function callerOfClaudeEntry(payload: Payload, root: string | undefined): AgentAdapter | undefined {
  const otherAgent = AGENTS.findLast((agent) => agent.isOwnPayload?.(payload));
  if (!otherAgent) return claude;
  return root && hasOwnEntry(otherAgent, root, payload) ? undefined : otherAgent;
}

/** What the sender of a payload must hear when we have nothing to say, even if another entry does the work. */
export function noObjection(named: AgentAdapter, payload: Payload): object | undefined {
  return callerOf(named, payload, undefined)?.noObjection?.(payload);
}

/** Whether the project has taken hookwright up since one person installed it, so that Claude Code runs both entries. */
export function teamEntryRunsToo(named: AgentAdapter): boolean {
  const folder = named === claude && process.env.CLAUDE_PROJECT_DIR;
  return Boolean(folder && readText(join(folder, claude.settingsFile))?.includes(`${SCRIPTS_FOLDER}/hookwright`));
}

function hasOwnEntry({ settingsFile, eventName }: AgentAdapter, root: string, payload: Payload): boolean {
  const event = String(eventName?.(payload) ?? payload.hook_event_name).toLowerCase();
  const { hooks } = parseObject(readText(join(root, settingsFile))) ?? {};
  return Object.entries(hooks ?? {}).some(
    ([name, entries]) => name.toLowerCase() === event && Array.isArray(entries) && entries.some(isOurHook),
  );
}
