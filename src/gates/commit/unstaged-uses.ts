const WORD = /[\p{L}\p{N}_$]+/gu;
/** Words that stand in nearly every declaration, and name nothing. */
const KEYWORDS = new Set(
  'as async await const def default export fn from func function if import in let mut new pub return type use var'.split(
    ' ',
  ),
);

/**
 * Whether a fix rewrote a line whose names the unstaged edits use. An import that the staged text does not use, or a
 * variable that it never assigns again, may be needed by the rest, so such a fix can merge cleanly and break the file.
 */
export function touchesUnstagedUses(staged: string, fixed: string, onDisk: string): boolean {
  const isLayoutOnly = wordsOf(staged).join() === wordsOf(fixed).join();
  if (isLayoutOnly) return false;
  const used = new Set(wordsOfOtherLines(onDisk, staged));
  return wordsOfOtherLines(staged, fixed).some((word) => used.has(word) && !KEYWORDS.has(word) && !/^\d/.test(word));
}

function wordsOf(text: string): string[] {
  return text.match(WORD) ?? [];
}

/** The words of the lines that `text` has and `other` has not, punctuation and spacing aside. */
function wordsOfOtherLines(text: string, other: string): string[] {
  const known = new Set(other.split('\n').map((line) => wordsOf(line).join()));
  return text
    .split('\n')
    .map(wordsOf)
    .filter((words) => !known.has(words.join()))
    .flat();
}
