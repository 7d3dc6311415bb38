// Edits that make a command report all its errors, and report them rather than repair them.

import { nameOf } from '../../shared/paths.ts';
import { type Command, childrenOf, parseScript, type SyntaxNode } from '../../shell/syntax.ts';
import { optionName } from '../../tools/flags.ts';

/** Takes the words from the program on, each as it is written. */
type Adjustment = (words: string[]) => string[];

const RUNNERS = /^(?:npx|bunx|pnpm|yarn|bun|npm|exec|run|x|env|cross-env|uv|uvx|poetry|-.*|\w+=.*)$/;

const noFix: Adjustment = (words) => withoutOptions(words, '--fix');

const ADJUSTMENTS: Record<string, Adjustment> = {
  turbo: (words) => withFlag(withoutOptions(words, '--affected'), '--continue'),
  // In a snapshot, what git says is affected tells nothing of the change that is being judged.
  nx: (words) => (words[1] === 'affected' ? withoutOptions(words.with(1, 'run-many'), '--base=', '--head=') : words),
  lerna: (words) => withFlag(words, '--no-bail'),
  biome: (words) =>
    withFlag(
      withoutOptions(words, '--write', '--fix', '--unsafe', '--apply', '--apply-unsafe', '--max-diagnostics='),
      '--max-diagnostics=65535',
    ),
  eslint: noFix,
  oxlint: noFix,
  stylelint: noFix,
  xo: noFix,
  next: noFix,
  ruff: noFix,
  // `vp check` would stop at the first unformatted file, before it lints.
  vp: (words) => (words[1] === 'check' ? withFlag(noFix(words), '--no-fmt') : noFix(words)),
  prettier: (words) => words.map((word) => (word === '--write' || word === '-w' ? '--check' : word)),
};

export function adjustForReporting(line: string): string {
  // From the end, so that the positions of earlier commands hold.
  return commandsIn(parseScript(line)).reduceRight((text, { name, args, redirects }) => {
    const words = [name ?? [], args].flat();
    const before = words.map((word) => word.text);
    const after = adjustedWords(before);
    const [start, end] = [words[0]?.pos ?? 0, words.at(-1)?.end ?? 0];
    const isInterrupted = redirects.some(({ pos }) => pos > start && pos < end);
    return after.join() === before.join() || isInterrupted
      ? text
      : text.slice(0, start) + after.join(' ') + text.slice(end);
  }, line);
}

function commandsIn(node: SyntaxNode): Command[] {
  return node.type === 'Command' ? [node] : childrenOf(node).flatMap(commandsIn);
}

function adjustedWords(words: string[]): string[] {
  const fansOut =
    words[0] === 'pnpm' && words.some((word) => /^(?:-r|--recursive|--filter|-F)$/.test(optionName(word)));
  if (fansOut) return words.includes('--no-bail') ? words : words.toSpliced(1, 0, '--no-bail');
  // Otherwise Yarn does not say which package a line is from.
  const isUnlabelled =
    words.slice(0, 3).join(' ') === 'yarn workspaces foreach' &&
    !words.some((word) => /^-[a-zA-Z]*v|^--verbose/.test(word));
  if (isUnlabelled) return words.toSpliced(3, 0, '--verbose');
  const at = words.findIndex((word) => !RUNNERS.test(word));
  const program = nameOf(words[at] ?? '');
  const adjust = Object.hasOwn(ADJUSTMENTS, program) ? ADJUSTMENTS[program] : undefined;
  return adjust ? [...words.slice(0, at), ...adjust(words.slice(at))] : words;
}

/** Removes the named options. A name that ends in "=" takes a value. */
function withoutOptions(words: string[], ...names: string[]): string[] {
  const isNamed = (word: string): boolean => names.includes(word) || names.includes(`${optionName(word)}=`);
  return words.filter((word, at) => !isNamed(word) && !names.includes(`${words[at - 1]}=`));
}

/** Adds a flag unless it is there. It goes before "--", since what follows that belongs to another program. */
function withFlag(words: string[], flag: string): string[] {
  if (words.some((word) => optionName(word) === optionName(flag))) return words;
  return words.includes('--') ? words.toSpliced(words.indexOf('--'), 0, flag) : [...words, flag];
}
