import type { Place } from '../finding.ts';

/** A hook of the user's own in Claude Code's settings. */
export interface UserHook {
  event: string;
  /** '' matches everything. */
  matcher: string;
  matcherPlace: Place;
  /** '' for a hook that is a prompt or a request. */
  command: string;
  /** With these, `command` is a program and no shell is involved. */
  args?: string[];
  timeout?: number;
  place: Place;
  /** Its file is the one that the team shares. */
  isCommitted: boolean;
  /** The names that its file sets under `env`. */
  variables: string[];
}
