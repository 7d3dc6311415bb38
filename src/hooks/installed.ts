import type { Checkout } from '../git/checkout.ts';

/** The installation whose entry script is running. */
export interface Installed {
  /** The folder of that script. */
  home: string;
  /** It is one person's, in the git folder. */
  isLocal: boolean;
  checkout?: Checkout;
}
