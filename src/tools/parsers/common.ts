import { splitLines } from '../../shared/text.ts';
import type { Diagnostic } from '../types.ts';

export const NOT_FORMATTED = 'The file is not formatted.';

export function unformatted(file: string): Diagnostic {
  return { file, rule: 'format', severity: 'error', message: NOT_FORMATTED, fixable: true };
}

/** Reads the output of a formatter that prints the name of each file that it would change. */
export function readFileList(stdout: string): Diagnostic[] {
  return splitLines(stdout).filter(Boolean).map(unformatted);
}

/** One diagnostic for each match of a global pattern, whose groups are named after a diagnostic's fields. */
export function readMatches(text: string, pattern: RegExp, defaults: Partial<Diagnostic> = {}): Diagnostic[] {
  return [...text.replaceAll('\r\n', '\n').matchAll(pattern)].map(({ groups = {} }) => ({
    ...defaults,
    file: groups.file ?? '',
    line: Number(groups.line) || undefined,
    column: Number(groups.column) || undefined,
    rule: groups.rule ?? defaults.rule ?? '',
    severity: groups.severity === 'warning' ? 'warning' : 'error',
    message: groups.message ?? defaults.message ?? '',
  }));
}

export function readSyntaxErrors(stderr: string): Diagnostic[] {
  return readMatches(stderr, /^(?<file>.+?):(?<line>\d+):(?<column>\d+): (?<message>.*)/gm, { rule: 'syntax' });
}

/** The severity for a tool whose config decides which levels fail it: what did not fail it is a warning. */
export function severityFromExitCode(exitCode: number): Diagnostic['severity'] {
  return exitCode === 0 ? 'warning' : 'error';
}
