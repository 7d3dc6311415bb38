import { codeOnly } from '../../rules/source-text.ts';
import { groupBy } from '../../shared/collections.ts';
import { splitLines } from '../../shared/text.ts';
import type { Finding } from '../../tools/findings.ts';
import { COMMAND, PIPED } from '../external-findings.ts';
import { isAboutComplexity, isAboutTypes } from '../findings.ts';

/** Findings whose proper fix is to take the code out. */
const REMOVABLE =
  /unused|never (?:used|read)|not (?:used|accessed)|unreachable|dead.code|useless|redundant|unnecessary|unneeded|duplicate|redefin|redeclar|empty|debugger|breakpoint|trace found|console|alert|print|no effect|self.?assign/i;
const SIMPLIFIABLE = /complexity\/|simplif|prefer|^(?:SIM|UP|C4|PERF|FURB|RET)\d/i;
const TEST = /(?<![\w.$])(?:it|test)(?:\.\w+)*\s*\(|\b(?:def test|func Test)\w*\(|#\[(?:\w+::)?test\]/g;
const ASSERTION = /\b(?:expect|assert\w*)\b/g;
const SKIP =
  /\b(?:it|test|describe)\.(?:skip|todo|only|fixme)\b|\bx(?:it|describe)\(|\b(?:mark|unittest|pytest)\.(?:skip|xfail)|#\[ignore|\bt\.Skip/g;
const ERROR_HANDLING = /\b(?:try|throw|raise|suppress(?=\())\b/g;
const STATEMENT = /^(?:return|throw|raise|if|for|while|yield)$/;
const PUBLIC_NAME = /^(?:export\b|pub\b|(?:async +)?def +(?!_)|class +(?!_)|func\b)/gm;

/** How much of the declaration around a finding a fix may cut. */
const SHARE = { plain: 0.55, simplified: 0.9 };

/** Says how an edit got rid of code rather than repairing it. It counts words of code, so layout plays no part. */
export function describeDeletion(file: string, before: string, after: string, all: Finding[]): string | undefined {
  const [old, code] = [codeOnly(before, file), codeOnly(after, file)];
  const lines = splitLines(old);
  const findings = all.filter((finding) => finding.file === file && finding.line);
  const removable = new Set(findings.filter(mayBeRemoved).flatMap(({ line = 1 }) => blockAt(lines, line - 1)));
  const kept = lines.filter((_, at) => !removable.has(at)).join('\n');
  const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const hasFewer = (pattern: RegExp): boolean => count(code, pattern) < count(kept, pattern);

  if (after.trim() === '' && before.trim() !== '') return 'deleted everything';
  if (hasFewer(TEST) || hasFewer(ASSERTION)) return 'deleted tests or assertions';
  if (count(code, SKIP) > count(old, SKIP)) return 'switched tests off';
  if (hasFewer(PUBLIC_NAME)) return 'deleted a declaration that other code may use';

  const mayRestructure = findings.some((finding) => mayBeRemoved(finding) || mayShrink(finding));
  if (!mayRestructure && hasFewer(ERROR_HANDLING)) return 'deleted error handling';
  if (findings.length > 0 && !findings.some(mayShrink) && cutsElsewhere(lines, splitLines(code), findings)) {
    return 'deleted code that has no finding';
  }

  const [keptWords, words] = [wordsOf(kept), wordsOf(code)];
  const lost = keptWords.length - words.length;
  const allowance = findings.length > 0 ? allowanceFor(findings, lines, removable) : keptWords.length * SHARE.plain;
  if (lost > allowance) return 'deleted much of the code';

  const mustStay = findings.filter((finding) => !mayBeRemoved(finding) && !mayShrink(finding));
  const flaggedLines = mustStay.map(({ line = 1 }) => wordsOf(lines[line - 1] ?? ''));
  return onlyRemovesOneOf(flaggedLines, keptWords, words) ? 'deleted the line in question' : undefined;
}

/** Whether an edit adds no word, and takes out all the words of one of these lines. */
function onlyRemovesOneOf(lines: string[][], before: string[], after: string[]): boolean {
  const lost = before.length - after.length;
  const available = groupBy(before, String);
  const addsNothing = after.every((word) => available.get(word)?.pop());
  const isGone = (line: string[]): boolean =>
    line.length > 1 && lost >= line.length && line.every((word) => available.get(word)?.length);
  return addsNothing && lines.some(isGone);
}

/** Whether a declaration that has no finding, and whose first line is as it was, has lost a statement and shrunk. */
function cutsElsewhere(before: string[], after: string[], findings: Finding[]): boolean {
  const startOf = (text: string, lines: string[]): number =>
    lines.indexOf(text) === lines.lastIndexOf(text) ? lines.indexOf(text) : -1;
  const starts = before.filter((text) => /^[^\s)\]}].*[{:]\s*$/.test(text));
  return starts.some((text) => {
    const [from, to] = [startOf(text, before), startOf(text, after)];
    const block = from === -1 || to === -1 ? [] : blockAt(before, from);
    if (block.length === 0 || findings.some(({ line = 1 }) => block.includes(line - 1))) return false;
    const old = block.flatMap((at) => wordsOf(before[at] ?? ''));
    const now = blockAt(after, to).flatMap((at) => wordsOf(after[at] ?? ''));
    const statements = (words: string[]): number => words.filter((word) => STATEMENT.test(word)).length;
    return now.length < old.length && statements(now) < statements(old);
  });
}

function mayBeRemoved(finding: Finding): boolean {
  // The rules of a program that we do not know may well ask for a line to go.
  const isUnknown = [COMMAND, PIPED].includes(finding.tool) && !/\/|^[A-Z]+\d+$/.test(finding.rule);
  const says = REMOVABLE.test(finding.rule) || REMOVABLE.test(finding.message.replace(/'.*?'|`.*?`|".*?"/g, ''));
  return Boolean(finding.unused) || says || /^T[12]\d\d$/.test(finding.rule) || (isUnknown && !isAboutTypes(finding));
}

function mayShrink(finding: Finding): boolean {
  return isAboutComplexity(finding) || SIMPLIFIABLE.test(finding.rule);
}

/** How many words of code a fix for these findings may take out. */
function allowanceFor(findings: Finding[], lines: string[], removable: Set<number>): number {
  const shares = new Map<number, number>();
  for (const finding of findings) {
    const top = lines.findLastIndex((text, at) => at < (finding.line ?? 1) && /^[^\s)\]}]/.test(text));
    const share = mayShrink(finding) ? SHARE.simplified : SHARE.plain;
    for (const at of blockAt(lines, Math.max(top, 0))) shares.set(at, Math.max(share, shares.get(at) ?? 0));
  }
  // An import that a fix leaves unused goes with it.
  for (const [at, text] of lines.entries()) if (/^(?:import|from|use)\b/.test(text)) shares.set(at, 1);
  return [...shares]
    .filter(([at]) => !removable.has(at))
    .reduce((sum, [at, share]) => sum + share * wordsOf(lines[at] ?? '').length, 0);
}

/** The line at `start`, and those that its indentation and closing brackets show to belong to it. */
function blockAt(lines: string[], start: number): number[] {
  const depth = (text = ''): number => text.search(/\S/);
  const own = Math.max(depth(lines[start]), 0);
  const isOutside = (text: string): boolean =>
    depth(text) !== -1 && (depth(text) < own || (depth(text) === own && !/^\s*[)\]}]/.test(text)));
  const end = lines.findIndex((text, at) => at > start && isOutside(text));
  return Array.from({ length: Math.max((end === -1 ? lines.length : end) - start, 0) }, (_, at) => start + at);
}

function wordsOf(code: string): string[] {
  return code.match(/[\p{L}\p{N}_$]+|"[^"]*"/gu)?.map((word) => (word.startsWith('"') ? '""' : word)) ?? [];
}
