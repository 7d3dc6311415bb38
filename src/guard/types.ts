import type { Config } from '../config/schema/config.ts';
import type { GuardConfig } from '../config/schema/guard.ts';
import type { Sources } from '../config/types.ts';

export interface GuardContext {
  /** Absolute top folder of the checkout. */
  root: string;
  /** Absolute folder that the command starts in. */
  cwd: string;
  /** This checkout's git folder, which holds HEAD. */
  gitDir: string;
  home: string;
  /** The disk takes `.GIT` for `.git`. */
  ignoresCase?: boolean;
  env: Record<string, string | undefined>;
  config: GuardConfig;
  /** The files that the settings come from. */
  sources?: Sources;
  /** How much `undo` can save. */
  undo: Config['undo'];
  /** The agent's session, whose own work it may take back. */
  session?: string;
}

export interface GuardVerdict {
  /** `warn` lets the call go ahead and tells the agent. There is no `allow`: it would skip the user's prompt. */
  action: 'deny' | 'ask' | 'warn';
  rule: string;
  /** Why, and what to do instead. */
  reason: string;
}

export type FileAccess =
  | { kind: 'read'; path: string }
  | { kind: 'search'; path: string; glob?: string }
  /** `after` gives the file's text as the edit would leave it, where that can be known. */
  | { kind: 'write'; path: string; after: () => string | undefined; deletes?: boolean };
