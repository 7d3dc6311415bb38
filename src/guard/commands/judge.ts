import { once, unique } from '../../shared/collections.ts';
import { type Dialect, mayBePowerShell } from '../../shell/dialect.ts';
import { UNKNOWN } from '../../shell/unknown.ts';
import { dialectOf, walkPowerShell } from '../powershell/index.ts';
import { judgeDestruction } from '../stakes/index.ts';
import type { GuardContext, GuardVerdict } from '../types.ts';
import { strongestVerdict, verdictsFor } from '../verdict.ts';
import { judgeWrites, writtenPaths } from '../writes/judge.ts';
import { changesEnvironment } from '../writes/read-only.ts';
import { Analysis, type Frame, LimitReached, MAX_COMMAND_LENGTH } from './analysis.ts';
import { ENGINE } from './run.ts';
import { Scope } from './scope.ts';
import { mayTakeSomething } from './steps.ts';
import { walk } from './walk.ts';

export interface CommandReport {
  verdict?: GuardVerdict;
  /** False only if every program that the line can run is known to write no file. */
  mayWrite: boolean;
  /** The absolute paths that it plainly writes, replaces, moves or deletes. Its programs may write others. */
  written: string[];
}

/** What to say to a shell command, which is never run here. Undefined lets it pass. */
export function judgeCommand(command: string, context: GuardContext, dialect?: Dialect): GuardVerdict | undefined {
  return readCommand(command, context, dialect).verdict;
}

/** The verdict on a shell command, and what it would write. Without a dialect, the text has to tell which shell it is for. */
export function readCommand(command: string, context: GuardContext, dialect?: Dialect): CommandReport {
  const asBash = (frame: Frame): string => frame.analysis.walkText(command, frame);
  const asPowerShell = (frame: Frame): string => walkPowerShell(command, frame, ENGINE);
  if (dialect || command.length > MAX_COMMAND_LENGTH)
    return read(dialect === 'powershell' ? asPowerShell : asBash, context);

  const bash = once(() => read(asBash, context));
  const parsesAsBash = (): boolean => bash().verdict?.rule !== 'unreadable-command';
  if (!mayBePowerShell(command) && parsesAsBash()) return bash();
  switch (dialectOf(command, parsesAsBash)) {
    case 'bash':
      return bash();
    case 'powershell':
      return read(asPowerShell, context);
    case 'either':
      return merged([
        read((frame) => frame.analysis.followGuess(() => asBash(frame)), context),
        read(asPowerShell, context),
      ]);
  }
}

function merged(reports: CommandReport[]): CommandReport {
  return {
    verdict: strongestVerdict(reports.flatMap(({ verdict }) => verdict ?? [])),
    mayWrite: reports.some(({ mayWrite }) => mayWrite),
    written: unique(reports.flatMap(({ written }) => written)),
  };
}

function read(follow: (frame: Frame) => void, context: GuardContext): CommandReport {
  const analysis = new Analysis(context, walk);
  const scope = new Scope(context.cwd);
  try {
    follow({ analysis, scope, input: { text: UNKNOWN, exposures: [] } });
  } catch (error) {
    // A RangeError is the stack or a string running out, inside the parser as well.
    if (!(error instanceof LimitReached || error instanceof RangeError)) throw error;
    analysis.reportUnreadable(error instanceof LimitReached ? error.message : 'it is too complex');
  }
  const { files } = analysis.steps;
  const builtIn = verdictsFor([...analysis.findings, ...analysis.exposures], context.config);
  // Searching all of home for what `rm -rf ~` would take could not change its answer.
  const isRefused = builtIn.some(({ action }) => action === 'deny');
  const onDestruction = !isRefused && files.some(mayTakeSomething) ? judgeDestruction(files, context) : [];
  const others = verdictsFor(
    [...judgeWrites(analysis.writes, context), ...analysis.dataFindings, ...onDestruction],
    context.config,
  );
  return {
    verdict: strongestVerdict([...builtIn, ...analysis.customVerdicts, ...others]),
    mayWrite: analysis.mayWrite || changesEnvironment(scope, context),
    written: writtenPaths(analysis.writes),
  };
}
