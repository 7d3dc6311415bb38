import { groupBy } from '../shared/collections.ts';
import type { FixAttempt, HookRun } from './log.ts';
import type { DatedEvent } from './read.ts';

type DatedRun = HookRun & { at: number };

export interface RunTally {
  runs: number;
  /** Refused, or put to the user. */
  blocked: number;
  medianMs: number;
  p95Ms: number;
}

export interface FixTally {
  name: string;
  attempts: number;
  fixed: number;
  medianMs: number;
  costUsd: number;
}

export interface Summary {
  /** The date of the oldest event. */
  since: string | null;
  hooks: (RunTally & { agent: string; hook: string; errors: number })[];
  /** Where the time goes, the most first. Tools run side by side, so the sum may exceed that of the hooks. */
  tools: { tool: string; hook: string; runs: number; medianMs: number; p95Ms: number; totalMs: number }[];
  /** Of the hook runs in which the rule fired. */
  rules: (RunTally & { rule: string })[];
  repeatOffenders: { file: string; runs: number; rules: string[] }[];
  neverFired: string[];
  /** With the count of its busiest day. */
  firesAllDay: { rule: string; runs: number }[];
  fixes: Record<'byTool' | 'byRound' | 'byStrategy', FixTally[]>;
}

const OFFENDER_RUNS = 2;
const MAX_OFFENDERS = 10;
const ALL_DAY_RUNS = 20;

/** The figures of `stats`. `ownRules` are the ids of the rules that the team has configured. */
export function summarizeEvents(events: DatedEvent[], ownRules: string[]): Summary {
  const runs = events.filter((event) => event.kind === 'hook');
  const attempts = events.filter((event) => event.kind === 'fix-attempt');
  const byRule = runsNaming(runs, 'rules');
  return {
    since: events[0] ? new Date(events[0].at).toISOString() : null,
    hooks: mostFirst(
      [...groupBy(runs, ({ agent, hook }) => `${agent} ${hook}`).values()].map((group) => {
        const { agent, hook } = group[0] as DatedRun;
        return { agent, hook, ...tally(group), errors: group.filter(({ decision }) => decision === 'error').length };
      }),
    ),
    tools: toolTallies(runs),
    rules: mostFirst([...byRule].map(([rule, group]) => ({ rule, ...tally(group) }))),
    repeatOffenders: mostReportedFiles(runs),
    neverFired: runs.length > 0 ? ownRules.filter((rule) => !byRule.has(rule)) : [],
    firesAllDay: mostFirst([...byRule].map(([rule, group]) => ({ rule, runs: busiestDay(group) }))).filter(
      (each) => each.runs >= ALL_DAY_RUNS,
    ),
    fixes: {
      byTool: fixTallies(attempts, 'tool'),
      byRound: fixTallies(attempts, 'round'),
      byStrategy: fixTallies(attempts, 'strategy'),
    },
  };
}

function mostFirst<Row extends { runs: number }>(rows: Row[]): Row[] {
  return rows.sort((a, b) => b.runs - a.runs);
}

function runsNaming(runs: DatedRun[], list: 'rules' | 'files'): Map<string, DatedRun[]> {
  const pairs = runs.flatMap((run) => (run[list] ?? []).map((name) => ({ name, run })));
  return new Map([...groupBy(pairs, ({ name }) => name)].map(([name, group]) => [name, group.map(({ run }) => run)]));
}

/** A percentile of the times, by nearest rank, so that it is always a time that was measured. */
function percentile(events: { ms: number }[], share: number): number {
  return events.map(({ ms }) => ms).sort((a, b) => a - b)[Math.ceil(events.length * share) - 1] ?? 0;
}

function tally(runs: DatedRun[]): RunTally {
  return {
    runs: runs.length,
    blocked: runs.filter(({ decision }) => decision === 'block' || decision === 'ask').length,
    medianMs: percentile(runs, 0.5),
    p95Ms: percentile(runs, 0.95),
  };
}

function toolTallies(runs: DatedRun[]): Summary['tools'] {
  const times = runs.flatMap(({ hook, tools = {} }) => Object.entries(tools).map(([tool, ms]) => ({ tool, hook, ms })));
  return [...groupBy(times, ({ tool, hook }) => `${hook} ${tool}`).values()]
    .map((group) => {
      const { tool, hook } = group[0] as (typeof times)[number];
      const totalMs = group.reduce((sum, { ms }) => sum + ms, 0);
      return {
        tool,
        hook,
        runs: group.length,
        medianMs: percentile(group, 0.5),
        p95Ms: percentile(group, 0.95),
        totalMs,
      };
    })
    .sort((a, b) => b.totalMs - a.totalMs);
}

function mostReportedFiles(runs: DatedRun[]): Summary['repeatOffenders'] {
  const rows = [...runsNaming(runs, 'files')].map(([file, group]) => ({
    file,
    runs: group.length,
    // A run that names several files does not say which rule was about which.
    rules: [
      ...runsNaming(
        group.filter(({ files }) => files?.length === 1),
        'rules',
      ).keys(),
    ],
  }));
  return mostFirst(rows.filter((row) => row.runs >= OFFENDER_RUNS)).slice(0, MAX_OFFENDERS);
}

function busiestDay(runs: DatedRun[]): number {
  return Math.max(...[...groupBy(runs, ({ at }) => new Date(at).toDateString()).values()].map((day) => day.length));
}

function fixTallies(attempts: FixAttempt[], key: 'tool' | 'round' | 'strategy'): FixTally[] {
  return [...groupBy(attempts, (attempt) => String(attempt[key]))]
    .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))
    .map(([name, group]) => ({
      name,
      attempts: group.length,
      fixed: group.filter(({ result }) => result === 'fixed').length,
      medianMs: percentile(group, 0.5),
      costUsd: Number(group.reduce((sum, { costUsd = 0 }) => sum + costUsd, 0).toFixed(4)),
    }));
}
