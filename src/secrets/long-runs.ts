import { matchAt } from './candidate.ts';

/** At least 20 base64 or base64url characters in a row. */
export interface Run {
  start: number;
  value: string;
}

const SHORTEST_RUN = 20;
/**
 * Looks 20 characters ahead and backs up to the last one that ends a run, so most characters are never read.
 * Ten times quicker than searching for the run itself. The bound keeps V8's backtracking stack small.
 */
const SHORT_RUNS = new RegExp(
  `(?:${Array.from({ length: SHORTEST_RUN }, (_, back) => `${'[^]'.repeat(SHORTEST_RUN - 1 - back)}[^\\w+/-]`).join('|')}){1,1000}`,
  'y',
);
/** Below this length, compiling SHORT_RUNS costs more than it saves. */
const MIN_LENGTH_FOR_SKIPPING = 1000;
const LONG_RUN = /[\w+/-]{20}[\w+/-]*/g;
/** A digit, jumbled case, capitals after a prefix, or great length: ordinary identifiers have none of these. */
const MAY_BE_GENERATED = /\d|[A-Z][a-z]?[A-Z][a-z]?[A-Z][A-Za-z]{4}|[a-z][_-][\w-]{0,16}[A-Z]|[A-Za-z]{32}/;
/** Constants, names and paths that are plainly made of words. */
const WORDS =
  /^(?:[A-Z]{1,12}\d?(?:_[A-Z]{1,12}\d?){1,12}|(?:(?:^|[_/-]{1,2}[A-Z]?|[A-Z])(?:[a-z]{3,14}\d{0,2}|[a-z]{2})){2,16})$/;

function nextLongRun(text: string, from: number): RegExpExecArray | null {
  let at = from;
  if (text.length >= MIN_LENGTH_FOR_SKIPPING) {
    SHORT_RUNS.lastIndex = from;
    while (SHORT_RUNS.test(text)) at = SHORT_RUNS.lastIndex;
  }
  return matchAt(LONG_RUN, text, at);
}

/** The long runs that a generator may have made, in order. Code has few of them. */
export function findLongRuns(text: string): Run[] {
  const runs: Run[] = [];
  for (let run = nextLongRun(text, 0); run; run = nextLongRun(text, run.index + run[0].length)) {
    if (!WORDS.test(run[0]) && MAY_BE_GENERATED.test(run[0])) runs.push({ start: run.index, value: run[0] });
  }
  return runs;
}
