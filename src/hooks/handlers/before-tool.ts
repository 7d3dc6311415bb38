import { resolve } from 'node:path';
import { callsOf, writesOf } from '../../agents/events.ts';
import type { BeforeTool, ToolCall, Verdict } from '../../agents/types.ts';
import { mergeVerdicts, withoutAsking } from '../../agents/verdicts.ts';
import { howToAllow } from '../../guard/allowing.ts';
import { guardContext } from '../../guard/context.ts';
import type { GuardContext, GuardVerdict } from '../../guard/types.ts';
import { readText } from '../../shared/files.ts';
import { plainPath } from '../../shared/windows-paths.ts';
import type { HookContext } from '../hook-context.ts';

const DECISIONS = { deny: 'block', ask: 'ask', warn: undefined } as const;

/** What the guard has found out about one call. */
interface Guarded {
  verdicts: (GuardVerdict | undefined)[];
  mayWrite: boolean;
  /** The files that a command is seen to write. */
  written?: string[];
}

/** Judges a use of a tool, and unless it is refused or only reads, saves the work that it may touch. */
export async function beforeTool(event: BeforeTool, context: HookContext): Promise<Verdict> {
  const setting = guardContext(context.checkout, context.config, event.cwd, event.session);
  const guarded = await Promise.all(callsOf(event).map((call) => guard(call, setting)));
  const writes = writesOf(event);
  const judged = mergeVerdicts(
    ...guarded.flatMap(({ verdicts }) => verdicts.map((verdict) => asVerdict(verdict, context))),
    writes.length > 0 && context.config.rules.length > 0
      ? (await import('./before-write.ts')).judgeWrites(writes, event.cwd, context)
      : {},
  );
  const verdict = context.asksUser ? judged : withoutAsking(judged);
  if (verdict.decision === 'block' || !guarded.some(({ mayWrite }) => mayWrite)) return verdict;
  const written = guarded.flatMap(({ written = [] }) => written);
  return mergeVerdicts(verdict, await (await import('./watch-call.ts')).watchCall(event, written, context));
}

function asVerdict(verdict: GuardVerdict | undefined, { asksUser }: HookContext): Verdict {
  if (!verdict) return {};
  const { action, rule, reason } = verdict;
  const isRefused = action === 'deny' || (action === 'ask' && !asksUser);
  const toUser = isRefused
    ? `hookwright refused a call (${rule}). ${howToAllow(rule, asksUser ? 'ask' : 'warn')}`
    : undefined;
  return { decision: DECISIONS[action], toModel: `hookwright (${rule}): ${reason}`, toUser, rules: [rule] };
}

async function guard(call: ToolCall, context: GuardContext): Promise<Guarded> {
  if (call.kind === 'other' || call.kind === 'opaque') return { verdicts: [], mayWrite: call.kind === 'opaque' };
  if (call.kind === 'shell') {
    const { readCommand } = await import('../../guard/commands/judge.ts');
    const { verdict, ...effects } = readCommand(call.command, context, call.dialect);
    return { verdicts: [verdict], ...effects };
  }
  const { judgeFileAccess } = await import('../../guard/files/judge.ts');
  if (call.kind !== 'write') return { verdicts: [judgeFileAccess(call, context)], mayWrite: false };
  const verdicts = call.files.map(({ path, apply, deletes }) => {
    const after = (): string | undefined => apply?.(readText(resolve(context.cwd, plainPath(path, context.cwd))));
    return judgeFileAccess({ kind: 'write', path, after, deletes }, context);
  });
  return { verdicts, mayWrite: true };
}
