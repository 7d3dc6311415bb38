import { secretAdvice } from '../../checks/report.ts';
import { checkPush } from '../../gates/push/gate.ts';
import type { PushedTip } from '../../gates/push/pushed-refs.ts';
import type { Checkout } from '../../git/checkout.ts';
import { entryCommand } from '../../git/installation.ts';
import type { GitHookContext, GitHookResult } from '../hook-context.ts';
import { delegationsOf } from '../manager-call.ts';

export async function prePush({ checkout, config, hook, call }: GitHookContext): Promise<GitHookResult> {
  const delegations = await delegationsOf(checkout, hook);
  const { tips, ...outcome } = await checkPush({ checkout, config, call, delegations });
  return { outcome, advice: [...secretAdvice(outcome), ...tips.map((tip) => howToRepeat(checkout, tip))] };
}

function howToRepeat(checkout: Checkout, { commit, bases }: PushedTip): string {
  const selector = bases[0] ? `--since ${bases[0].slice(0, 12)}` : '--all';
  return `To see this again, with ${commit.slice(0, 12)} checked out: ${entryCommand(checkout)} check ${selector}`;
}
