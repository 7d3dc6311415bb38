// The syntax of a command line for cmd.exe, after `%NAME%` has been expanded.

export interface CmdRedirect {
  /** `<`, `>` or `>>`, with the number of the stream before it if there was one. */
  operator: string;
  target: string;
}

export type CmdNode =
  | { type: 'Simple'; words: string[]; redirects: CmdRedirect[] }
  | { type: 'Group'; items: CmdNode[]; redirects: CmdRedirect[] }
  | { type: 'Pipe'; stages: CmdNode[] }
  /** `absent` is the file of `if not exist`. */
  | { type: 'If'; absent?: string; body: CmdNode; otherwise?: CmdNode }
  | { type: 'For'; options: string[]; variable: string; items: string[]; body: CmdNode };

/** Words keep their quotes and carets until they are used, so that none is taken for an operator. */
const TOKEN = /\d?>&\d|\d?>>?|&&|\|\||[<&|()\n]|(?:"[^"\n]*"?|\^[\s\S]?|[^\s"^<>&|()])+/g;

interface Tokens {
  /** In reverse, so that the next is the last. */
  rest: string[];
  openGroups: number;
}

/** cmd runs what it can of a faulty line, so there are no syntax errors. */
export function parseCmd(line: string): CmdNode {
  return readSequence({ rest: (line.match(TOKEN) ?? []).reverse(), openGroups: 0 }, true);
}

function take(tokens: Tokens, pattern: RegExp): string | undefined {
  return pattern.test(tokens.rest.at(-1) ?? '') ? tokens.rest.pop() : undefined;
}

function takeWord(tokens: Tokens): string {
  const word = tokens.rest.pop() ?? '';
  return word.replace(/"([^"]*)"?|\^\n|\^([\s\S]?)/g, '$1$2');
}

function isAtEnd({ rest, openGroups }: Tokens): boolean {
  const next = rest.at(-1);
  return next === undefined || /^[&|\n]/.test(next) || (next === ')' && openGroups > 0);
}

function readSequence(tokens: Tokens, spansLines: boolean): CmdNode {
  const items: CmdNode[] = [];
  do {
    const stages: CmdNode[] = [];
    do stages.push(readCommand(tokens));
    while (take(tokens, /^\|$/));
    items.push({ type: 'Pipe', stages });
  } while (take(tokens, spansLines ? /^[&|\n]/ : /^[&|]/));
  return { type: 'Group', items, redirects: [] };
}

function readCommand(tokens: Tokens): CmdNode {
  if (take(tokens, /^@?if$/i)) return readIf(tokens);
  if (take(tokens, /^@?for$/i)) return readFor(tokens);
  const redirects: CmdRedirect[] = [];
  if (take(tokens, /^\($/)) {
    tokens.openGroups++;
    const items = [readSequence(tokens, true)];
    tokens.openGroups--;
    take(tokens, /^\)$/);
    while (readRedirect(tokens, redirects));
    return { type: 'Group', items, redirects };
  }
  if (take(tokens, /^@?rem$|^::/i)) while (take(tokens, /^[^\n]/));
  const words: string[] = [];
  while (!isAtEnd(tokens)) if (!readRedirect(tokens, redirects)) words.push(takeWord(tokens));
  return { type: 'Simple', words, redirects };
}

function readRedirect(tokens: Tokens, redirects: CmdRedirect[]): boolean {
  const operator = take(tokens, /^(?:<|\d?>)/);
  if (operator && !operator.includes('&')) redirects.push({ operator, target: takeWord(tokens) });
  return operator !== undefined;
}

function readIf(tokens: Tokens): CmdNode {
  take(tokens, /^\/i$/i);
  const isNegated = take(tokens, /^not$/i) !== undefined;
  const test = take(tokens, /^(?:exist|defined|errorlevel)$/i);
  const operand = takeWord(tokens);
  if (!test && take(tokens, /^(?:==|equ|neq|lss|leq|gtr|geq)$/i)) takeWord(tokens);
  const absent = isNegated && test?.toLowerCase() === 'exist' ? operand : undefined;
  const body = readSequence(tokens, false);
  return { type: 'If', absent, body, otherwise: take(tokens, /^else$/i) ? readSequence(tokens, false) : undefined };
}

function readFor(tokens: Tokens): CmdNode {
  const options: string[] = [];
  const items: string[] = [];
  while (!isAtEnd(tokens) && !take(tokens, /^in$/i)) options.push(takeWord(tokens));
  take(tokens, /^\($/);
  while (tokens.rest.length > 0 && !take(tokens, /^\)$/)) items.push(takeWord(tokens));
  take(tokens, /^do$/i);
  const variable = options.pop()?.at(-1) ?? '';
  return { type: 'For', options, variable, items, body: readSequence(tokens, false) };
}
