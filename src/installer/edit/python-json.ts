import { type Node, type ParseError, parseTree } from 'jsonc-parser';
import { lineEnding } from '../../shared/text.ts';

export interface PythonJsonStyle {
  indent: string;
  sortsKeys: boolean;
  /** Keys that come before all others, in this order. */
  topKeys: string[];
  onlyAscii: boolean;
}

/** Lays JSON out as Python's `json.dumps` does. Undefined for text that is not JSON. */
export function asPythonPrints(text: string, style: PythonJsonStyle): string | undefined {
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { disallowComments: true });
  if (!root || errors.length > 0) return undefined;
  const ending = lineEnding(text);

  const print = (node: Node, margin: string): string => {
    const { type, value, offset, length, children = [] } = node;
    if (type === 'string') return printString(value, style);
    if (type === 'property') return children.map((child) => print(child, margin)).join(': ');
    if (type !== 'object' && type !== 'array') return text.slice(offset, offset + length);
    const [open, close] = type === 'array' ? '[]' : '{}';
    const inner = margin + style.indent;
    const members = (type === 'array' ? children : inOrder(children, style)).map(
      (child) => ending + inner + print(child, inner),
    );
    return `${open}${members.join(',')}${members.length > 0 ? ending + margin : ''}${close}`;
  };
  return print(root, '') + ending;
}

function printString(value: string, { onlyAscii }: PythonJsonStyle): string {
  const source = JSON.stringify(value);
  if (!onlyAscii) return source;
  return source.replace(/[^ -~]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function inOrder(properties: Node[], { sortsKeys, topKeys }: PythonJsonStyle): Node[] {
  const keyOf = (property: Node): string => property.children?.[0]?.value;
  const rank = (property: Node): number => topKeys.indexOf(keyOf(property)) + 1 || topKeys.length + 1;
  return properties.toSorted((a, b) => rank(a) - rank(b) || (sortsKeys ? (keyOf(a) < keyOf(b) ? -1 : 1) : 0));
}
