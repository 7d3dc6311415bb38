import type { Checkout } from '../git/checkout.ts';
import { digest } from '../shared/collections.ts';
import { type SessionStore, sessionStore } from './store.ts';

/** When a session's calls that may write have run. */
export interface Activity {
  /** The end of the latest. */
  lastCall: number;
  /** The start and end of each that moved HEAD. */
  committing: [number, number][];
}

export function activityStore(checkout: Checkout, session: string): SessionStore<Activity> {
  return sessionStore<Activity>(checkout, session, 'activity');
}

export function subagentStore(checkout: Checkout, session: string, id: string): SessionStore<{ started: boolean }> {
  return sessionStore(checkout, session, `subagent-${digest(id)}`);
}

export function noteCall(
  checkout: Checkout,
  { session, at }: { session: string; at: number },
  movedHead: boolean,
): void {
  const store = activityStore(checkout, session);
  const { committing = [] } = store.read();
  const lastCall = Date.now();
  store.write({ lastCall, committing: movedHead ? [...committing, [at, lastCall]] : committing });
}
