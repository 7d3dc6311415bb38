import { join } from 'node:path';
import type { Checkout } from '../git/checkout.ts';

/** Each format has a folder of its own, so that one release never prunes what another has saved. */
const FORMAT_VERSION = '1';

export function journalPath({ stateDir }: Checkout, ...names: string[]): string {
  return join(stateDir, 'saved-work', FORMAT_VERSION, ...names);
}

/** The file that exists from the start of a call to its end. */
export function callFile(checkout: Checkout, key: string): string {
  return journalPath(checkout, 'calls', `${key}.json`);
}
