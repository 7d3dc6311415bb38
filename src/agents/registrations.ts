import type { Config } from '../config/schema/config.ts';
import { isRecord } from '../shared/collections.ts';
import type { EventNames, HookKind, Registration } from './types.ts';

interface Hook {
  kind: HookKind;
  seconds: number;
  does: string;
}

/** A hook that is registered only while a setting needs it. */
interface OptionalHook extends Omit<Hook, 'does'> {
  /** By setting. */
  does: Partial<Record<keyof Config['agent'], string>>;
}

// Codex and Gemini CLI have the user approve an entry again when any part of it changes, its time limit included.
const HOOKS: Hook[] = [
  { kind: 'session-start', seconds: 60, does: 'tells the agent the state of git and your context files' },
  { kind: 'subagent-start', seconds: 60, does: 'tells a subagent the same' },
  {
    kind: 'before-tool',
    seconds: 30,
    does: 'refuses destructive commands, access to secrets and breaches of your rules',
  },
  { kind: 'after-tool', seconds: 120, does: 'checks the edited file' },
  { kind: 'after-failure', seconds: 30, does: 'notes what a failed call changed' },
  { kind: 'stop', seconds: 900, does: 'scans for secrets, checks what the agent changed' },
];

const OPTIONAL_HOOKS: OptionalHook[] = [
  { kind: 'prompt', seconds: 15, does: { gitStateOnPrompt: 'adds a line on git when it has changed' } },
  {
    kind: 'session-end',
    seconds: 15,
    does: {
      handoff: 'leaves a note for the next session',
      keepWarm: 'ends the process that keeps ESLint and Prettier loaded',
    },
  },
  { kind: 'waiting', seconds: 15, does: { notify: 'shows a desktop notification' } },
];

/** One registration for each hook that the config wants and the agent has an event for. */
export function registrationsFor(
  { agent }: Config,
  events: EventNames,
  command: string,
  entryFor: (kind: HookKind, seconds: number) => Registration['entry'],
): Registration[] {
  const optional = OPTIONAL_HOOKS.map((hook) => {
    const wanted = Object.entries(hook.does).filter(([setting]) => agent[setting as keyof typeof agent]);
    return { ...hook, does: wanted.map(([, text]) => text).join(', ') };
  });
  return [...HOOKS, ...optional].flatMap(({ kind, seconds, does }) => {
    const event = events[kind];
    return event && does ? [{ event, kind, command, does, entry: entryFor(kind, seconds) }] : [];
  });
}

const OUR_SCRIPT = /(?:\.hookwright|hookwright-local)\/(?:hookwright|agent-hook)\b/;

export function isOurHook(hook: unknown): boolean {
  return isRecord(hook) && OUR_SCRIPT.test(String(hook.command ?? hook.bash ?? hook.powershell));
}

export function hookGroup(matcher: string | undefined, hook: Record<string, unknown>): Registration['entry'] {
  return { ...(matcher && { matcher }), hooks: [{ type: 'command', ...hook }] };
}
