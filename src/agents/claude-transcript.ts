import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { isRecord, parseObject } from '../shared/collections.ts';
import type { Usage } from './types.ts';

const FIRST_READ = 64 * 1024;
const MAX_READ = 16 * 1024 * 1024;
const COMPACTION_BOUNDARY = /"subtype": ?"compact_boundary"/g;
/** On a larger model, the client still compacts at this many tokens unless it is told otherwise. */
const DEFAULT_COMPACTION_TOKENS = 400_000;

interface SearchResult<Found> {
  found?: Found;
  /** The position of the last compaction within the part that was read. */
  compaction?: number;
}

/** Searches the model's replies from the last one back to the last compaction, reading only as much as that takes. */
function searchReplies<Found>(
  path: string,
  pick: (message: Record<string, unknown>) => Found | undefined,
): SearchResult<Found> {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    const { size } = fstatSync(descriptor);
    for (let length = FIRST_READ; ; length *= 4) {
      const start = Math.max(size - length, 0);
      const text = readLatin1(descriptor, start, size);
      const boundary = [...text.matchAll(COMPACTION_BOUNDARY)].at(-1)?.index;
      const compaction = boundary === undefined ? undefined : start + boundary;
      for (const line of text.slice(boundary).split('\n').reverse()) {
        const reply = parseReply(line);
        const found = reply && pick(reply);
        if (found !== undefined) return { found, compaction };
      }
      if (compaction !== undefined || start === 0 || length >= MAX_READ) return { compaction };
    }
  } catch {
    return {};
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Reads a range of a file with one character for each byte, so that offsets in the text are offsets in the file. */
function readLatin1(descriptor: number, start: number, end: number): string {
  const bytes = Buffer.allocUnsafe(end - start);
  return bytes.toString('latin1', 0, readSync(descriptor, bytes, 0, bytes.length, start));
}

/** The message on a line of the transcript, if it is a reply of the model in the main conversation. */
function parseReply(line: string): Record<string, unknown> | undefined {
  if (!/"type": ?"assistant"/.test(line)) return undefined;
  const entry = parseObject(Buffer.from(line, 'latin1').toString());
  return entry?.type === 'assistant' && !entry.isSidechain && isRecord(entry.message) ? entry.message : undefined;
}

export function readUsage(transcript: string, windowSize = 200_000): Usage | undefined {
  const { found: tokens = 0, compaction } = searchReplies(transcript, ({ usage }) => {
    const counts = isRecord(usage)
      ? [usage.input_tokens, usage.cache_creation_input_tokens, usage.cache_read_input_tokens]
      : [];
    // The client's own error messages are logged as replies that used nothing.
    return counts.reduce<number>((sum, count) => sum + (Number(count) || 0), 0) || undefined;
  });
  if (tokens === 0 && compaction === undefined) return undefined;
  const compactsAt = Number(process.env.CLAUDE_CODE_AUTO_COMPACT_WINDOW) || DEFAULT_COMPACTION_TOKENS;
  return { tokens, compaction, window: tokens > compactsAt ? windowSize : Math.min(windowSize, compactsAt) };
}

export function readLastReply(transcript: string): string | undefined {
  return searchReplies(transcript, ({ content }) => {
    const blocks = Array.isArray(content) ? content.filter(isRecord) : [];
    return blocks.flatMap(({ text }) => (typeof text === 'string' ? text : [])).join('\n') || undefined;
  }).found;
}
