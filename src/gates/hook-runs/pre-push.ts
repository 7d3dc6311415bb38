import { secretAdvice } from '../../checks/report.ts';
import type { Checkout } from '../../git/checkout.ts';
import { entryCommand } from '../../git/installation.ts';
import { checkPush } from '../push/gate.ts';
import type { PushedTip } from '../push/pushed-refs.ts';
import type { HookResult, HookRun } from './types.ts';

export async function prePush(run: HookRun): Promise<HookResult> {
  const { tips, ...outcome } = await checkPush({ ...run, allSteps: run.byHand });
  return { outcome, advice: [...secretAdvice(outcome), ...tips.map((tip) => howToRepeat(run.checkout, tip))] };
}

function howToRepeat(checkout: Checkout, { commit, bases }: PushedTip): string {
  const selector = bases[0] ? `--since ${bases[0].slice(0, 12)}` : '--all';
  return `To see this again, with ${commit.slice(0, 12)} checked out: ${entryCommand(checkout)} check ${selector}`;
}
