import { agentNamed, callerOf, noObjection, teamEntryRunsToo } from '../agents/caller.ts';
import { printReply } from '../agents/replies.ts';
import type { AgentAdapter, AgentEvent, Verdict } from '../agents/types.ts';
import { loadConfig } from '../config/load.ts';
import { logHookRun } from '../events/log.ts';
import { findCheckout } from '../git/checkout.ts';
import { parseObject } from '../shared/collections.ts';
import { errorMessage } from '../shared/errors.ts';
import { readUpTo, writeStream } from '../shared/files.ts';
import { PROBE_ANSWER } from '../shared/probe.ts';
import { stripBom } from '../shared/text.ts';
import { afterTool } from './handlers/after-tool.ts';
import { beforeTool } from './handlers/before-tool.ts';
import { statusLine } from './handlers/status-line.ts';
import type { HookContext } from './hook-context.ts';
import type { Installed } from './installed.ts';

type Handler<Event> = (event: Event, context: HookContext) => Promise<Verdict>;

export interface Ending {
  code: number;
  /** What kind of run it was, in one word. */
  event: string;
}

const MAX_PAYLOAD_BYTES = 64 * 1024 * 1024;

/** Answers one event. It exits with 0: to some agents any other code means "refuse every call". */
export async function runAgentHook(name: string, installed: Installed): Promise<Ending> {
  const named = agentNamed(name);
  if (!named) return { event: 'none', code: (await import('./commands.ts')).refuseScriptCommand(name) };
  const input = readUpTo(0, MAX_PAYLOAD_BYTES + 1);
  const isOff = process.env.HOOKWRIGHT === '0';
  if (input.length > MAX_PAYLOAD_BYTES && !isOff) return refuseOversized(named);
  const payload = parseObject(stripBom(input.toString()));
  if (!payload) {
    if (isOff) return { event: 'none', code: 0 };
    writeStream(2, 'hookwright: the hook was given no JSON object, so nothing was checked.\n');
    // Through git, this may be the second try after a crash that used the input up. Those entries can take a failure.
    return { event: 'none', code: Number('GIT_PREFIX' in process.env) };
  }
  if (typeof payload.hookwright_probe === 'string' && !isOff) {
    return { event: 'none', code: await probe(payload.hookwright_probe) };
  }
  const standsBack = isOff || (installed.isLocal && teamEntryRunsToo(named));
  const agent = standsBack ? undefined : callerOf(named, payload, installed.checkout?.root);
  const event = agent?.readEvent(payload);
  const reply = agent && event && agent.reply(event, await handleAndLog(agent, event, installed));
  writeReply(reply ?? noObjection(named, payload));
  if (!event) return { event: 'none', code: 0 };
  return { event: 'call' in event ? `${event.kind}-${event.call.kind}` : event.kind, code: 0 };
}

function writeReply(reply: object | string | undefined): void {
  if (reply) writeStream(1, typeof reply === 'string' ? reply : printReply(reply));
}

/** Refuses a payload that is too large to read. Only a tool call can be. */
function refuseOversized(agent: AgentAdapter): Ending {
  const toModel = 'hookwright: this call is larger than 64 MB, too large to check. Make it in smaller parts.';
  const event = { kind: 'before-tool', session: '', cwd: '.', call: { kind: 'other' } } as const;
  writeReply(agent.reply(event, { decision: 'block', toModel }));
  return { event: 'none', code: 0 };
}

/** The verdict on an event. A fault of ours becomes a message to the user, and holds nothing up. */
async function handleAndLog(agent: AgentAdapter, event: AgentEvent, installed: Installed): Promise<Verdict> {
  let fallback: 'pass' | 'error' = 'pass';
  const verdict = await handle(agent, event, installed).catch((error): Verdict => {
    fallback = 'error';
    return {
      toUser: `hookwright could not run its ${event.kind} hook, so nothing was checked.\n${errorMessage(error)}`,
    };
  });
  if (installed.checkout && event.kind !== 'status-line') {
    const { decision = fallback, rules, files, toolTimes: tools } = verdict;
    logHookRun(installed.checkout, { hook: event.kind, agent: agent.name, decision, rules, files, tools });
  }
  return verdict;
}

const HANDLERS: { [Kind in AgentEvent['kind']]: () => Promise<Handler<Extract<AgentEvent, { kind: Kind }>>> } = {
  'before-tool': async () => beforeTool,
  'after-tool': async () => afterTool,
  'after-failure': async () => afterTool,
  'status-line': async () => statusLine,
  'session-start': async () => (await import('./session-hooks.ts')).sessionStart,
  'subagent-start': async () => (await import('./session-hooks.ts')).subagentStart,
  stop: async () => (await import('./session-hooks.ts')).stop,
  prompt: async () => (await import('./session-hooks.ts')).prompt,
  'session-end': async () => (await import('./session-hooks.ts')).sessionEnd,
  waiting: async () => (await import('./session-hooks.ts')).notify,
};

async function handle(
  { asksUser }: AgentAdapter,
  event: AgentEvent,
  { checkout: installed, home }: Installed,
): Promise<Verdict> {
  if (event.kind === 'before-tool' && event.call.kind === 'other') return {};
  // The agent may have entered another worktree of the project, or left the project altogether.
  const current = findCheckout(event.cwd);
  const checkout = current && (!installed || current.commonDir === installed.commonDir) ? current : installed;
  if (!checkout) return {};
  const handler = (await HANDLERS[event.kind]()) as Handler<AgentEvent>;
  return handler(event, {
    checkout,
    asksUser,
    scripts: home,
    ...(await loadConfig(checkout)),
  });
}

/** Loads an event's code and runs none of it. */
async function probe(kind: string): Promise<number> {
  await HANDLERS[kind as AgentEvent['kind']]();
  if (kind === 'before-tool')
    await Promise.all([import('../guard/commands/judge.ts'), import('../guard/files/judge.ts')]);
  if (/^(?:before|after)-/.test(kind)) await import('./handlers/watch-call.ts');
  if (kind === 'after-tool' || kind === 'stop') await import('./commands.ts');
  await import('../config/parse.ts');
  writeStream(2, `${PROBE_ANSWER}\n`);
  return 0;
}
