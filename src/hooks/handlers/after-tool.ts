import { keyOf, writesOf } from '../../agents/events.ts';
import type { AfterFailure, AfterTool, Verdict } from '../../agents/types.ts';
import { mergeVerdicts } from '../../agents/verdicts.ts';
import { contextWarning } from '../../context/monitor.ts';
import { callFile } from '../../journal/location.ts';
import { statOf } from '../../shared/files.ts';
import type { HookContext } from '../hook-context.ts';

export async function afterTool(event: AfterTool | AfterFailure, context: HookContext): Promise<Verdict> {
  const isWatched = event.call.kind === 'write' || statOf(callFile(context.checkout, keyOf(event)));
  const noted = isWatched ? await (await import('./watch-call.ts')).finishCall(event, context) : {};
  if (event.kind === 'after-failure') return noted;
  const writes = event.planning ? [] : writesOf(event);
  const edited = writes.length > 0 ? await (await import('../commands.ts')).afterEdit(writes, event, context) : {};
  return mergeVerdicts(noted, edited, { toModel: contextWarning(event, context) });
}
