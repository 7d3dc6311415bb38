import { writeStream } from '../shared/files.ts';
import { commandHelp, overview } from '../shared/help.ts';

const COMMANDS = ['check', 'scan', 'undo', 'install'];

/** Prints the help of one command of the entry script, or lists them. */
export function printScriptHelp(command: string): number {
  writeStream(1, `${COMMANDS.includes(command) ? commandHelp(command) : overview(COMMANDS)}\n`);
  return 0;
}
