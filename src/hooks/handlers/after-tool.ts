import type { AfterTool, Verdict } from '../../agents/types.ts';
import { mergeVerdicts } from '../../agents/verdicts.ts';
import { contextWarning } from '../../context/monitor.ts';
import type { HookContext } from '../hook-context.ts';

export async function afterTool(event: AfterTool, context: HookContext): Promise<Verdict> {
  const edited =
    event.call.kind === 'write'
      ? await (await import('../commands.ts')).afterEdit(event.call.files, event, context)
      : {};
  return mergeVerdicts(edited, { toModel: contextWarning(event, context) });
}
