import { combine } from '../../checks/outcome.ts';
import { secretAdvice } from '../../checks/report.ts';
import { checkStaged } from '../../gates/commit/gate.ts';
import { currentIndex } from '../../git/checkout.ts';
import { entryCommand } from '../../git/installation.ts';
import { ensureWired } from '../../wiring/ensure.ts';
import type { GitHookContext, GitHookResult } from '../hook-context.ts';
import { delegationsOf } from '../manager-call.ts';

export async function preCommit({ checkout, config, hook }: GitHookContext): Promise<GitHookResult> {
  const manager = process.env.HOOKWRIGHT_VIA;
  const notes = await ensureWired(checkout, config, manager);
  const delegations = await delegationsOf(checkout, hook);
  const index = currentIndex(checkout);
  const outcome = combine(await checkStaged({ checkout, config, index, fix: true, delegations, manager }), { notes });
  const advice = [
    ...secretAdvice(outcome),
    `Nothing was changed. To see this again: ${entryCommand(checkout)} check --staged`,
  ];
  return { outcome, advice };
}
