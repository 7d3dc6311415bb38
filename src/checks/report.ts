import { SCRIPT_NAMES } from '../project/scripts.ts';
import { groupBy, unique } from '../shared/collections.ts';
import { clip, firstFew, plural, printable, splitLines } from '../shared/text.ts';
import type { Failure, Finding } from '../tools/findings.ts';
import { FILE_SIZE } from './file-size.ts';
import { isError } from './outcome.ts';
import { adviceOnSecrets } from './secret-advice.ts';
import { isSecret, isSecretWarning } from './secrets.ts';
import type { Outcome } from './types.ts';

const MAX_OUTPUT_LINES = 30;
const MAX_LINE = 400;
const MAX_FIXED = 10;
const MAX_WARNINGS_IN_BRIEF = 3;
const MAX_WARNINGS_IN_FULL = 10;

export type Paint = (color: 'red' | 'yellow' | 'bold' | 'dim', text: string) => string;

const CODES = { red: 31, yellow: 33, bold: 1, dim: 2 };

export const plain: Paint = (_, text) => text;

export function painter(isTerminal: boolean): Paint {
  const colored = isTerminal && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  return colored ? (color, text) => `\u001b[${CODES[color]}m${text}\u001b[0m` : plain;
}

/** Masks the secrets in an outcome. Tools quote source text, and the source may hold one. */
export async function redacted(outcome: Outcome): Promise<Outcome> {
  if (outcome.findings.length + outcome.failures.length === 0) return outcome;
  const { redactSecrets } = await import('../secrets/find.ts');
  return {
    ...outcome,
    findings: outcome.findings.map((finding) => ({ ...finding, message: redactSecrets(finding.message) })),
    failures: outcome.failures.map((failure) => ({ ...failure, output: redactSecrets(failure.output ?? '') })),
  };
}

/** In one line: what failed, or if nothing did, what ran. Then what was fixed or left out. */
export function summary({ ran, fixed, oldDebt, findings, failures, notes }: Outcome): string {
  const warnings = findings.filter((finding) => !isError(finding)).length;
  const failed = unique([...findings.filter(isError), ...failures].map(({ tool }) => tool));
  const parts = [
    (failed.length > 0 ? failed : ran).join(', ') || 'nothing to check',
    fixed.length > 0 && `fixed ${firstFew(fixed, MAX_FIXED)}`,
    warnings > 0 && plural(warnings, 'warning'),
    oldDebt > 0 && `${plural(oldDebt, 'old error')} not blocking`,
    ...notes,
  ];
  return printable(parts.filter(Boolean).join('; '));
}

/** The form for a person: a file's path comes before its first finding, and the others are indented below it. */
export function findingsByFile(findings: Finding[], paint: Paint, limit = Number.POSITIVE_INFINITY): string[] {
  const shown = inReadingOrder(findings).slice(0, limit);
  const lines = [...groupBy(shown, ({ file }) => file).values()].flatMap((inFile) =>
    inFile.flatMap((finding, at) => describeFinding(finding, paint, at > 0)),
  );
  return [...lines, ...omittedLine(findings.length - shown.length)];
}

/** The form for a model: one line each, without headings. */
export function findingsInBrief(findings: Finding[], limit: number): string[] {
  const shown = inReadingOrder(findings).slice(0, limit);
  return [
    ...shown.flatMap((finding) => describeFinding(finding, plain)),
    ...omittedLine(findings.length - shown.length),
  ];
}

export function describeFailure({ tool, cause, nextStep, output }: Failure): string[] {
  return [`${tool} could not run: it ${cause}.`, ...excerpt(output ?? '').map((line) => `  ${line}`), `  ${nextStep}`];
}

/** Why an error that may have been there before is not taken for old debt. */
export function maskingAdvice({ findings }: Outcome): string[] {
  const advice = ({ tool, file }: Finding): string =>
    file
      ? `An error above keeps ${tool} from checking the rest, so it blocks whether it is old or new.`
      : `${tool} named no file and line, so an old failure blocks too. To go on without it once, set HOOKWRIGHT_SKIP=${tool}.`;
  const masking = findings.filter(
    ({ masksOthers, file, tool }) => masksOthers && (file || Object.hasOwn(SCRIPT_NAMES, tool)),
  );
  return unique(masking.map(advice));
}

export function secretAdvice({ findings }: Outcome): string[] {
  return adviceOnSecrets(findings.filter(isSecret));
}

/** The first few warnings of the secrets scan. Those of linters are only counted where these are shown. */
export function secretWarnings(findings: Finding[]): string[] {
  return findingsInBrief(findings.filter(isSecretWarning), MAX_WARNINGS_IN_BRIEF);
}

/** The warnings that a passing git hook spells out. */
export function hookWarnings(findings: Finding[]): string[] {
  const large = findings.filter(({ tool }) => tool === FILE_SIZE);
  return [...secretWarnings(findings), ...findingsInBrief(large, MAX_WARNINGS_IN_BRIEF)];
}

/** For a full report: a folder of test data can give hundreds of the scan's warnings, and only the first are kept. */
export function withFewSecretWarnings(outcome: Outcome): { shown: Outcome; rest: string[] } {
  const cut = new Set(inReadingOrder(outcome.findings.filter(isSecretWarning)).slice(MAX_WARNINGS_IN_FULL));
  return {
    shown: { ...outcome, findings: outcome.findings.filter((finding) => !cut.has(finding)) },
    rest: cut.size > 0 ? [`… and ${plural(cut.size, 'more warning')} of the secrets scan, which --json lists`] : [],
  };
}

function inReadingOrder(findings: Finding[]): Finding[] {
  const urgency = (finding: Finding): number => (isSecret(finding) ? 0 : isError(finding) ? 1 : 2);
  return findings.toSorted(
    (a, b) =>
      urgency(a) - urgency(b) ||
      (a.file < b.file ? -1 : Number(a.file > b.file)) ||
      (a.line ?? 0) - (b.line ?? 0) ||
      (a.column ?? 0) - (b.column ?? 0),
  );
}

function describeFinding(finding: Finding, paint: Paint, follows = false): string[] {
  const { file, line, column, rule, tool, severity, message } = finding;
  const [first = '', ...more] = excerpt(message);
  const position = [line, column]
    .filter(Boolean)
    .map((number) => `:${number}`)
    .join('');
  const place = follows && file ? `  ${position}` : file && paint('bold', printable(file + position));
  const source = paint('dim', `[${printable([tool, rule].filter(Boolean).join(' '))}]`);
  const head = [place, paint(isError(finding) ? 'red' : 'yellow', severity), first, source];
  return [head.filter(Boolean).join(' '), ...more.map((text) => `    ${text}`)];
}

function excerpt(text: string): string[] {
  const lines = splitLines(text).filter((line) => line.trim());
  const half = MAX_OUTPUT_LINES / 2;
  const cut = lines.length - MAX_OUTPUT_LINES;
  const kept = cut > 0 ? [...lines.slice(0, half), `… ${plural(cut, 'line')} cut …`, ...lines.slice(-half)] : lines;
  return kept.map((line) => printable(clip(line, MAX_LINE)));
}

function omittedLine(count: number): string[] {
  return count > 0 ? [`… and ${count} more`] : [];
}
