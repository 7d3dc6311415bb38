import { jsonFindings } from '../checks/ci-reports.ts';
import { describeFailure, findingsInBrief } from '../checks/report.ts';
import type { Job, Outcome } from '../checks/types.ts';
import type { Config } from '../config/schema/config.ts';
import type { Pipeline } from '../fix/pipeline.ts';
import type { Limits } from '../fix/rounds.ts';
import type { Attempt, FixReport } from '../fix/types.ts';
import { groupBy, unique } from '../shared/collections.ts';
import { plural, printable, splitLines } from '../shared/text.ts';
import type { Finding } from '../tools/findings.ts';
import type { AgentChoice } from './fix-options.ts';
import { table } from './table.ts';

interface Plan {
  config: Config;
  pipeline: Pipeline;
  findings: Finding[];
  choice?: AgentChoice;
  limits: Limits;
  verify?: string;
}

export function pipelineSteps({ config, pipeline, findings, choice, limits, verify }: Plan): Record<string, string> {
  const names = (jobs: Job[]): string => unique(jobs.map(({ name }) => name)).join(', ');
  const agent = choice && ('client' in choice ? choice.client : choice.line);
  const steps = {
    generate: config.fix.generate.map((step) => [step].flat().join(' ')).join('; '),
    fixers: names(pipeline.fixers(findings)),
    agent: agent ? `${agent}, ${limits.concurrency} at once, up to ${plural(limits.maxRounds, 'round')}` : '',
    checks: names(pipeline.checks),
    verify: verify ?? '',
  };
  return Object.fromEntries(Object.entries(steps).filter(([, value]) => value));
}

export function dryRunJson(pipeline: Record<string, string>, outcome: Outcome): object {
  const findings = jsonFindings(outcome).map((each, at) => ({
    ...each,
    fixable: outcome.findings[at]?.fixable ?? false,
  }));
  return { pipeline, findings, notes: outcome.notes };
}

export function dryRunLines(steps: Record<string, string>, { findings, failures, notes }: Outcome): string[] {
  const split = (group: Finding[]): string => {
    const fixable = group.filter((finding) => finding.fixable).length;
    return `${fixable} fixable, ${group.length - fixable} not`;
  };
  const rows = (keyOf: (finding: Finding) => string): string[] =>
    table(
      [...groupBy(findings, keyOf)]
        .sort((a, b) => b[1].length - a[1].length)
        .map(([key, group]) => [printable(key), split(group)]),
    );
  return [
    ...section('Pipeline', table(Object.entries(steps))),
    ...section('By rule', rows(ruleOf)),
    ...section(
      'By file',
      rows(({ file }) => file || '(no file)'),
    ),
    ...failures.flatMap(describeFailure),
    ...notes.map(printable),
    `hookwright: ${plural(findings.length, 'finding')} (${split(findings)}). Nothing was changed (--dry-run).`,
  ];
}

export function attemptLine({ round, strategy, result, reason }: Attempt): string {
  return printable(`round ${round} (${strategy}): ${result === 'fixed' ? result : `${result}, ${reason}`}`);
}

export function reportJson(report: FixReport, clean: boolean): object {
  const { before, unresolved, failures, attempts, changed, costUsd, verify, notes } = report;
  const findings = jsonFindings({ findings: unresolved, failures }).map((each, at) => ({
    ...each,
    why: unresolved[at]?.why,
    tried: unresolved[at]?.tried,
  }));
  const counts = {
    before: before.length,
    after: unresolved.length,
    rules: countsByRule(report),
    rounds: roundsOf(attempts),
  };
  return { clean, findings, ...counts, attempts, changed, costUsd, verify, notes };
}

export function reportLines(report: FixReport, clean: boolean): string[] {
  const { before, unresolved, failures, attempts, changed, costUsd, verify, notes } = report;
  const left = [...groupBy(unresolved, ({ file, why }) => `${file}\0${why}`).values()].flatMap((group) => [
    ...findingsInBrief(group, Number.POSITIVE_INFINITY),
    `  Why: ${printable(group[0]?.why ?? '')}`,
    ...(group[0]?.tried ?? []).map((attempt) => `  Tried in ${attemptLine(attempt)}`),
  ]);
  const facts = [
    `${plural(before.length, 'finding')} before, ${unresolved.length} after`,
    `${plural(changed.length, 'file')} changed`,
    attempts.length > 0 && `${plural(attempts.length, 'attempt')} in ${plural(roundsOf(attempts), 'round')}`,
    costUsd !== undefined && `$${costUsd.toFixed(2)}`,
    verify && `verify ${verify.passed ? 'passed' : 'failed'}`,
  ];
  const counts = countsByRule(report).map((row) => [printable(row.rule), `${row.before} → ${row.after}`]);
  return [
    ...section('Before and after', table(counts)),
    ...section('Unresolved', left),
    ...(verify?.passed === false
      ? section(`${printable(verify.command)} failed`, splitLines(verify.output).map(printable))
      : []),
    ...failures.flatMap(describeFailure),
    ...notes.map(printable),
    `hookwright: ${clean ? 'clean' : 'not clean'} (${facts.filter(Boolean).join('; ')})`,
  ];
}

function countsByRule({ before, unresolved }: FixReport): { rule: string; before: number; after: number }[] {
  const [was, is] = [groupBy(before, ruleOf), groupBy(unresolved, ruleOf)];
  return unique([...was.keys(), ...is.keys()])
    .map((rule) => ({ rule, before: was.get(rule)?.length ?? 0, after: is.get(rule)?.length ?? 0 }))
    .sort((a, b) => b.before - a.before);
}

function roundsOf(attempts: Attempt[]): number {
  return attempts.reduce((most, { round }) => Math.max(most, round), 0);
}

function ruleOf({ rule, tool }: Finding): string {
  return rule || tool;
}

function section(title: string, lines: string[]): string[] {
  return lines.length > 0 ? [title, ...lines.map((line) => `  ${line}`), ''] : [];
}
