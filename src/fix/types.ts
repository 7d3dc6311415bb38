import type { Config } from '../config/schema/config.ts';
import type { FileState } from '../shared/file-state.ts';
import type { Failure, Finding } from '../tools/findings.ts';

export type Difficulty = keyof Config['fix']['routes'];
export type Strategy = 'direct' | 'retry' | 'restructure';

/** What became of an attempt. Only the first three leave a change behind. */
export type Result =
  | 'fixed'
  | 'progress'
  | 'unconfirmed'
  | 'no-progress'
  | 'needs-decision'
  | 'suppression'
  | 'config'
  | 'other-file'
  | 'deletion'
  | 'new-findings'
  | 'cycle'
  | 'conflict'
  | 'timeout'
  | 'crash';

export interface Verdict {
  result: Result;
  /** Worded for the agent's next prompt and for the report alike. */
  reason: string;
}

export interface Attempt extends Verdict {
  /** '' for output that names no file. */
  file: string;
  round: number;
  strategy: Strategy;
  costUsd?: number;
}

/** A change to one file, whose path is relative to the repository. */
export interface Edit {
  file: string;
  before?: FileState;
  after?: FileState;
}

export interface Unresolved extends Finding {
  why: string;
  tried: Attempt[];
}

export interface FixReport {
  before: Finding[];
  unresolved: Unresolved[];
  failures: Failure[];
  attempts: Attempt[];
  changed: string[];
  /** Undefined when no agent said what it cost. */
  costUsd?: number;
  verify?: { command: string; passed: boolean; output: string };
  notes: string[];
}
