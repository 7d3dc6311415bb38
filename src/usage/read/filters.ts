// Each hook manager has its own dialect for naming files. All become regular expressions, which a hook can use as they are.
import { globPattern } from '../../shared/picomatch.ts';
import type { FileFilter } from '../types.ts';

export function isGlob(word: string): boolean {
  return /[*?{]|[@+!]\(/.test(word);
}

export function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** The pattern for a file, a folder with all that is in it, or a glob. */
export function pathPattern(path: string): string {
  if (path === '') return '^';
  return isGlob(path) ? `${globPattern(path)}|${globPattern(`${path}/**`)}` : `^${escaped(path)}(?:/|$)`;
}

/** The pattern for a glob of lefthook or git, whose `*` also matches a slash. */
export function flatGlobPattern(glob: string): string {
  let depth = 0;
  const source = glob.replace(/\[[^\]]+\]|\*+|./gs, (piece) => {
    if (piece.startsWith('*')) return '.*';
    if (piece.length > 1) return piece.replace('[!', '[^');
    if (piece === '{' && ++depth) return '(?:';
    if (piece === '}' && depth > 0 && depth--) return ')';
    return piece === ',' && depth > 0 ? '|' : piece === '?' ? '.' : escaped(piece);
  });
  return `^${source}${')'.repeat(depth)}$`;
}

/** Translates a regular expression of Python, which has a verbose mode and other spellings of a few things. */
export function pythonPattern(pattern: string): string {
  const isVerbose = /^\s*\(\?\w*x\w*\)/.test(pattern);
  return pattern.replace(/^\s*\(\?[a-z]+\)/, '').replace(/\\.|\[(?:\\.|[^\]])*\]|\s+|#.*|\(\?P</g, (piece) => {
    if (/^[\s#]/.test(piece)) return isVerbose ? '' : piece;
    return { '\\A': '^', '\\Z': '$', '(?P<': '(?<' }[piece] ?? piece;
  });
}

/** The files that match any of `patterns` and none of `exclusions`. With no patterns, all but those. */
export function filterOf(base: string, patterns: string[], exclusions: string[] = []): FileFilter {
  const anyOf = (list: string[]): string => `.*?(?:${list.join('|')})`;
  const wanted = patterns.length > 0 ? `(?=${anyOf(patterns)})` : '';
  return { base, pattern: `^${wanted}${exclusions.length > 0 ? `(?!${anyOf(exclusions)})` : ''}` };
}

export function isValid({ pattern }: FileFilter): boolean {
  try {
    return Boolean(new RegExp(pattern, 's'));
  } catch {
    return false;
  }
}
