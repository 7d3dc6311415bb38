import type { Shell } from '../shell.ts';
import type { Value } from '../values.ts';

/** A cmdlet about to run, with its parameters bound. */
export interface Invocation {
  shell: Shell;
  /** What is piped in, if anything. */
  input: Value | undefined;
  /** The arguments that no parameter took. */
  rest: Value;
  get(parameter: string): Value | undefined;
  /** Whether a switch may be on. */
  has(parameter: string): boolean;
}

export interface Cmdlet {
  /** A table for `bind`. */
  parameters: string;
  run(call: Invocation): Value;
}

/** By their names in lower case with spaces between: the full name first, and then its aliases. */
export type Cmdlets = Record<string, Cmdlet>;
