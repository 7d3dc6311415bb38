import { UNKNOWN } from '../../shell/unknown.ts';
import type { GuardContext, GuardVerdict } from '../types.ts';
import { strongestVerdict, verdictsFor } from '../verdict.ts';
import { Analysis, LimitReached } from './analysis.ts';
import { Scope } from './scope.ts';
import { walk } from './walk.ts';

/** What to say to a shell command, which is never run here. Undefined lets it pass. */
export function judgeCommand(command: string, context: GuardContext): GuardVerdict | undefined {
  const analysis = new Analysis(context, walk);
  try {
    analysis.walkText(command, { analysis, scope: new Scope(context.cwd), input: { text: UNKNOWN, exposures: [] } });
  } catch (error) {
    // A RangeError is the stack or a string running out, inside the parser as well.
    if (!(error instanceof LimitReached || error instanceof RangeError)) throw error;
    analysis.reportUnreadable(error instanceof LimitReached ? error.message : 'it is too complex');
  }
  const builtIn = verdictsFor([...analysis.findings, ...analysis.exposures], context.config);
  return strongestVerdict([...builtIn, ...analysis.customVerdicts]);
}
