import type { Scanner } from './scanner.ts';
import { readString, readVariable } from './strings.ts';
import { type Node, sequence, text } from './tree.ts';

const NUMBER = /(?:0x[\da-f]+|0b[01]+|(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:e[-+]?\d+)?)(?:u?[lsy]|[dnu])?(?:[kmgtp]b)?/iy;
const UNARY = /-(?:not|bnot|[ic]?split|join)(?![a-z])|\+\+|--|[+!,]|-(?![a-z])/iy;
const NAME = /[\p{L}_][\p{L}\d_]*/uy;

/** From the loosest to the tightest. */
const BINARY_LEVELS = [
  /-(?:and|or|xor)(?![a-z])/iy,
  /-b(?:and|or|xor)(?![a-z])/iy,
  /-(?:[ic]?(?:eq|ne|[gl][te]|(?:not)?(?:like|match|contains|in)|replace|split)|join|is(?:not)?|as|sh[lr])(?![a-z])/iy,
  /\?\?(?!=)/y,
  /\+(?!=)|-(?![=a-z])/iy,
  /[*/%](?![=>])/y,
  /-f(?![a-z])/iy,
  /\.\./y,
];

/** Whether an expression comes next, where a command could stand as well. */
export function seesExpression(scanner: Scanner): boolean {
  if (scanner.sees(/[$(@[{'"]/y) || scanner.sees(UNARY)) return true;
  const start = scanner.at;
  // `7z` is a program.
  const isNumber = scanner.take(NUMBER) !== undefined && scanner.sees(/[\s&),;|}\]+*/%=<>#-]|\.\.|$/y);
  scanner.at = start;
  return isNumber;
}

/** Where commas separate arguments, they make no array. */
export function readExpression(scanner: Scanner, takesCommas = true): Node {
  const condition = readBinary(scanner, 0, takesCommas);
  if (!scanner.skipSpace().take(/\?(?!\?)/y)) return condition;
  const body = scanner.nested(() => readExpression(scanner.skipLines(), takesCommas));
  scanner.expect(':');
  const otherwise = scanner.nested(() => readExpression(scanner.skipLines(), takesCommas));
  return { type: 'Branches', clauses: [{ condition, body }, { body: otherwise }] };
}

function readBinary(scanner: Scanner, level: number, takesCommas: boolean): Node {
  const pattern = BINARY_LEVELS[level];
  if (!pattern) return takesCommas ? readArray(scanner, readUnary) : readUnary(scanner);
  let left = readBinary(scanner, level + 1, takesCommas);
  for (;;) {
    const operator = scanner.skipSpace().take(pattern)?.toLowerCase();
    if (!operator) return left;
    left = { type: 'Binary', operator, left, right: readBinary(scanner.skipLines(), level + 1, takesCommas) };
  }
}

export function readArray(scanner: Scanner, readItem: (scanner: Scanner) => Node): Node {
  const first = readItem(scanner);
  const rest: Node[] = [];
  while (scanner.skipSpace().take(',')) rest.push(readItem(scanner.skipLines()));
  return rest.length > 0 ? sequence([first, ...rest]) : first;
}

function readUnary(scanner: Scanner): Node {
  const readOperand = (): Node => scanner.nested(() => readUnary(scanner.skipLines()));
  const operator = scanner.skipSpace().take(UNARY)?.toLowerCase();
  if (operator) return { type: 'Unary', operator, operand: readOperand() };
  if (!scanner.sees('[')) return readPostfix(scanner, readPrimary(scanner));
  const { name, isAttribute } = readTypeName(scanner);
  const isCast = isAttribute || scanner.sees(/[^\S\n]*(?:[$(@[{'"!\d]|-(?:\d|not\b))/iy);
  return isCast ? { type: 'Cast', name, operand: readOperand() } : readPostfix(scanner, { type: 'TypeName', name });
}

/** Reads `[IO.File]`, `[List[string]]` or an attribute such as `[Parameter(Mandatory)]`. */
export function readTypeName(scanner: Scanner): { name: string; isAttribute: boolean } {
  scanner.expect('[');
  const name = scanner.expect(/[\p{L}_][\p{L}\d_.`+]*/uy, 'the name of a type');
  const isAttribute = scanner.skipSpace().take('(') !== undefined;
  if (isAttribute) readList(scanner, readAttributeArgument);
  for (let depth = 1; depth > 0; ) {
    scanner.take(/[\p{L}\d\s_.`+,=]*/uy);
    depth += scanner.expect(/[[\]]/y, ']') === '[' ? 1 : -1;
  }
  return { name: name.toLowerCase().replace(/^system\./, ''), isAttribute };
}

function readAttributeArgument(scanner: Scanner): Node {
  const name = scanner.take(NAME);
  return name && !scanner.takeAhead('=') ? text(name) : readExpression(scanner.skipLines(), false);
}

/** Reads items with commas between them, from after the opening parenthesis. */
export function readList<Item>(scanner: Scanner, readItem: (scanner: Scanner) => Item): Item[] {
  const items: Item[] = [];
  if (scanner.takeAhead(')')) return items;
  do items.push(scanner.nested(() => readItem(scanner.skipLines())));
  while (scanner.takeAhead(','));
  scanner.expect(')');
  return items;
}

export function readPrimary(scanner: Scanner): Node {
  const { grammar } = scanner;
  if (scanner.take('$(')) return grammar.statements(scanner, ')');
  if (scanner.take('@(')) return { type: 'Sequence', items: [grammar.statements(scanner, ')')], isArray: true };
  if (scanner.take('@{')) return readTable(scanner);
  if (scanner.take('{')) return grammar.block(scanner);
  if (scanner.take('(')) {
    const inner = grammar.statement(scanner.skipLines());
    scanner.expect(')');
    // In parentheses, an assignment gives its value.
    return sequence(inner.type === 'Assignment' ? [inner, inner.target] : [inner]);
  }
  return (
    readVariable(scanner) ?? readString(scanner) ?? text(scanner.take(NUMBER) ?? scanner.fail('a value is missing'))
  );
}

function readTable(scanner: Scanner): Node {
  const entries: [Node, Node][] = [];
  while (!scanner.skipSeparators().take('}')) {
    const name = scanner.take(NAME);
    const key = name ? text(name) : scanner.nested(() => readUnary(scanner));
    scanner.expect('=');
    entries.push([key, scanner.grammar.statement(scanner.skipLines())]);
  }
  return { type: 'Table', entries };
}

/** Reads the members, calls and indexes that follow a value with no space between. */
export function readPostfix(scanner: Scanner, start: Node, isArgument = false): Node {
  const access = isArgument ? /(?:\??\.|::)(?=[\p{L}_$'"(])/uy : /\??\.(?!\.)|::/y;
  let target = start;
  for (;;) {
    if (scanner.take(access)) {
      target = readMember(scanner.skipLines(), target);
    } else if (scanner.take(/\??\[/y)) {
      target = { type: 'Index', target, index: scanner.nested(() => readExpression(scanner.skipLines())) };
      scanner.expect(']');
    } else if (!isArgument && scanner.take(/\+\+|--/y)) {
      return { type: 'Unary', operator: '++', operand: target };
    } else {
      return target;
    }
  }
}

function readMember(scanner: Scanner, target: Node): Node {
  const word = scanner.take(NAME);
  const name = word ? text(word) : readPrimary(scanner);
  // The type arguments of a generic method.
  scanner.take(/\[[a-z][\w.,[\] ]{0,200}\](?=\()/iy);
  if (scanner.take('{')) return { type: 'Member', target, name, args: [scanner.grammar.block(scanner)] };
  const args = scanner.take('(') ? readList(scanner, () => readExpression(scanner, false)) : undefined;
  return { type: 'Member', target, name, args };
}
