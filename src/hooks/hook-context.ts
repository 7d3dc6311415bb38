import { brokenConfigNotice } from '../config/load.ts';
import type { LoadedConfig } from '../config/parse.ts';
import type { Checkout } from '../git/checkout.ts';

/** What the handler of an agent event is given. */
export interface HookContext extends LoadedConfig {
  checkout: Checkout;
  asksUser?: boolean;
  /** The folder of the entry script that is running, which need not be in this checkout. */
  scripts: string;
}

/** What the user is told while a config file is broken. The agent is not held up by it. */
export function configWarning(context: HookContext): string | undefined {
  return brokenConfigNotice('hookwright', context);
}
