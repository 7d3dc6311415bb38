import { posix } from 'node:path';
import { UNKNOWN } from '../../shell/unknown.ts';
import { valuesOf } from '../../tools/flags.ts';
import { absolutePath, GIVEN_FILES, resolvePath, TOP } from './frame.ts';

/** What the commands that name a folder or list files would print. A list of files is given as globs. */
export function printedBy([program = '', ...args]: string[], folder: string, input: string): string {
  const operands = args.filter((word) => !word.startsWith('-'));
  const [first = '', ...rest] = operands;
  const line = [program, first].join(' ');
  if (program === 'echo') return operands.join(' ');
  if (program === 'pwd') return absolutePath(folder);
  if (program === 'dirname') return posix.dirname(first);
  if (program === 'realpath' || program === 'readlink') return absolutePath(resolvePath(folder, first) ?? UNKNOWN);
  if (program === 'which' || line === 'command -v') return first;
  if (program === 'find') return globsOfFind(args);
  if (program === 'sort' || program === 'uniq' || program === 'tr') return input;
  if (program === 'grep')
    return args.includes('-v') && !input.includes(UNKNOWN) ? withExclusion(input, first) : UNKNOWN;
  if (line === 'go list') return rest.at(-1) ?? '.';
  if (line === 'git rev-parse' && args.includes('--show-toplevel')) return TOP;
  if (line === 'git ls-files') return rest.map(pathspecAsGlob).join(' ') || '.';
  if (line === 'git diff' && args.includes('--name-only') && !args.includes('--')) return GIVEN_FILES;
  return UNKNOWN;
}

function pathspecAsGlob(pathspec: string): string {
  return pathspec.replace(/^:[!^]:?|^:\(exclude\)/, '!').replace(/(^|[/!])\*+(?=[^/]*$)/, '$1**/*');
}

/** The list of files after `grep -v`. Only an expression that is a plain name can be written as a glob. */
function withExclusion(files: string, pattern: string): string {
  const name = /^\^?\.?\/?([\w-][\w/-]*?)\/?$/.exec(pattern)?.[1];
  if (!name) return UNKNOWN;
  return files.endsWith('...') ? files : `${files} !**/*${name}*`;
}

function globsOfFind(args: string[]): string {
  const end = args.findIndex((word) => /^[-(!]/.test(word));
  const starts = end === -1 ? args : args.slice(0, end);
  const wanted: string[] = [];
  const unwanted: string[] = [];
  for (const [at, word] of args.entries()) {
    const [value] = valuesOf(args.slice(at, at + 2), word);
    const isNegated = /^(?:!|-not)$/.test(args[at - 1] ?? '') || args[at + 2] === '-prune';
    if (/^-i?name$/.test(word)) (isNegated ? unwanted : wanted).push(`**/${value}`);
    else if (word === '-path' && isNegated) unwanted.push(String(value).replace(/^\*/, '**').replace(/\/\*$/, ''));
    else if (/^-(?:path|i?regex|maxdepth|newer)$/.test(word)) return UNKNOWN;
  }
  const globs = (starts.length > 0 ? starts : ['.']).flatMap((start) =>
    wanted.length > 0 ? wanted.map((glob) => posix.join(start, glob)) : start,
  );
  return [...globs, ...unwanted.map((glob) => `!${glob}`)].join(' ');
}
