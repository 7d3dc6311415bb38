import type { Outcome } from '../../checks/types.ts';
import type { GitHook } from '../../config/git-hooks.ts';
import type { ConfiguredCheckout } from '../../config/load.ts';
import type { Delegation } from '../../usage/types.ts';
import type { HookCall } from '../steps.ts';

export interface HookRun extends ConfiguredCheckout {
  hook: GitHook;
  call: HookCall;
  /** The checks that the project's own steps run in this hook. */
  delegations: Delegation[];
  manager?: string;
  /** A person has started it, and git has not. */
  byHand?: boolean;
}

export interface HookResult {
  outcome: Outcome;
  /** What to do next, shown under a refusal. */
  advice: string[];
}
