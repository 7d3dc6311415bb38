// How a hook manager called us. HOOKWRIGHT_VIA names the manager, or the script that holds the project's own steps.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { GitHook } from '../config/git-hooks.ts';
import { readsStdin } from '../config/git-hooks.ts';
import type { HookCall } from '../gates/steps.ts';
import type { Checkout } from '../git/checkout.ts';
import { readState, writeState } from '../git/state.ts';
import { PRE_COMMIT_CONFIGS } from '../project/manager-files.ts';
import { readText, statOf } from '../shared/files.ts';
import { loadDelegations } from '../usage/delegation.ts';
import type { Delegation } from '../usage/types.ts';
import { isPreCommitInConfig } from '../wiring/config-managers.ts';
import { stepsAfterUs } from '../wiring/script-lines.ts';

const LEFTHOOK_HAS_TERMINAL =
  'It is interactive, and lefthook keeps the terminal from it. Run "hookwright init" again.';

/** The arguments and input that git gave the hook, restored where a manager has changed them. */
export function callOf(hook: GitHook, args: string[]): HookCall {
  const { env } = process;
  // pre-commit and prek keep git's input to themselves, and describe the first ref in variables.
  if (hook === 'pre-push' && env.HOOKWRIGHT_VIA === 'pre-commit') {
    const local = env.PRE_COMMIT_TO_REF ?? env.PRE_COMMIT_LOCAL_BRANCH ?? 'HEAD';
    const input = `${local} ${local} ${env.PRE_COMMIT_REMOTE_BRANCH ?? 'HEAD'} ${env.PRE_COMMIT_FROM_REF ?? '0'}\n`;
    return { args: [env.PRE_COMMIT_REMOTE_NAME ?? '', env.PRE_COMMIT_REMOTE_URL ?? ''], input };
  }
  // lefthook gives a job a terminal of its own, which nobody sees, unless the job asks for the real one.
  const hidesTerminal = env.HOOKWRIGHT_VIA === 'lefthook' && !env.HOOKWRIGHT_TERMINAL;
  // lefthook leaves a placeholder standing where git gave no argument.
  return {
    args: args.filter((word) => !/^\{\d\}$/.test(word)),
    input: readsStdin(hook) ? readFileSync(0, 'utf8') : undefined,
    noTerminal: hidesTerminal ? LEFTHOOK_HAS_TERMINAL : undefined,
  };
}

/** The checks that the project's own steps run in this hook. */
export async function delegationsOf(checkout: Checkout, hook: GitHook): Promise<Delegation[]> {
  const via = process.env.HOOKWRIGHT_VIA;
  if (via === 'lefthook' || via === 'pre-commit') return loadDelegations(checkout, hook, { manager: via });
  const hasConfig = PRE_COMMIT_CONFIGS.some((name) => statOf(join(checkout.root, name)));
  if (via?.endsWith('.legacy') || (hasConfig && (await isPreCommitInConfig(checkout, hook)))) {
    return loadDelegations(checkout, hook, { manager: 'pre-commit' });
  }
  const script = stepsAfterUs((via && readText(via)) ?? '').trim();
  const options = process.env.HOOKWRIGHT_SHELL_OPTIONS?.includes('e') ? 'set -e\n' : '';
  return script ? loadDelegations(checkout, hook, { script: options + script }) : [];
}

/** Whether this event has been handled already. pre-commit may call a ".legacy" script, and then its config's entry. */
export function ranAsLegacyHook(checkout: Checkout, hook: GitHook): boolean {
  const { HOOKWRIGHT_VIA: via, HOOKWRIGHT_CALLER: caller } = process.env;
  const file = `legacy-${hook}.json`;
  if (via?.endsWith('.legacy')) writeState(checkout, file, { caller });
  if (via !== 'pre-commit' || !caller || readState<{ caller: string }>(checkout, file).caller !== caller) return false;
  return writeState(checkout, file, {});
}
