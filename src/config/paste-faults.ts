// What comes along when YAML is copied from a web page or a chat. The parser takes it for text, or blames something else.
import { type Document, isScalar } from '../shared/yaml.ts';

interface PasteFault {
  offset: number;
  cause: string;
}

/** A key's value, or an item of a list. */
interface Value {
  start: number;
  end: number;
  key: string;
  isPlain: boolean;
}

const ODD_SPACE = /[\u00a0\u2000-\u200b\u202f\u205f\u2060\u3000\ufeff]/g;
const FENCE = /^[ \t]*(?:```|~~~)/gm;
/** Keys whose values may hold any character. */
const FREE_TEXT = /^(?:message|name|pattern|require|filename|good|bad)$/;
const COMMAND = /^(?:run|check|fix|args|command|commands|generate|verify|agentCommand)$/;

export function pasteFault(text: string, document: Document): PasteFault | undefined {
  if (!/[^\0-\u007f]|```|~~~/.test(text)) return undefined;
  const values = valuesIn(document.contents, '');
  const valueAt = valueFinder(values);
  const isBroken = document.errors.length > 0;
  const fence = [...text.matchAll(FENCE)].find(({ index }) => valueAt(index)?.isPlain !== false);
  if (fence) return { offset: fence.index, cause: 'is the fence of a Markdown code block; delete it, and its twin' };

  for (const { 0: space, index } of text.matchAll(ODD_SPACE)) {
    if (index === 0 && space === '\ufeff') continue;
    const before = text.slice(text.lastIndexOf('\n', index) + 1, index);
    if (!isHarmless(text, index, before, valueAt(index), isBroken)) {
      return { offset: index, cause: `${describeSpace(space)} at column ${before.length + 1}; ${remedyFor(space)}` };
    }
  }
  const quoted = values.find(
    ({ start, end, key, isPlain }) => isPlain && !FREE_TEXT.test(key) && /^[“”‘„].*[”“’]$/.test(text.slice(start, end)),
  );
  return quoted && { offset: quoted.start, cause: 'has curly quotes, which YAML takes for text; type straight ones' };
}

/** The values in the order of the text. */
function valuesIn(node: unknown, key: string): Value[] {
  if (isScalar(node)) {
    const [start = 0, end = 0] = node.range ?? [];
    return [{ start, end, key, isPlain: node.type === 'PLAIN' }];
  }
  const parent = (node ?? {}) as { items?: unknown[]; key?: unknown; value?: unknown };
  if (parent.items) return parent.items.flatMap((item) => valuesIn(item, key));
  return isScalar(parent.key) ? valuesIn(parent.value, String(parent.key.value)) : [];
}

function valueFinder(values: Value[]): (offset: number) => Value | undefined {
  return (offset) => {
    let low = 0;
    for (let high = values.length; low < high; ) {
      const middle = (low + high) >> 1;
      if ((values[middle] as Value).end <= offset) low = middle + 1;
      else high = middle;
    }
    const value = values[low];
    return value && value.start <= offset ? value : undefined;
  };
}

/** Whether the space is part of a comment or a text, and stands for none that YAML or a shell needs. */
function isHarmless(
  text: string,
  offset: number,
  before: string,
  value: Value | undefined,
  isBroken: boolean,
): boolean {
  if (!value) return /(?:^|[ \t])#/.test(before);
  if (!value.isPlain) return true;
  if (isBroken && before.trim() === '') return false;
  if (FREE_TEXT.test(value.key)) return true;
  const followsSyntax = /(?:^|[:,\s]|^-)$/.test(text.slice(Math.max(value.start, offset - 2), offset));
  return !COMMAND.test(value.key) && !followsSyntax && offset < value.end - 1 && text[offset + 1] !== '#';
}

function isInvisible(space: string): boolean {
  return /[\u200b\u2060\ufeff]/.test(space);
}

function describeSpace(space: string): string {
  const kind = /[\u00a0\u2007\u202f]/.test(space) ? 'no-break' : isInvisible(space) ? 'zero-width' : 'typographic';
  return `has a ${kind} space (U+${space.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')})`;
}

function remedyFor(space: string): string {
  return isInvisible(space) ? 'delete it' : 'type a plain space in its place';
}
