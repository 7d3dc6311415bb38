export function hasWildcard(text: string): boolean {
  return /[*?[]/.test(text);
}

/** Matches `*` and `?` without a regular expression, which a pattern with many stars could stall. */
export function matchesWildcard(pattern: string, text: string): boolean {
  let patternAt = 0;
  let textAt = 0;
  let star = -1;
  let resumeAt = 0;
  while (textAt < text.length) {
    if (pattern[patternAt] === '*') {
      star = patternAt++;
      resumeAt = textAt;
    } else if (pattern[patternAt] === '?' || pattern[patternAt] === text[textAt]) {
      patternAt++;
      textAt++;
    } else if (star === -1) {
      return false;
    } else {
      patternAt = star + 1;
      textAt = ++resumeAt;
    }
  }
  while (pattern[patternAt] === '*') patternAt++;
  return patternAt === pattern.length;
}

/** Whether a shell could expand the pattern to this file name. A bracket counts as any one character. */
export function couldExpandTo(pattern: string, name: string): boolean {
  if (pattern === name) return true;
  if (name.startsWith('.') && !pattern.startsWith('.')) return false;
  return matchesWildcard(pattern.replace(/\[[^\]]{1,64}\]/g, '?'), name);
}

/** Whether an argument fits a word of a rule. `--force` also matches `--force=true`, and `-f` matches `-rf`. */
export function matchesArgument(word: string, arg: string): boolean {
  if (matchesWildcard(word, arg)) return true;
  if (/^-[a-z]$/i.test(word) && /^-[a-z]+$/i.test(arg)) return arg.includes(word.charAt(1));
  return word.startsWith('-') && arg.startsWith(`${word}=`);
}
