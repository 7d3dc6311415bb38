import { resolve } from 'node:path';
import { groupBy } from '../shared/collections.ts';
import { readText } from '../shared/files.ts';
import type { Finding } from '../tools/findings.ts';

const WORD = /[\p{L}\p{N}_$]{1,24}/gu;

interface Positions {
  offsetOf(finding: Finding): number;
  at(offset: number): { line: number; column: number };
}

/** Adds to each finding the word that it points at. */
export function withAnchors(findings: Finding[], dir: string): Finding[] {
  return [...groupBy(findings, ({ file }) => file)].flatMap(([file, inFile]) => {
    const text = file ? (readText(resolve(dir, file)) ?? '') : '';
    const { offsetOf } = positionsIn(text);
    return inFile.map((finding) =>
      finding.line ? { ...finding, anchor: wordFrom(text, offsetOf(finding))?.[0] } : finding,
    );
  });
}

/** Moves findings in a fixed copy to where their word is in the text that the user has. */
export function relocate(findings: Finding[], fixed: string, original: string): Finding[] {
  const from = positionsIn(fixed);
  const to = positionsIn(original);
  const occurrences = (text: string): Map<string, RegExpExecArray[]> =>
    groupBy(text.matchAll(WORD), (match) => match[0]);
  const [inFixed, inOriginal] = [occurrences(fixed), occurrences(original)];
  return findings.map((finding) => {
    const word = finding.line ? wordFrom(fixed, from.offsetOf(finding)) : null;
    const nth = word ? (inFixed.get(word[0])?.findIndex(({ index }) => index === word.index) ?? -1) : -1;
    const counterpart = word && inOriginal.get(word[0])?.[nth];
    return counterpart ? { ...finding, ...to.at(counterpart.index) } : finding;
  });
}

function wordFrom(text: string, offset: number): RegExpExecArray | null {
  const search = new RegExp(WORD);
  search.lastIndex = offset;
  return search.exec(text);
}

function positionsIn(text: string): Positions {
  const starts = [0];
  for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return {
    offsetOf: ({ line = 1, column = 1 }) => (starts[line - 1] ?? text.length) + Math.max(column, 1) - 1,
    at(offset) {
      const line = starts.findLastIndex((start) => start <= offset);
      return { line: line + 1, column: offset - (starts[line] ?? 0) + 1 };
    },
  };
}
