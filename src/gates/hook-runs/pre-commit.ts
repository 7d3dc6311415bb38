import { basename } from 'node:path';
import { secretAdvice } from '../../checks/report.ts';
import { currentIndex } from '../../git/checkout.ts';
import { entryCommand } from '../../git/installation.ts';
import { ancestorCommands } from '../../shared/process-tree.ts';
import { EMPTY_COMMIT } from '../commit/empty-commit.ts';
import { checkStaged } from '../commit/gate.ts';
import type { HookResult, HookRun } from './types.ts';

export async function preCommit(run: HookRun): Promise<HookResult> {
  const { checkout, byHand } = run;
  const index = currentIndex(checkout);
  const asHook = byHand ? {} : { commitOptions, trustsVerdicts: true };
  const outcome = await checkStaged({ ...run, ...asHook, index, fix: true });
  const state = outcome.fixed.length > 0 ? 'The fixes are on disk, and not staged.' : 'Nothing was changed.';
  const check = `${entryCommand(checkout)} check --staged`;
  const isEmpty = outcome.findings.some(({ tool }) => tool === EMPTY_COMMIT);
  const next = isEmpty ? `To take the fixes, and so drop the change: ${check} --fix` : `To see this again: ${check}`;
  return { outcome, advice: [...secretAdvice(outcome), `${state} ${next}`] };
}

/** Git does not tell a hook its options, so they are read from its command line. */
function commitOptions(): string[] {
  for (const [program = '', ...words] of ancestorCommands()) {
    if (/^git(?:\.exe)?$/.test(basename(program)) && words.includes('commit')) return words;
  }
  return [];
}
