// Quoted strings, bare words, and the variables and subexpressions in them.
import type { Scanner } from './scanner.ts';
import { type Node, text } from './tree.ts';

const VARIABLE = /\$(?:\{(?:[^}`]|`.)+\}|[$^]|[\p{L}\d_?]+(?::[\p{L}\d_?]+)?)/uy;
const ESCAPES: Record<string, string> = { 0: '\0', a: '\x07', b: '\b', e: '\x1b', f: '\f', n: '\n', r: '\r', t: '\t' };
export const WORD_END = /[\s&(),;{|}]|`\n|$/y;

export function readVariable(scanner: Scanner): Node | undefined {
  const token = scanner.take(VARIABLE);
  if (token === undefined) return undefined;
  return { type: 'Variable', name: token.replace(/^\$\{?|\}$/g, '').toLowerCase() };
}

export function readString(scanner: Scanner): Node | undefined {
  if (scanner.take(/@'[^\S\n]*(?=\n)/y)) {
    const body = scanner.take(/[\s\S]*?\n'@/y) ?? scanner.fail('a here-string is not closed');
    return { type: 'Text', value: body.slice(1, -3), isHereString: true };
  }
  if (!scanner.take(/@"[^\S\n]*\n/y)) return readQuoted(scanner);
  const body = scanner.take('"@') ? text('') : readExpandable(scanner, /\n"@/y);
  return body.type === 'Text' ? { ...body, isHereString: true } : body;
}

function readQuoted(scanner: Scanner): Node | undefined {
  if (scanner.take('"')) return readExpandable(scanner, /"(?!")/y);
  if (!scanner.sees("'")) return undefined;
  const pieces: string[] = [];
  while (scanner.sees("'")) pieces.push(scanner.take(/'[^']*'/y) ?? scanner.fail('a string is not closed'));
  return text(pieces.map((piece) => piece.slice(1, -1)).join("'"));
}

function readExpandable(scanner: Scanner, closer: RegExp): Node {
  const parts: Node[] = [];
  const doublesQuotes = !closer.source.includes('@');
  while (!scanner.take(closer)) {
    if (scanner.isAtEnd) scanner.fail('a string is not closed');
    parts.push(doublesQuotes && scanner.take('""') ? text('"') : readPart(scanner, /[^"`$\n]+|[\s\S]/y));
  }
  return joined(parts);
}

/** A word without quotes around it. It may have some inside. `start` is a value that it goes on from. */
export function readBareWord(scanner: Scanner, start?: Node): Node {
  const parts = start ? [start] : [];
  while (!scanner.sees(WORD_END)) parts.push(readQuoted(scanner) ?? readPart(scanner, /[^\s&(),;{|}'"`$]+|[\s\S]/y));
  if (parts.length === 0) scanner.fail('an argument is missing');
  return parts.length === 1 && start ? start : joined(parts);
}

function readPart(scanner: Scanner, plain: RegExp): Node {
  if (scanner.take('$(')) return scanner.grammar.statements(scanner, ')');
  const escaped = scanner.take(/`(?:u\{[\da-fA-F]{1,5}\}|[\s\S])/y)?.slice(1);
  if (escaped === undefined) return readVariable(scanner) ?? text(scanner.take(plain) ?? '');
  if (escaped.length > 1) return text(String.fromCodePoint(Number.parseInt(escaped.slice(2), 16)));
  return text(ESCAPES[escaped] ?? escaped);
}

function joined(parts: Node[]): Node {
  const isFixed = parts.every((part) => part.type === 'Text');
  return isFixed ? text(parts.map(({ value }) => value).join('')) : { type: 'Template', parts };
}
