import { type Candidate, matchAt } from './candidate.ts';
import { type Format, listFormats } from './formats.ts';
import type { Run } from './long-runs.ts';
import { isPlaceholder } from './placeholders.ts';
import { randomnessBits } from './randomness.ts';

/** How far before a long run its anchor can start, as in a webhook's host name. */
const LOOK_BEHIND = 48;
/** Escaped slashes cut a URL's path into short runs, so its host lies further back. */
const LOOK_BEHIND_ESCAPES = 96;
/** Deeper into a run than this, an anchor is a coincidence inside encoded data. */
const LOOK_INSIDE = 120;
/** The start of a word, also right after `\n` in a string, `%3D` in a URL or a terminal colour. */
const WORD_START = '(?<![A-Za-z\\d](?<!\\\\[nrt]|%[\\dA-F]{2}|\\[[\\d;]{1,12}m))';

interface AnchorIndex {
  pattern: RegExp;
  formats: Map<string, Format>;
}

let anchorIndex: AnchorIndex | undefined;
const bodyPatterns = new Map<Format, RegExp>();

function buildAnchorIndex(): AnchorIndex {
  const formats = new Map<string, Format>();
  for (const format of listFormats()) for (const anchor of format.anchors.split(' ')) formats.set(anchor, format);
  // Reverse order puts a longer anchor before its own prefix.
  const anchors = [...formats.keys()].sort().reverse();
  const anyOf = (inside: boolean): string =>
    anchors
      .filter((anchor) => (formats.get(anchor)?.lead !== undefined) === inside)
      .join('|')
      .replace(/[.$]/g, '\\$&');
  return { pattern: new RegExp(`${WORD_START}(?:${anyOf(false)})|${anyOf(true)}`, 'g'), formats };
}

function bodyPattern(format: Format): RegExp {
  let pattern = bodyPatterns.get(format);
  if (!pattern) {
    pattern = new RegExp(`${format.body}(?![A-Za-z\\d])`, 'y');
    bodyPatterns.set(format, pattern);
  }
  return pattern;
}

/** The credential around an anchor, and the part of it that is random if it is real. */
function readToken(text: string, at: number, anchor: string, format: Format): [Candidate, string] | undefined {
  const body = matchAt(bodyPattern(format), text, at + anchor.length);
  if (!body) return undefined;
  const lead = format.lead ? new RegExp(`${format.lead}$`).exec(text.slice(Math.max(0, at - 64), at))?.[0] : '';
  if (lead === undefined) return undefined;
  const start = at - lead.length;
  const end = body.index + body[0].length;
  const { rule, label } = format;
  const candidate: Candidate = { rule, label, start, end, value: text.slice(start, end) };
  if (!lead) candidate.publicPrefix = anchor;
  return [candidate, body[1] ?? (lead.length > body[0].length ? lead : body[0])];
}

/**
 * Whether the random part of a token is real. The prefix is evidence already, so the rest need only not read as words.
 */
function looksReal(randomPart: string): boolean {
  return !isPlaceholder(randomPart) && randomnessBits(randomPart) > -5;
}

/** Credentials in a provider's own format. Anchors are sought only around long runs. */
export function findTokens(text: string, runs: Run[]): Candidate[] {
  const found: Candidate[] = [];
  let done = 0;
  for (const run of runs) {
    const windowEnd = run.start + Math.min(run.value.length, LOOK_INSIDE);
    if (windowEnd <= done) continue;
    anchorIndex ??= buildAnchorIndex();
    const { pattern, formats } = anchorIndex;
    const earliest = run.start - (text[run.start - 1] === '\\' ? LOOK_BEHIND_ESCAPES : LOOK_BEHIND);
    // The window opens a little early, so that WORD_START can see what precedes the first anchor.
    const windowStart = Math.max(0, earliest - 16);
    const window = text.slice(windowStart, windowEnd + 8);
    const from = Math.max(done, earliest) - windowStart;
    for (let anchor = matchAt(pattern, window, from); anchor; anchor = pattern.exec(window)) {
      const at = windowStart + anchor.index;
      if (at < done || isInsideBase64(text, at, run)) continue;
      const format = formats.get(anchor[0]);
      const token = format && readToken(text, at, anchor[0], format);
      if (!token) continue;
      const [candidate, randomPart] = token;
      done = candidate.end;
      if (looksReal(randomPart) && format.accepts?.(candidate.value) !== false) found.push(candidate);
    }
  }
  return found;
}

/**
 * Whether the anchor lies in the middle of base64 data, where `+` and `/` are digits like any other and start no word.
 */
function isInsideBase64(text: string, at: number, run: Run): boolean {
  return at > run.start && (text[at - 1] === '+' || text[at - 1] === '/') && /^[A-Za-z\d+/]{60}/.test(run.value);
}
