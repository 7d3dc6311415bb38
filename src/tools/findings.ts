import type { Diagnostic } from './types.ts';

/** A diagnostic whose `file` is relative to the repository, or '' when it names none. */
export interface Finding extends Diagnostic {
  tool: string;
  /** The word of source text that it points at, which outlasts reformatting and moved lines. */
  anchor?: string;
  /** The commit that brought a secret in, when commits were scanned. */
  commit?: string;
  /** Another remote has that commit already. */
  isPublished?: boolean;
  /** The comment that exempts a secret, where its line can end in one. */
  allowComment?: string;
  /** What exempts a secret in `secrets.allow`, where a comment cannot. */
  allowEntry?: string;
}

/** A check that gave no verdict. It is never a pass. */
export interface Failure {
  tool: string;
  cause: string;
  nextStep: string;
  output?: string;
}
