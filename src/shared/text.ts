export type Encoding = 'utf8' | 'utf16le' | 'utf16be';

const SNIFF_BYTES = 8000;

/** The encoding that the bytes mark or suggest, or undefined for binary data. */
export function sniffEncoding(bytes: Buffer): Encoding | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf16be';
  const head = bytes.subarray(0, SNIFF_BYTES);
  if (!head.includes(0)) return 'utf8';
  // UTF-16 with no mark: mostly ASCII text has a zero in every other byte, and none between.
  let even = 0;
  let odd = 0;
  for (let at = 0; at + 1 < head.length; at += 2) {
    if (head[at] === 0) even++;
    if (head[at + 1] === 0) odd++;
  }
  const most = head.length * 0.35;
  if (odd > most && even === 0) return 'utf16le';
  if (even > most && odd === 0) return 'utf16be';
  return undefined;
}

/** A file's text without its byte-order mark, or undefined for binary data. */
export function decodeText(bytes: Buffer): string | undefined {
  const encoding = sniffEncoding(bytes);
  if (!encoding) return undefined;
  if (encoding === 'utf8') return stripBom(bytes.toString('utf8'));
  const pairs = bytes.subarray(0, bytes.length & ~1);
  return stripBom((encoding === 'utf16be' ? Buffer.from(pairs).swap16() : pairs).toString('utf16le'));
}

export function stripBom(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

export function lineEnding(text: string): '\n' | '\r\n' {
  return text[text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n';
}

export function withLineEnding(bytes: Buffer, ending: '\n' | '\r\n'): Buffer {
  return Buffer.from(bytes.toString('latin1').replace(/\r?\n/g, ending), 'latin1');
}

/** The bytes with the line ends that another file has. */
export function withLineEndsOf(model: Buffer, bytes: Buffer): Buffer {
  return withLineEnding(bytes, lineEnding(model.toString('latin1')));
}

/** Whether two files hold the same but for their line ends, or are both absent. */
export function isSameText(a: Buffer | undefined, b: Buffer | undefined): boolean {
  return a && b ? a.equals(b) || withLineEnding(a, '\n').equals(withLineEnding(b, '\n')) : a === b;
}

export function splitLines(text: string): string[] {
  return text.split(/\r?\n/);
}

/** The parts that have text, one to a line. Undefined when none has. */
export function joinLines(...parts: (string | undefined | false)[]): string | undefined {
  return parts.filter(Boolean).join('\n') || undefined;
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** Shows control characters as escapes, so that a user's text cannot forge a line or drive a terminal. */
export function printable(text: string): string {
  return text.replace(
    // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is being escaped
    /[\u0000-\u001f\u007f-\u009f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g,
    (char) => (char === '\n' ? '\\n' : char === '\t' ? ' ' : `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`),
  );
}

export function stripAnsi(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: terminal escapes start with one
  return text.replace(/\u001b(?:\[[0-9;?]*[ -/]*[@-~]|\][^\u0007\u001b]*(?:\u0007|\u001b\\))/g, '');
}

export function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** Names the first few, and counts the rest. */
export function firstFew(names: string[], limit: number, shown = (name: string): string => name): string {
  return (
    names.slice(0, limit).map(shown).join(', ') + (names.length > limit ? ` and ${names.length - limit} more` : '')
  );
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** One word for a POSIX shell, for a command that is shown to be pasted or written into a script. */
export function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** Where JSON or YAML text first nests deeper than `limit`. Asked before parsing, since parsers recurse. */
export function offsetPastDepth(text: string, limit: number): number | undefined {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(
    /"(?:[^"\\\n]|\\.){0,5000}"|'[^'\n]{0,5000}'|\\.|[[\]{}]|(?:[-?] )+/g,
  )) {
    if (token === '[' || token === '{') depth++;
    if (token === ']' || token === '}') depth = Math.max(depth - 1, 0);
    if (depth > limit || (/^[-?]/.test(token) && token.length > 2 * limit)) return index;
  }
  return undefined;
}
