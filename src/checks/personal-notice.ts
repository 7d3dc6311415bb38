import { describeLoosened } from '../config/notes.ts';
import type { PersonalLoosening } from '../config/types.ts';
import type { Checkout } from '../git/checkout.ts';
import { sessionStore } from '../session/store.ts';
import { joinLines } from '../shared/text.ts';

/** Tells the user what personal settings turn off, each thing once in a session. */
export function personalNotice(checkout: Checkout, session: string, loosened: PersonalLoosening[]): string | undefined {
  if (loosened.length === 0) return undefined;
  const store = sessionStore<{ told: string[] }>(checkout, session, 'personal-settings');
  const { told = [] } = store.read();
  const keyOf = ({ file, verb, object }: PersonalLoosening): string => `${file} ${verb} ${object}`;
  const fresh = loosened.filter((each) => !told.includes(keyOf(each)));
  if (fresh.length > 0) store.write({ told: [...told, ...fresh.map(keyOf)] });
  return joinLines(...describeLoosened(fresh).map((note) => `hookwright: ${note}.`));
}
