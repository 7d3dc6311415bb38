import { resolve } from 'node:path';
import type { BeforeTool, ToolCall, Verdict } from '../../agents/types.ts';
import { mergeVerdicts } from '../../agents/verdicts.ts';
import { guardContext } from '../../guard/context.ts';
import type { GuardContext, GuardVerdict } from '../../guard/types.ts';
import { readText } from '../../shared/files.ts';
import type { HookContext } from '../hook-context.ts';

const DECISIONS = { deny: 'block', ask: 'ask', warn: undefined } as const;

export async function beforeTool({ call, cwd }: BeforeTool, context: HookContext): Promise<Verdict> {
  const guarded = await guard(call, guardContext(context.checkout, context.config, cwd));
  const verdicts = guarded.flatMap((verdict): Verdict[] =>
    verdict
      ? [
          {
            decision: DECISIONS[verdict.action],
            toModel: `hookwright (${verdict.rule}): ${verdict.reason}`,
            rules: [verdict.rule],
          },
        ]
      : [],
  );
  if (call.kind === 'write' && context.config.rules.length > 0) {
    verdicts.push((await import('./before-write.ts')).judgeWrites(call.files, cwd, context));
  }
  return mergeVerdicts(...verdicts);
}

async function guard(call: ToolCall, context: GuardContext): Promise<(GuardVerdict | undefined)[]> {
  if (call.kind === 'other') return [];
  if (call.kind === 'shell')
    return [(await import('../../guard/commands/judge.ts')).judgeCommand(call.command, context)];
  const { judgeFileAccess } = await import('../../guard/files/judge.ts');
  if (call.kind !== 'write') return [judgeFileAccess(call, context)];
  return call.files.map(({ path, apply }) => {
    const after = (): string | undefined => apply?.(readText(resolve(context.cwd, path)));
    return judgeFileAccess({ kind: 'write', path, after }, context);
  });
}
