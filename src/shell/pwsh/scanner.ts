import type { Block, Node } from './tree.ts';

const MAX_DEPTH = 100;
const SPACE = /(?:[^\S\n]+|`\s|<#[\s\S]*?#>|#[^\n]*)/y;

export class ParseError extends Error {}

/** The rules for statements, which expressions and strings can hold in turn. */
export interface Grammar {
  statement(scanner: Scanner): Node;
  /** Reads up to the closing bracket, and takes that too. */
  statements(scanner: Scanner, closer: string): Node;
  /** Reads a script block from after its opening brace. */
  block(scanner: Scanner): Block;
}

/** A position in PowerShell source. What is a token depends on where it stands, so each rule brings its own patterns. */
export class Scanner {
  readonly source: string;
  readonly grammar: Grammar;
  at = 0;
  private depth = 0;

  constructor(source: string, grammar: Grammar) {
    // PowerShell takes typographic dashes and quotes for the plain ones.
    this.source = source
      .replace(/\r\n?/g, '\n')
      .replace(/[\u2013-\u2015]/g, '-')
      .replace(/[\u2018-\u201b]/g, "'")
      .replace(/[\u201c-\u201e]/g, '"');
    this.grammar = grammar;
  }

  get isAtEnd(): boolean {
    return this.at >= this.source.length;
  }

  /** Whether the text, or a sticky pattern, comes next. */
  sees(token: string | RegExp): boolean {
    return this.peek(token) !== undefined;
  }

  take(token: string | RegExp): string | undefined {
    const found = this.peek(token);
    this.at += found?.length ?? 0;
    return found;
  }

  /** Takes a token that may stand on a later line. If there is none, the line breaks stay. */
  takeAhead(token: string | RegExp): string | undefined {
    const start = this.at;
    const found = this.skipLines().take(token);
    if (found === undefined) this.at = start;
    return found;
  }

  expect(token: string | RegExp, name: string = String(token)): string {
    return this.takeAhead(token) ?? this.fail(`${name} is missing`);
  }

  /** Skips spaces, comments and continued lines. */
  skipSpace(): this {
    while (this.take(SPACE));
    if (this.sees('<#')) this.fail('a comment is not closed');
    return this;
  }

  skipLines(): this {
    while (this.skipSpace().take('\n'));
    return this;
  }

  /** Skips what may stand between statements. */
  skipSeparators(): this {
    while (this.skipLines().take(';'));
    return this;
  }

  nested<Result>(read: () => Result): Result {
    if (++this.depth > MAX_DEPTH) this.fail('it is nested too deeply');
    const result = read();
    this.depth--;
    return result;
  }

  fail(cause: string): never {
    throw new ParseError(`${cause} in line ${this.source.slice(0, this.at).split('\n').length}`);
  }

  private peek(token: string | RegExp): string | undefined {
    if (typeof token === 'string') return this.source.startsWith(token, this.at) ? token : undefined;
    token.lastIndex = this.at;
    return token.exec(this.source)?.[0];
  }
}
