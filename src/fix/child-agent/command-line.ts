import { isAbsolute, resolve } from 'node:path';
import { statOf } from '../../shared/files.ts';
import { shellWord } from '../../shared/text.ts';

const TOKEN = /(?:'[^']*'|"(?:\\.|[^"\\])*"|\\.|[^\s'"\\;&|()<>])+|[;&|(\n]/g;
const SEPARATOR = /^[;&|(\n]$/;
const LAUNCHER = /(?:^|\/)(?:env|exec|npx|node|tsx|bun|deno|uv|run|python[\d.]*|ruby|perl|(?:ba|z|da)?sh)$/;

/**
 * Makes a command line's programs and scripts, and paths that start with `../`, absolute. The line runs in a copy of
 * the project, but was written in the user's folder. Other paths name the copy's files.
 */
export function anchorPrograms(line: string, folder: string): string {
  let position: 'program' | 'script' | 'argument' = 'program';
  return line.replace(TOKEN, (token) => {
    if (SEPARATOR.test(token)) {
      position = 'program';
      return token;
    }
    const word = token.replace(/'([^']*)'|"([^"]*)"|\\(.)/g, '$1$2$3');
    if (/^(?:-|\w+=)/.test(word)) return token;
    const isRun = position === 'script' || (position === 'program' && word.includes('/'));
    position = position !== 'argument' && LAUNCHER.test(word) ? 'script' : 'argument';
    if (isAbsolute(word) || /[$`*?]/.test(token)) return token;
    const path = resolve(folder, word);
    return word.startsWith('../') || (isRun && statOf(path)?.isFile()) ? shellWord(path) : token;
  });
}
