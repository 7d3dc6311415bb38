import type { Violation } from './types.ts';

/** Each match as a violation. `expression` must be global. */
export function findMatches(
  text: string,
  expression: RegExp,
  isViolation: (match: RegExpExecArray) => boolean = () => true,
): Violation[] {
  const found: Violation[] = [];
  let line = 1;
  let lineStart = 0;
  let nextBreak = text.indexOf('\n');
  for (const match of text.matchAll(expression)) {
    for (; nextBreak !== -1 && nextBreak < match.index; nextBreak = text.indexOf('\n', lineStart)) {
      line++;
      lineStart = nextBreak + 1;
    }
    if (isViolation(match)) {
      found.push({ line, column: match.index - lineStart + 1, key: match[0].replace(/[\s"';,]/g, '') });
    }
  }
  return found;
}
