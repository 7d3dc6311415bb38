import * as v from 'valibot';
import type { Checkout } from '../git/checkout.ts';
import { parseObject } from '../shared/collections.ts';
import { readBytes } from '../shared/files.ts';
import { LOG_VERSION, type LoggedEvent, logFiles } from './log.ts';

export type DatedEvent = LoggedEvent & { at: number };

const LINE_START = '{"v":';
const LAST_DATE = 8.64e15;

const amount = v.pipe(v.number(), v.finite(), v.minValue(0));
const names = v.optional(v.array(v.string()));
const common = { v: v.literal(LOG_VERSION), at: v.pipe(amount, v.maxValue(LAST_DATE)), ms: amount };
const eventSchema = v.variant('kind', [
  v.object({
    ...common,
    kind: v.literal('hook'),
    hook: v.string(),
    agent: v.string(),
    decision: v.picklist(['pass', 'block', 'ask', 'error']),
    rules: names,
    files: names,
    tools: v.optional(v.record(v.string(), amount)),
  }),
  v.object({
    ...common,
    kind: v.literal('fix-attempt'),
    tool: v.string(),
    round: v.number(),
    strategy: v.string(),
    result: v.string(),
    costUsd: v.optional(amount),
  }),
]);

/** The logged events, oldest first. Torn lines, and those of another version, are left out. */
export function readEvents(checkout: Checkout): DatedEvent[] {
  const { older, current } = logFiles(checkout);
  return [older, current]
    .flatMap((file) => readBytes(file)?.toString().split('\n') ?? [])
    .flatMap((line) => {
      // A torn line has no end, so the next event follows on it.
      const event = v.safeParse(eventSchema, parseObject(line.slice(line.lastIndexOf(LINE_START))));
      return event.success ? [event.output] : [];
    });
}
