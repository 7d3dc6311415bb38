import { writeStream } from '../shared/files.ts';
import { commandHelp, overview } from '../shared/help.ts';
import { didYouMean } from '../shared/suggest.ts';

const COMMANDS = ['check', 'scan', 'run', 'undo', 'install'];

/** Prints the help of one command of the entry script, or lists them. */
export function printScriptHelp(command: string): number {
  writeStream(1, `${COMMANDS.includes(command) ? commandHelp(command) : overview(COMMANDS)}\n`);
  return 0;
}

export function refuseScriptCommand(name: string): number {
  const hint = didYouMean(name, COMMANDS) || " The package's own command runs the others.";
  writeStream(2, `hookwright: "${name}" is not a command of this script. It runs: ${COMMANDS.join(', ')}.${hint}\n`);
  return 1;
}
