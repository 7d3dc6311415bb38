import { parseOptions } from '../../shell/options.ts';
import { UNKNOWN } from '../../shell/unknown.ts';

export interface Sed {
  script: string;
  files: string[];
  isInPlace: boolean;
  isExtended: boolean;
  /** It prints each line that it has edited, as it does without `-n` or `-z`. */
  printsLines: boolean;
}

/** A line number, the last line, or a pattern. */
export type SedAddress = number | 'last' | { pattern: string };

export interface SedCommand {
  name: string;
  addresses: SedAddress[];
  isNegated: boolean;
  /** The pattern, replacement and flags of `s`, or the text of `a`, `i` and `c`. */
  operands: string[];
}

interface Cursor {
  script: string;
  at: number;
}

const OPTIONS = 'expression|e= file|f= in-place|i|I? regexp-extended|E|r quiet|silent|n null-data|z line-length|l=';

export function readSed(args: string[]): Sed {
  // On macOS the backup's ending is a word of its own: `-i ''`.
  const words = args.filter((arg, index) => !(/^-[nEr]*i$/.test(args[index - 1] ?? '') && /^(?:\.\w+)?$/.test(arg)));
  const options = parseOptions(words, OPTIONS);
  const files = [...options.operands];
  const given = options.has('expression', 'file') ? options.values('expression').join('\n') : files.shift();
  return {
    script: options.has('file') || given === undefined ? UNKNOWN : given,
    files,
    isInPlace: options.has('in-place'),
    isExtended: options.has('regexp-extended'),
    printsLines: !options.has('quiet', 'null-data'),
  };
}

/** The commands of a script. Undefined if one writes a file, starts a program or is not understood. */
export function parseSedScript(script: string): SedCommand[] | undefined {
  const cursor: Cursor = { script, at: 0 };
  const commands: SedCommand[] = [];
  while (take(cursor, /[\s;]*/y) !== undefined && cursor.at < script.length) {
    const command = readCommand(cursor);
    if (!command) return undefined;
    commands.push(command);
  }
  return commands;
}

function take(cursor: Cursor, token: RegExp): string | undefined {
  token.lastIndex = cursor.at;
  const text = token.exec(cursor.script)?.[0];
  cursor.at += text?.length ?? 0;
  return text;
}

function readCommand(cursor: Cursor): SedCommand | undefined {
  const addresses: SedAddress[] = [];
  while (take(cursor, addresses.length === 0 ? /(?=[\d$/])/y : / *, */y) !== undefined) {
    const address = readAddress(cursor);
    if (address === undefined) return undefined;
    addresses.push(address);
  }
  const isNegated = take(cursor, / *!? */y)?.includes('!') === true;
  const name = take(cursor, /[saic{}]|[pPdDnNqQhHgGxl=](?= *(?:[;}\n]|$))/y);
  const operands = name === undefined ? undefined : readOperands(name, cursor);
  return name === undefined || !operands ? undefined : { name, addresses, isNegated, operands };
}

function readAddress(cursor: Cursor): SedAddress | undefined {
  const line = take(cursor, /\d+|\$/y);
  if (line !== undefined) return line === '$' ? 'last' : Number(line);
  const pattern = take(cursor, /\//y) && readUntil('/', cursor, true);
  return pattern === undefined ? undefined : { pattern };
}

function readOperands(name: string, cursor: Cursor): string[] | undefined {
  if ('aic'.includes(name)) {
    take(cursor, / *(?:\\\n|\\(?!\\))?/y);
    return [take(cursor, /(?:\\[\s\S]|[^\\\n])*/y) ?? ''];
  }
  if (name !== 's') return [];
  const delimiter = take(cursor, /[^\w\s\\[]/y);
  if (delimiter === undefined) return undefined;
  const operands = [
    readUntil(delimiter, cursor, true),
    readUntil(delimiter, cursor, false),
    take(cursor, /[gpiI\d]*(?= *(?:[;}\n]|$))/y),
  ];
  return operands.every((operand) => operand !== undefined) ? operands : undefined;
}

/** Reads up to and past the delimiter, which has no meaning within a pattern's brackets. */
function readUntil(delimiter: string, cursor: Cursor, isPattern: boolean): string | undefined {
  const piece = isPattern ? /\\[\s\S]|\[\^?\]?(?:\[:\w+:\]|(?!\[:)[^\]\n])*\]|[^\\[\n]/y : /\\[\s\S]|[^\\\n]/y;
  let text = '';
  for (let next = take(cursor, piece); next !== delimiter; next = take(cursor, piece)) {
    if (next === undefined) return undefined;
    text += next === `\\${delimiter}` && isPattern ? `[${delimiter}]` : next;
  }
  return text;
}
