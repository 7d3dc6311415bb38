import { digest, unique, uniqueBy } from '../shared/collections.ts';
import type { Finding } from '../tools/findings.ts';
import type { JobResult, Outcome } from './types.ts';

/** A number and the noun after it. What is in quotes is source text, and stays. */
const COUNT = /((?<!\w)'[^']*'|"[^"]*"|`[^`]*`)|(?<![\w.])\d+(?:\.\d+)?\b( [a-z]+)?/g;

export function isError({ severity }: Finding): boolean {
  return severity === 'error';
}

export function blocks({ findings, failures }: Outcome): boolean {
  return failures.length > 0 || findings.some(isError);
}

export function exitCodeOf(outcome: Outcome): number {
  return outcome.failures.length > 0 ? 2 : Number(blocks(outcome));
}

export function combine(...parts: Partial<Outcome>[]): Outcome {
  const findings = parts.flatMap((part) => part.findings ?? []);
  const failures = parts.flatMap((part) => part.failures ?? []);
  return {
    // A project and its references, or a script and the linter that it calls, report the same thing.
    findings: uniqueBy(findings, ({ file, line, column, rule, message }) => [file, line, column, rule, message].join()),
    failures: uniqueBy(failures, ({ tool, cause }) => `${tool} ${cause}`),
    ran: unique(parts.flatMap((part) => part.ran ?? [])),
    oldDebt: parts.reduce((sum, part) => sum + (part.oldDebt ?? 0), 0),
    fixed: unique(parts.flatMap((part) => part.fixed ?? [])),
    notes: unique(parts.flatMap((part) => part.notes ?? [])),
  };
}

export function outcomeOf(results: JobResult[]): Outcome {
  const outcome = combine(
    ...results.map(({ job, findings, failure, passedBefore }) => {
      if (passedBefore) return { ...passedBefore, ran: [`${job.name} (passed before)`] };
      return failure ? { findings, failures: [failure] } : { findings, ran: [job.name] };
    }),
  );
  return { ...outcome, findings: withoutCrossToolDuplicates(outcome.findings) };
}

/** Keeps the first tool's finding where two tools name one rule at one place, each in its own words. */
function withoutCrossToolDuplicates(findings: Finding[]): Finding[] {
  const firstTool = new Map<string, string>();
  return findings.filter(({ file, line, column, rule, severity, tool }) => {
    const key = [file, line, column, /[\w-]+(?=\)?$)/.exec(rule)?.[0], severity].join();
    if (!firstTool.has(key)) firstTool.set(key, tool);
    return !column || !rule || firstTool.get(key) === tool;
  });
}

/** Names an error without its position or counts, so that it is still known after lines have moved or grown. */
export function debtKey({ file, rule, message, anchor }: Finding): string {
  const withoutCounts = message.replace(COUNT, (whole, quoted, noun = '') => (quoted ? whole : noun.replace(/s$/, '')));
  return digest([file, rule, withoutCounts, anchor].join('\0'));
}

export function mayBeOld(finding: Finding): boolean {
  return isError(finding) && !finding.masksOthers;
}
