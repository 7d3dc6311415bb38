import type { SessionEnd, Verdict } from '../../agents/types.ts';
import { writeHandoff } from '../../context/handoff.ts';
import { leaveHelpers } from '../../warm/state.ts';
import type { HookContext } from '../hook-context.ts';

export async function sessionEnd(event: SessionEnd, { checkout, config }: HookContext): Promise<Verdict> {
  leaveHelpers(checkout, event.session);
  if (config.agent.handoff) await writeHandoff(checkout, event);
  return {};
}
