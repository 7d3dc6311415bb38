import { createScanner, type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { isRecord } from '../../shared/collections.ts';
import { UserError } from '../../shared/errors.ts';
import { lineAt, lineEnding } from '../../shared/text.ts';
import { assertShallow } from './depth.ts';

export type JsonPath = (string | number)[];

export interface JsonStyle {
  indent: string;
  ending: string;
}

const LENIENT = { allowTrailingComma: true, allowEmptyContent: true };
const DIALECTS = {
  json: { disallowComments: true, allowEmptyContent: true },
  commented: { allowEmptyContent: true },
  jsonc: LENIENT,
};

/** Refuses text that is not JSON, with or without comments as the file's owner allows. */
export function assertJson(file: string, text: string, dialect: keyof typeof DIALECTS, consequence: string): void {
  assertShallow(file, text);
  const errors: ParseError[] = [];
  parseTree(text, errors, DIALECTS[dialect]);
  const [error] = errors;
  if (!error) return;
  const { line, cause } = describeParseError(text, error);
  throw new UserError(
    `${file}:${line}`,
    `${cause}, ${consequence}`,
    'Correct that line, then try again. Nothing was written.',
  );
}

function describeParseError(text: string, error: ParseError): { line: number; cause: string } {
  const code = printParseErrorCode(error.error);
  const beforeBracket = /^[}\]]/.test(text.slice(error.offset)) ? text.slice(0, error.offset).trimEnd() : '';
  const isTrailingComma = beforeBracket.endsWith(',');
  const general = `is not valid JSON (${code.replace(/(?<=.)[A-Z]/g, ' $&').toLowerCase()})`;
  const cause = code === 'InvalidCommentToken' ? 'has a comment' : isTrailingComma ? 'has a trailing comma' : general;
  return { line: lineAt(text, isTrailingComma ? beforeBracket.length - 1 : error.offset), cause };
}

/** Finds the node at a path. Of two equal keys the last counts, as in JSON.parse. */
export function nodeAt(text: string, path: JsonPath): Node | undefined {
  let node = parseTree(text, [], LENIENT);
  for (const step of path) {
    if (typeof step === 'number') node = node?.type === 'array' ? node.children?.[step] : undefined;
    else
      node =
        node?.type === 'object'
          ? node.children?.findLast((property) => property.children?.[0]?.value === step)?.children?.[1]
          : undefined;
  }
  return node;
}

export function valueAt(text: string, path: JsonPath): unknown {
  const toValue = ({ type, value, children = [] }: Node): unknown => {
    if (type === 'array') return children.map(toValue);
    if (type !== 'object') return value;
    return Object.fromEntries(
      children.flatMap(({ children: [key, entry] = [] }) => (entry ? [[key?.value, toValue(entry)]] : [])),
    );
  };
  const node = nodeAt(text, path);
  return node && toValue(node);
}

/** The file's own indentation and line ends, where it shows any. */
export function styleOf(text: string, fallback: JsonStyle): JsonStyle {
  return {
    indent: /^[ \t]+(?=["[{])/m.exec(text)?.[0] ?? fallback.indent,
    ending: text.includes('\n') ? lineEnding(text) : fallback.ending,
  };
}

/** Prints a value as Prettier and Biome lay it out: objects expanded, lists of plain values on one line. */
export function printJson(value: unknown, { indent, ending }: JsonStyle, margin = ''): string {
  const isList = Array.isArray(value);
  if (!isList && !isRecord(value)) return JSON.stringify(value);
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  if (members.length === 0 || (isList && value.every((item) => typeof item !== 'object'))) return printInline(value);
  const inner = margin + indent;
  const lines = members.map(
    ([key, member]) =>
      inner + (isList ? '' : `${JSON.stringify(key)}: `) + printJson(member, { indent, ending }, inner),
  );
  return `${isList ? '[' : '{'}${ending}${lines.join(`,${ending}`)}${ending}${margin}${isList ? ']' : '}'}`;
}

function printInline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(printInline).join(', ')}]`;
  if (!isRecord(value)) return JSON.stringify(value);
  const members = Object.entries(value).map(([key, member]) => `${JSON.stringify(key)}: ${printInline(member)}`);
  return members.length > 0 ? `{ ${members.join(', ')} }` : '{}';
}

/** Sets a value, making the objects on the way to it. A last step of -1 appends to a list. */
export function setJson(text: string, path: JsonPath, value: unknown, fallback: JsonStyle): string {
  const style = styleOf(text, fallback);
  const existing = nodeAt(text, path);
  if (existing) return replaceNode(text, existing, printJson(value, style, marginAt(text, existing.offset)));
  const step = path.at(-1);
  if (step === undefined) return text + printJson(value, style) + style.ending;
  const parent = nodeAt(text, path.slice(0, -1));
  if (parent?.type !== (step === -1 ? 'array' : 'object')) {
    return setJson(text, path.slice(0, -1), step === -1 ? [value] : { [step]: value }, fallback);
  }
  return appendMember(text, parent, step === -1 ? '' : `${JSON.stringify(step)}: `, value, style);
}

export function replaceNode(text: string, { offset, length }: Node, source: string): string {
  return text.slice(0, offset) + source + text.slice(offset + length);
}

function appendMember(text: string, container: Node, label: string, value: unknown, style: JsonStyle): string {
  const close = container.offset + container.length - 1;
  const contentEnd = text.slice(0, close).trimEnd().length;
  const last = container.children?.at(-1);
  const outer = marginAt(text, container.offset);
  const expanded = (margin: string): string => style.ending + margin + label + printJson(value, style, margin);

  if (!last) {
    const isMultiline = text.slice(contentEnd, close).includes('\n');
    const isShort = !isMultiline && container.parent && typeof value !== 'object' && typeof value !== 'string';
    if (isShort) {
      return `${text.slice(0, contentEnd)} ${label}${printInline(value)}${text.slice(contentEnd, close) || ' '}${text.slice(close)}`;
    }
    return (
      text.slice(0, contentEnd) +
      expanded(outer + style.indent) +
      (isMultiline ? '' : style.ending + outer) +
      text.slice(contentEnd)
    );
  }
  const lastEnd = last.offset + last.length;
  const hasTrailingComma = commaAfter(text, lastEnd) !== undefined;
  const ownLines = startsLine(text, last.offset) || /\/\//.test(text.slice(lastEnd, close));
  const member = ownLines ? expanded(marginAt(text, last.offset)) : ` ${label}${printInline(value)}`;
  const [lead, tail] = hasTrailingComma ? ['', ','] : [',', ''];
  return text.slice(0, lastEnd) + lead + text.slice(lastEnd, contentEnd) + member + tail + text.slice(contentEnd);
}

/** Takes out a member with its comma, and then up to `prune` containers above it that it leaves empty. */
export function removeJson(text: string, path: JsonPath, prune = 0): string {
  const value = nodeAt(text, path);
  const member = value?.parent?.type === 'property' ? value.parent : value;
  const container = member?.parent;
  if (!member || !container?.children) return text;
  const result = cutMember(text, member, container.children[container.children.indexOf(member) - 1]);

  const inside = result.slice(container.offset + 1).match(/^\s*(?=[\]}])/)?.[0];
  if (inside === undefined) return result;
  if (prune > 0) return removeJson(result, path.slice(0, -1), prune - 1);
  return result.slice(0, container.offset + 1) + result.slice(container.offset + 1 + inside.length);
}

/** Cuts a member out with its comma. One that has none takes the comma of the member before it. */
function cutMember(text: string, member: Node, previous: Node | undefined): string {
  const end = member.offset + member.length;
  const ownComma = commaAfter(text, end);
  const before = text.slice(0, member.offset);
  const after = ownComma === undefined ? text.slice(end) : text.slice(end, ownComma) + text.slice(ownComma + 1);
  // What follows on the same line moves up to where the member began, never behind a comment on the line above.
  const keepsLine =
    !/^[ \t]*(?:\r?\n|$)/.test(after) && (startsLine(text, member.offset) || (!previous && ownComma !== undefined));
  const result = keepsLine ? before + after.trimStart() : before.trimEnd() + after;
  const earlierComma =
    previous && ownComma === undefined ? commaAfter(text, previous.offset + previous.length) : undefined;
  return earlierComma === undefined ? result : result.slice(0, earlierComma) + result.slice(earlierComma + 1);
}

function commaAfter(text: string, offset: number): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(offset);
  scanner.scan();
  return text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
}

function lineUpTo(text: string, offset: number): string {
  return text.slice(text.lastIndexOf('\n', offset) + 1, offset);
}

function startsLine(text: string, offset: number): boolean {
  return lineUpTo(text, offset).trim() === '';
}

function marginAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(lineUpTo(text, offset))?.[0] ?? '';
}
