import type { Launch } from '../../shell/launch.ts';
import { UNKNOWN, UNSET } from '../../shell/unknown.ts';
import { applyRules } from '../command-rules/apply.ts';
import { walkWindowsShell } from '../powershell/index.ts';
import { isReadOnly } from '../writes/read-only.ts';
import { recordWrites } from '../writes/record.ts';
import type { Call, Engine, Frame } from './analysis.ts';
import { applyBuiltin } from './builtins.ts';
import { launchesOf } from './launch/launches.ts';
import { predictOutput } from './output.ts';
import { programName } from './program-name.ts';
import { redirectOutput } from './redirects.ts';
import { absolutePath } from './shell-path.ts';

const WINDOWS_SHELL = /^(?:cmd|pwsh|powershell)$/;

export const ENGINE: Engine = { runProgram, redirectOutput };

/** Judges a program and everything that it starts, and gives what it would print. */
export function runProgram(argv: string[], frame: Frame): string {
  const { analysis, scope } = frame;
  // As in `$SUDO rm …`: an empty variable leaves the next word as the program.
  const start = argv.findIndex((word) => word !== UNSET);
  const [path, ...args] = argv.slice(Math.max(start, 0));
  if (path === undefined) return '';
  analysis.countWork(args.reduce((total, arg) => total + arg.length + 10, scope.cwd.length + frame.input.text.length));
  const call: Call = { ...frame, program: programName(path), args, cwd: scope.cwd, context: analysis.context };
  applyRules(call);
  if (!isReadOnly(call, path)) {
    analysis.mayWrite = true;
    recordWrites(call);
  }
  analysis.steps.noteProgram(call.program);
  applyBuiltin(call);
  if (WINDOWS_SHELL.test(call.program)) return analysis.nested(() => walkWindowsShell(call, ENGINE));
  const launches = launchesOf(call, path);
  if (launches.length === 0) return predictOutput(call);
  return launches.map((launch) => analysis.nested(() => follow(launch, frame))).join('');
}

function follow(launch: Launch, frame: Frame): string {
  const { analysis, input } = frame;
  if (launch.elsewhere) {
    const scope = frame.scope.newShell();
    scope.cwd = UNKNOWN;
    scope.set('HOME', ['~'], true);
    analysis.followElsewhere(launch.elsewhere, (there) =>
      runLaunch(launch, { analysis: there, scope, input: { text: input.text, exposures: [] } }),
    );
  } else if (launch.isGuess) {
    analysis.followGuess(() => runLaunch(launch, frame));
  } else {
    return runLaunch(launch, frame);
  }
  return UNKNOWN;
}

function runLaunch(launch: Launch, frame: Frame): string {
  const isScript = typeof launch.run === 'string';
  const scope = launch.inSameShell ? frame.scope : isScript ? frame.scope.newShell() : frame.scope.subshell();
  if (launch.cwd !== undefined) scope.cwd = absolutePath(launch.cwd, scope.cwd);
  if (launch.positional) scope.positional = launch.positional;
  for (const [name, value] of launch.variables ?? []) scope.set(name, [value], true);
  const inner = { ...frame, scope };
  return typeof launch.run === 'string' ? frame.analysis.walkText(launch.run, inner) : runProgram(launch.run, inner);
}
