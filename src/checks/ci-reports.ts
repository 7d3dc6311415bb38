import type { Finding } from '../tools/findings.ts';
import { describeFailure } from './report.ts';
import type { Outcome } from './types.ts';

/** The findings, and one for each check that could not run, so that an empty list always means a pass. */
function allFindings({ findings, failures }: Pick<Outcome, 'findings' | 'failures'>): Finding[] {
  const failed = failures.map((failure): Finding => {
    return {
      file: '',
      rule: 'could-not-run',
      tool: failure.tool,
      severity: 'error',
      message: describeFailure(failure).join('\n'),
    };
  });
  return [...findings, ...failed];
}

export function jsonFindings(outcome: Pick<Outcome, 'findings' | 'failures'>): Finding[] {
  return allFindings(outcome).map(({ file, line = 1, column = 1, rule, tool, severity, message }) => {
    return { file, line, column, rule, tool, severity, message };
  });
}

export function jsonReport(outcome: Outcome): object {
  const { ran, fixed, oldDebt, notes } = outcome;
  return { findings: jsonFindings(outcome), ran, fixed, oldDebt, notes };
}

/** The report for GitHub Actions: its lines, made harmless as commands, then one annotation for each finding. */
export function annotations(outcome: Outcome, lines: string[]): string[] {
  const escaped = (text: string, characters: RegExp): string =>
    text.replace(characters, (char) => `%${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`);
  const commands = allFindings(outcome).map(({ file, line, column, rule, tool, severity, message }) => {
    const properties = Object.entries({ file, line, col: column, title: `${tool} ${rule}`.trim() })
      .filter(([, value]) => value)
      .map(([name, value]) => `${name}=${escaped(String(value), /[%\r\n:,]/g)}`);
    return `::${severity} ${properties.join(',')}::${escaped(message, /[%\r\n]/g)}`;
  });
  return [...lines.map((line) => line.replace(/^(\s*)::/, '$1: :').replaceAll('##[', '# #[')), ...commands];
}
