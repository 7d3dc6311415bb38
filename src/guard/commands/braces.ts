import type { Analysis } from './analysis.ts';

// Unquoted braces and commas are swapped for these marks, so that quoted ones stay plain text.
const OPEN = '\uFDD3';
const COMMA = '\uFDD4';
const CLOSE = '\uFDD5';

export function markBraces(unquoted: string): string {
  return unquoted.replaceAll('{', OPEN).replaceAll(',', COMMA).replaceAll('}', CLOSE);
}

export function expandBraces(marked: string, analysis: Analysis): string[] {
  const words: string[] = [];
  const pending = [marked];
  for (let word = pending.pop(); word !== undefined; word = pending.pop()) {
    analysis.countWork(word.length);
    const close = word.indexOf(CLOSE);
    const open = close === -1 ? -1 : word.lastIndexOf(OPEN, close);
    if (open === -1) {
      words.push(word.replaceAll(OPEN, '{').replaceAll(COMMA, ',').replaceAll(CLOSE, '}'));
      continue;
    }
    for (const choice of choicesIn(word.slice(open + 1, close)).reverse()) {
      analysis.countWork(word.length - (close - open));
      pending.push(word.slice(0, open) + choice + word.slice(close + 1));
    }
  }
  return words;
}

function choicesIn(body: string): string[] {
  if (body.includes(COMMA)) return body.split(COMMA);
  // The two ends stand for a whole sequence: no rule tells 7 from 8.
  return /^(-?\w+)\.\.(-?\w+)(?:\.\.-?\d+)?$/.exec(body)?.slice(1) ?? [`{${body}}`];
}
