import type { Prompt, Verdict } from '../../agents/types.ts';
import { gitStateIfChanged } from '../../context/git-state.ts';
import { readStatus } from '../../git/status.ts';
import type { HookContext } from '../hook-context.ts';

export async function prompt({ session }: Prompt, { checkout, config }: HookContext): Promise<Verdict> {
  return config.agent.gitStateOnPrompt
    ? { toModel: gitStateIfChanged(checkout, session, await readStatus(checkout)) }
    : {};
}
