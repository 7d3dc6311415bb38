import type { Diagnostic, Output } from '../types.ts';
import { readRuffJson } from './ruff.ts';
import { readSarif } from './sarif.ts';
import { readPlainText } from './text.ts';

/** 126 and above are the shell's codes for a program that could not start or was killed. */
export const ANY_CODE = Array.from({ length: 126 }, (_, code) => code);

/** Reads the output of a program that we do not know. Text that we cannot place is passed on when the program fails. */
export function readAnyProgram(output: Output): Diagnostic[] {
  const structured = readStructured(output);
  // Programs that print a report often exit with 0 whatever is in it.
  if (output.code === 0) return structured ?? [];
  return asFailure(structured ?? readPlainText(output), output);
}

function readStructured(output: Output): Diagnostic[] | undefined {
  try {
    return output.stdout.trimStart().startsWith('[') ? readRuffJson(output) : readSarif(output);
  } catch {
    return undefined;
  }
}

/** The diagnostics of a run that failed, of which at least one is an error. */
export function asFailure(found: Diagnostic[], output: Output): Diagnostic[] {
  if (found.some(({ severity }) => severity === 'error')) return found;
  // It failed on warnings alone, as with --max-warnings 0.
  if (found.length > 0) return found.map((diagnostic) => ({ ...diagnostic, severity: 'error' }));
  return [outputAsError(output)];
}

/** The whole output as one error, for a failure that cannot be placed in a file. */
export function outputAsError({ code, stdout, stderr }: Output): Diagnostic {
  const message = [stdout.trim(), stderr.trim()].filter(Boolean).join('\n') || `exited with ${code}`;
  return { file: '', rule: 'failed', severity: 'error', message, masksOthers: true };
}
