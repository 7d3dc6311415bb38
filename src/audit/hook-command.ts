// What the command of a user's hook needs in order to start.
import { programName, readShell, withoutRunners } from './shell.ts';

export interface Script {
  /** As the command has it. */
  word: string;
  /** The system starts it, not an interpreter. */
  isDirect: boolean;
}

const INTERPRETER = /^(?:node|bun|deno|tsx|ts-node|(?:ba|z|da)?sh|python[\d.]*|ruby|perl|php|source|\.)$/;
const SCRIPT_NAME = /\.(?:[cm]?[jt]s|sh|bash|zsh|py|rb|pl|php)$/;
/** Options that take no value, so that the next word is still the script. */
const PLAIN_OPTION = /^(?:run|-[uxBS]|--(?:no-|allow-|experimental-|enable-)[\w-]+|--[\w-]+=.*)$/;
/** The command checks that something exists before it runs it, or changes where programs are found. */
const GUARDED_COMMAND = /(?:\[|\btest) +(?:! +)?-[efxrsd] |\b(?:command -v|which|type|hash) |\bPATH=/;
const BUILT_IN =
  /^(?:[.:[]|cd|echo|printf|test|true|false|exit|exec|eval|export|read|set|unset|source|trap|wait|shift|command|local|return|break|continue|umask|ulimit|pushd|popd|declare)$/;

export function isGuarded(command: string): boolean {
  return GUARDED_COMMAND.test(command);
}

export function namesScriptFile(path: string): boolean {
  return SCRIPT_NAME.test(path);
}

/** The program of the first command, if it is looked for on the PATH. */
export function firstProgram(command: string, [bin = ''] = readShell(command).commands[0] ?? []): string | undefined {
  return /^[\w.-]+$/.test(bin) && !BUILT_IN.test(bin) && !/\(\s*\)\s*\{/.test(command) ? bin : undefined;
}

export function scriptIn(command: string[]): Script | undefined {
  const words = withoutRunners(command);
  const [program = '', ...args] = words;
  if (INTERPRETER.test(programName(program))) {
    const word = args.find((each) => !PLAIN_OPTION.test(each)) ?? '';
    const isPath = !word.startsWith('-') && (SCRIPT_NAME.test(word) || /^[.~$/].*\//.test(word));
    return isPath ? { word, isDirect: false } : undefined;
  }
  const isDirect = words === command;
  // After a runner, a word with a slash may be a package.
  return (isDirect ? program.includes('/') : SCRIPT_NAME.test(program) && program.includes('/'))
    ? { word: program, isDirect }
    : undefined;
}
