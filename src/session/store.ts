import type { Checkout } from '../git/checkout.ts';
import { readState, writeState } from '../git/state.ts';
import { digest } from '../shared/collections.ts';

/** One small file per session and topic, so that hooks which run side by side do not overwrite each other. */
export interface SessionStore<State> {
  read(): Partial<State>;
  /** False when it could not be kept. */
  write(state: State): boolean;
}

export function sessionStore<State extends object>(
  checkout: Checkout,
  session: string,
  topic: string,
): SessionStore<State> {
  const name = `sessions/${digest(session)}/${topic}.json`;
  return { read: () => readState<State>(checkout, name), write: (state) => writeState(checkout, name, state) };
}
