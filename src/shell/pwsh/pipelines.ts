// Pipelines, and the commands in them with their arguments and redirections.
import { readArray, readExpression, readPostfix, readPrimary, seesExpression } from './expressions.ts';
import type { Scanner } from './scanner.ts';
import { readBareWord, WORD_END } from './strings.ts';
import { type Command, type Node, type Parameter, type Redirect, text } from './tree.ts';

export const COMMAND_END = /[\n;|&)}]|$/y;
const PARAMETER = /-[\p{L}_?][\p{L}\d_?-]*(?::|(?=[\s&(),;{|}]|`\n|$))/uy;

/** Reads an assignment, or pipelines with `&&` and `||` between them. */
export function readChain(scanner: Scanner): Node {
  let first = readPipeline(scanner);
  for (;;) {
    const operator = scanner.skipSpace().take(/&&|\|\|/y);
    if (!operator) return first;
    first = { type: 'Chain', first, operator, second: readPipeline(scanner.skipLines()) };
  }
}

function readPipeline(scanner: Scanner): Node {
  const redirects: Redirect[] = [];
  const source = seesExpression(scanner) ? readExpression(scanner) : undefined;
  const operator = source && scanner.skipSpace().take(/(?:[-+*/%]|\?\?)?=/y);
  if (source && operator) {
    return { type: 'Assignment', target: source, operator, value: scanner.grammar.statement(scanner.skipLines()) };
  }
  while (source && readRedirect(scanner.skipSpace(), redirects));
  const first = source ? redirected(source, redirects) : readCommand(scanner);
  const rest: Node[] = [];
  while (scanner.takeAhead(/\|(?!\|)/y)) rest.push(readCommand(scanner.skipLines()));
  return rest.length > 0 ? { type: 'Pipeline', stages: [first, ...rest] } : first;
}

function readCommand(scanner: Scanner): Node {
  const operator = scanner.take(/&(?!&)|\.(?=[\s$'"({])/y);
  if (scanner.skipSpace().sees(COMMAND_END)) scanner.fail('a command is missing');
  const name = readArgument(scanner);
  const args: Command['args'] = [];
  const redirects: Redirect[] = [];
  while (!scanner.skipSpace().sees(COMMAND_END)) {
    if (scanner.take(/--%(?=\s|$)/y)) args.push(...readVerbatim(scanner));
    else if (!readRedirect(scanner, redirects)) args.push(readParameter(scanner) ?? readArray(scanner, readArgument));
  }
  return redirected({ type: 'Command', name, args, operator }, redirects);
}

function redirected(source: Node, redirects: Redirect[]): Node {
  return redirects.length > 0 ? { type: 'Redirected', source, redirects } : source;
}

/** Reads a redirection if one comes next. One that merges two streams reaches no file, and is not kept. */
function readRedirect(scanner: Scanner, redirects: Redirect[]): boolean {
  if (scanner.take(/[1-6*]>&[12]/y)) return true;
  const operator = scanner.take(/[1-6*]?>>?/y);
  if (!operator) return false;
  const stream = operator.startsWith('>') ? '1' : operator.charAt(0);
  redirects.push({ stream, appends: operator.endsWith('>>'), target: readArgument(scanner.skipSpace()) });
  return true;
}

function readParameter(scanner: Scanner): Parameter | undefined {
  const name = scanner.take(PARAMETER)?.slice(1);
  if (!name?.endsWith(':')) return name === undefined ? undefined : { type: 'Parameter', name };
  const value = scanner.skipSpace().sees(COMMAND_END) ? text('') : readArray(scanner, readArgument);
  return { type: 'Parameter', name: name.slice(0, -1), value };
}

export function readArgument(scanner: Scanner): Node {
  if (scanner.sees('<')) scanner.fail('PowerShell has no < operator');
  const splat = scanner.take(/@[\p{L}_][\p{L}\d_:]*(?=[\s;|)}]|$)/uy);
  if (splat) return { type: 'Variable', name: splat.slice(1).toLowerCase(), isSplat: true };
  if (!scanner.sees(/[({'"]|@[({'"]|\$[\p{L}\d_?({]/uy)) return readBareWord(scanner);
  const isClosed = scanner.sees(/[({@]/y);
  const value = readPostfix(scanner, readPrimary(scanner), true);
  return isClosed || scanner.sees(WORD_END) || scanner.sees(/[1-6*]?>/y) ? value : readBareWord(scanner, value);
}

/** After `--%`, the line goes to the program as it stands, but for `%NAME%`. */
function readVerbatim(scanner: Scanner): Node[] {
  const line = scanner.take(/(?:"[^"\n]*"|(?!&&)[^|\n])*/y) ?? '';
  return (line.match(/(?:"[^"]*"|\S)+/g) ?? []).map((word) => {
    const pieces = word.replaceAll('"', '').split(/%(\w+)%/);
    const parts = pieces.map(
      (piece, at): Node => (at % 2 === 0 ? text(piece) : { type: 'Variable', name: `env:${piece.toLowerCase()}` }),
    );
    return { type: 'Template', parts };
  });
}
