// Reads PowerShell and cmd into the calls that the rules judge. This is a script of its own, which Bash seldom loads.
import type { Call, Engine, Frame } from '../commands/analysis.ts';
import { runSource } from './blocks.ts';
import { evaluate } from './evaluate.ts';
import { startCmd, startPowerShell } from './launches.ts';
import { reveal } from './programs.ts';
import { type Shell, Variables } from './shell.ts';
import { asLines, SECRET, type Value, withoutMark } from './values.ts';

export { dialectOf } from './dialect.ts';

/** Follows a PowerShell script, and gives what it would print. */
export function walkPowerShell(source: string, frame: Frame, engine: Engine): string {
  return inNewShell(frame, engine, (shell) => runSource(source, shell));
}

/** Follows a call of `cmd`, `pwsh` or `powershell`, and gives what it would print. */
export function walkWindowsShell({ program, args, analysis, scope, input }: Call, engine: Engine): string {
  return inNewShell({ analysis, scope: scope.newShell(), input }, engine, (shell) =>
    program === 'cmd' ? startCmd(args, shell) : startPowerShell(program, args, shell),
  );
}

function inNewShell(frame: Frame, engine: Engine, follow: (shell: Shell) => Value): string {
  const shell: Shell = {
    ...frame,
    engine,
    variables: new Variables(),
    commands: new Map(),
    running: new Set(),
    secrets: [],
    unusedSecrets: new Set(),
    evaluate,
  };
  const output = follow(shell);
  // A variable that the script never uses is there for the next call, which may print it.
  reveal(shell.unusedSecrets.size > 0 ? [SECRET] : output, shell);
  return withoutMark(asLines(output));
}
