import { isKnown } from '../../shell/unknown.ts';
import { parseSedScript, type Sed, type SedAddress, type SedCommand } from './sed-script.ts';

type Script = Pick<Sed, 'script' | 'isExtended' | 'printsLines'>;

interface Line {
  text: string;
  number: number;
  isLast: boolean;
}

const CLASSES: Record<string, string> = {
  space: '\\s',
  blank: ' \\t',
  digit: '0-9',
  alpha: 'a-zA-Z',
  alnum: 'a-zA-Z0-9',
  upper: 'A-Z',
  lower: 'a-z',
};

/**
 * The text as sed would leave it, if the script has only `s`, `d`, `a` and `i` commands. A pattern can throw or never
 * return, so call it under a time limit.
 */
export function editWithSed(text: string, { script, isExtended, printsLines }: Script): string | undefined {
  const commands = parseSedScript(script);
  if (!printsLines || !commands?.every(({ name }) => 'sdai'.includes(name))) return undefined;
  const steps = commands.map((command) => ({ command, selects: selector(command, isExtended) }));
  const lines = text.replace(/\n$/, '').split('\n');
  const edited = lines.flatMap((original, index) => {
    const line: Line = { text: original, number: index + 1, isLast: index === lines.length - 1 };
    const [above, below]: [string[], string[]] = [[], []];
    for (const { command, selects } of steps) {
      if (selects(line) === command.isNegated) continue;
      if (command.name === 'd') return [...above, ...below];
      if (command.name === 's') line.text = substitute(line.text, command.operands, isExtended);
      else (command.name === 'i' ? above : below).push(command.operands.join('').replace(/\\[\s\S]/g, unescaped));
    }
    return [...above, line.text, ...below];
  });
  return `${edited.join('\n')}\n`;
}

/** Tells whether a command's addresses take in a line. It must see the lines in order, to follow a range. */
function selector({ addresses: [first, last] }: SedCommand, isExtended: boolean): (line: Line) => boolean {
  const matches = (address: SedAddress, line: Line): boolean => {
    if (typeof address === 'object') return toRegExp(address.pattern, isExtended, '').test(line.text);
    return address === 'last' ? line.isLast : address === line.number;
  };
  // `0,/pattern/` is a range that is open from the start.
  let isOpen = first === 0;
  return (line) => {
    if (first === undefined) return true;
    if (!isOpen && !matches(first, line)) return false;
    if (typeof last === 'number') isOpen = line.number < last;
    else isOpen = last !== undefined && !(isOpen && matches(last, line));
    return true;
  };
}

function substitute(text: string, [pattern = '', replacement = '', flags = '']: string[], isExtended: boolean): string {
  if (/[^giI]/.test(flags)) throw new SyntaxError('unsupported flag');
  return text.replace(toRegExp(pattern, isExtended, flags.toLowerCase()), (...groups: unknown[]) =>
    replacement.replace(/&|\\[\s\S]/g, (piece) => {
      if (piece === '&') return String(groups[0]);
      return /\d/.test(piece) ? String(groups[Number(piece.charAt(1))] ?? '') : unescaped(piece);
    }),
  );
}

function unescaped(pair: string): string {
  return pair === '\\n' ? '\n' : pair === '\\t' ? '\t' : pair.slice(1);
}

function toRegExp(pattern: string, isExtended: boolean, flags: string): RegExp {
  if (pattern === '' || !isKnown(pattern)) throw new SyntaxError('unknown pattern');
  const source = pattern.replace(/\[\^?\]?(?:\[:\w+:\]|[^\]])*\]|\\.|[(){}+?|]/g, (piece) => {
    if (piece.startsWith('[')) {
      return piece.replace(/^(\[\^?)\]/, '$1\\]').replace(/\[:(\w+):\]/g, (_, name: string) => CLASSES[name] ?? '\\S');
    }
    if (piece === '\\<' || piece === '\\>') return '\\b';
    // In a basic pattern, these are operators with a backslash and plain text without.
    if (isExtended || !/[(){}+?|]/.test(piece)) return piece;
    return piece.length === 1 ? `\\${piece}` : piece.slice(1);
  });
  return new RegExp(source, `${flags}s`);
}
