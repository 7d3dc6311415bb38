// Scripts, blocks and statements. The parsers on npm need native code, WebAssembly or Prettier, which a hook lacks.
import { readExpression, readList, readTypeName } from './expressions.ts';
import { COMMAND_END, readArgument, readChain } from './pipelines.ts';
import { type Grammar, ParseError, Scanner } from './scanner.ts';
import { readVariable } from './strings.ts';
import { type Block, type Clause, command, discarded, type Node, sequence } from './tree.ts';

const KEYWORD =
  /(?:if|foreach|for|while|do|switch|try|trap|function|filter|class|enum|return|throw|exit|break|continue)(?=[\s({;})$'"@[]|$)|(?:begin|process|end|clean|dynamicparam|data)(?=\s*\{)/iy;

const GRAMMAR: Grammar = {
  statement: (scanner) => scanner.nested(() => readStatement(scanner)),
  statements: readStatements,
  block: (scanner) => scanner.nested(() => readBlock(scanner, '}')),
};

/** The script, or why PowerShell would run none of it. */
export function parsePowerShell(source: string): Block | ParseError {
  try {
    return readBlock(new Scanner(source, GRAMMAR), '');
  } catch (error) {
    if (error instanceof ParseError) return error;
    throw error;
  }
}

function readBlock(scanner: Scanner, closer: string): Block {
  const start = scanner.at;
  while (scanner.takeAhead(/using[^\S\n]+(?:namespace|module|assembly)\b[^\n;]*;?/iy));
  const parameters = readParamBlock(scanner);
  const body = readStatements(scanner, closer);
  return { type: 'Block', parameters, body, text: scanner.source.slice(start, scanner.at - closer.length) };
}

function readParamBlock(scanner: Scanner): Block['parameters'] {
  const start = scanner.at;
  // Only an attribute without a script block is read ahead, so that nothing is read more than twice.
  while (scanner.skipLines().sees(/\[[\w.]+\((?:[^{}()'"]|'[^']*'|"[^"]*"|\([^(){}]*\))*\)\s*\]/y))
    readTypeName(scanner);
  if (scanner.take(/param\s*\(/iy)) return readList(scanner, readDeclaration);
  scanner.at = start;
  return [];
}

function readDeclaration(scanner: Scanner): Block['parameters'][number] {
  let isSwitch = false;
  while (scanner.skipLines().sees('[')) isSwitch = readTypeName(scanner).name === 'switch' || isSwitch;
  const name = readVariableName(scanner);
  return { name, isSwitch, fallback: scanner.takeAhead('=') ? readExpression(scanner.skipLines(), false) : undefined };
}

function readVariableName(scanner: Scanner): string {
  const variable = readVariable(scanner.skipLines());
  return variable?.type === 'Variable' ? variable.name : scanner.fail('a variable is missing');
}

/** With an empty `closer`, it reads to the end of the source. */
function readStatements(scanner: Scanner, closer: string): Node {
  const items: Node[] = [];
  while (!scanner.skipSeparators().isAtEnd && !(closer && scanner.sees(closer))) {
    items.push(GRAMMAR.statement(scanner));
    const endsInBrace = scanner.source[scanner.at - 1] === '}';
    if (!endsInBrace && !scanner.skipSpace().sees(COMMAND_END)) scanner.fail('a statement does not end');
    // It runs in the background.
    scanner.skipSpace().take(/&(?![&>])/y);
  }
  if (closer) scanner.expect(closer);
  return sequence(items);
}

function readStatement(scanner: Scanner): Node {
  scanner.take(/:\w+\s+(?=for|while|do|switch)/iy);
  scanner.take(/(?:\[[\w.]+\([^()\n]*\)\]\s*)+(?=(?:class|enum)\s)/iy);
  const keyword = scanner.take(KEYWORD)?.toLowerCase();
  switch (keyword) {
    case undefined:
      return readChain(scanner);
    case 'if':
      return readIf(scanner);
    case 'foreach':
      return readForEach(scanner);
    case 'for':
    case 'while':
      scanner.expect('(');
      return sequence([discarded(readStatements(scanner, ')')), readBody(scanner)]);
    case 'do': {
      const body = readBody(scanner);
      scanner.expect(/while|until/iy, 'while');
      return sequence([body, discarded(readCondition(scanner))]);
    }
    case 'switch':
      return readSwitch(scanner);
    case 'try':
      return readTry(scanner);
    case 'trap':
      return readHandler(scanner);
    case 'function':
    case 'filter':
      return readFunction(scanner);
    case 'class':
    case 'enum':
      return readClass(scanner);
    case 'return':
      return sequence(readOperand(scanner));
    case 'throw':
      return command('Write-Error', readOperand(scanner));
    case 'exit':
      return discarded(sequence(readOperand(scanner)));
    case 'break':
    case 'continue':
      scanner.skipSpace().take(/\$?\w+/y);
      return sequence([]);
    default:
      return readBody(scanner);
  }
}

function readOperand(scanner: Scanner): Node[] {
  return scanner.skipSpace().sees(/[\n;)}]|$/y) ? [] : [readChain(scanner)];
}

function readBody(scanner: Scanner): Node {
  scanner.expect('{');
  return readStatements(scanner, '}');
}

function readCondition(scanner: Scanner): Node {
  scanner.expect('(');
  const condition = readChain(scanner.skipLines());
  scanner.expect(')');
  return condition;
}

function readIf(scanner: Scanner): Node {
  const clauses: Clause[] = [];
  do clauses.push({ condition: readCondition(scanner), body: readBody(scanner) });
  while (scanner.takeAhead(/elseif\b/iy));
  if (scanner.takeAhead(/else\b/iy)) clauses.push({ body: readBody(scanner) });
  return { type: 'Branches', clauses };
}

function readForEach(scanner: Scanner): Node {
  scanner.expect('(');
  const variable = readVariableName(scanner);
  scanner.expect(/in\b/iy, 'in');
  const items = readChain(scanner.skipLines());
  scanner.expect(')');
  return { type: 'Loop', variable, items, body: readBody(scanner) };
}

function readSwitch(scanner: Scanner): Node {
  while (scanner.takeAhead(/-[rwecp][a-z]*/iy));
  const items = scanner.takeAhead(/-f[a-z]*/iy)
    ? command('Get-Content', [readArgument(scanner.skipLines())])
    : readCondition(scanner);
  const clauses: Clause[] = [];
  scanner.expect('{');
  while (!scanner.skipSeparators().take('}')) {
    const test = readArgument(scanner);
    clauses.push({ condition: test.type === 'Block' ? test.body : test, body: readBody(scanner) });
  }
  return { type: 'Loop', variable: '_', items, body: { type: 'Branches', clauses } };
}

function readTry(scanner: Scanner): Node {
  const items = [readBody(scanner)];
  while (scanner.takeAhead(/catch\b/iy)) items.push(readHandler(scanner));
  if (scanner.takeAhead(/finally\b/iy)) items.push(readBody(scanner));
  if (items.length === 1) scanner.fail('catch is missing');
  return sequence(items);
}

/** The types and body of a `catch` or `trap`, which may or may not run. */
function readHandler(scanner: Scanner): Node {
  while (scanner.skipLines().sees('[')) {
    readTypeName(scanner);
    scanner.takeAhead(',');
  }
  return { type: 'Branches', clauses: [{ condition: sequence([]), body: readBody(scanner) }] };
}

function readFunction(scanner: Scanner): Node {
  const name = scanner.expect(/[^\s(){};|&]+/y, 'a name').replace(/^\w+:/, '');
  const parameters = scanner.takeAhead('(') ? readList(scanner, readDeclaration) : [];
  scanner.expect('{');
  const block = GRAMMAR.block(scanner);
  return { type: 'Function', name, block: parameters.length > 0 ? { ...block, parameters } : block };
}

/** Reads a class or an enum. Calls of methods are not followed, so each method counts as run where it stands. */
function readClass(scanner: Scanner): Node {
  scanner.expect(/\w[^{};]*\{/y, '{');
  const items: Node[] = [];
  while (!scanner.skipSeparators().take('}')) {
    if (scanner.sees('[')) readTypeName(scanner);
    else if (scanner.take('(')) readList(scanner, readDeclaration);
    else if (scanner.take(/:\s*base\s*\(/iy)) items.push(...readList(scanner, readExpression));
    else if (scanner.take('=')) items.push(readExpression(scanner.skipLines()));
    else if (scanner.sees('{')) items.push(readBody(scanner));
    else scanner.expect(/\$?\w+/y, '}');
  }
  return discarded(sequence(items));
}
