import { splitLines } from '../shared/text.ts';
import { replaceExactly } from './payload.ts';

/** The ways to compare two lines, from the strictest to the loosest. */
const NORMALIZERS: ((line: string) => string)[] = [
  (line) => line,
  (line) => line.trimEnd(),
  (line) => line.trim(),
  (line) =>
    line
      .trim()
      .replace(/[\u2010-\u2015\u2212]/g, '-')
      .replace(/[\u2018-\u201b]/g, "'")
      .replace(/[\u201c-\u201f]/g, '"')
      .replace(/\s/g, ' '),
];

/** Where the wanted lines are, at `from` or later. Agents forgive a model its indentation and punctuation. */
export function findLines(lines: string[], wanted: string[], from = 0): number | undefined {
  for (const normalize of NORMALIZERS) {
    const normalized = wanted.map(normalize);
    for (let at = from; at + normalized.length <= lines.length; at++) {
      if (normalized.every((line, offset) => line === normalize(lines[at + offset] as string))) return at;
    }
  }
  return undefined;
}

/** Replaces text as some edit tools do: when it is not there as given, they take whole lines that look alike. */
export function replaceLoosely(
  current: string | undefined,
  from: unknown,
  to: unknown,
  everywhere = false,
): string | undefined {
  const exact = replaceExactly(current, from, to, everywhere);
  if (exact !== undefined || current === undefined || typeof from !== 'string' || typeof to !== 'string') return exact;
  const lines = splitLines(current);
  const wanted = splitLines(from.trimEnd());
  const at = findLines(lines, wanted);
  return at === undefined
    ? undefined
    : [...lines.slice(0, at), to.trimEnd(), ...lines.slice(at + wanted.length)].join('\n');
}
