import { fstatSync } from 'node:fs';
import { annotations, jsonReport } from '../checks/ci-reports.ts';
import { blocks, combine, exitCodeOf } from '../checks/outcome.ts';
import { personalNotes } from '../checks/personal-settings.ts';
import {
  describeFailure,
  findingsByFile,
  painter,
  redacted,
  secretAdvice,
  summary,
  withFewSecretWarnings,
} from '../checks/report.ts';
import type { Outcome } from '../checks/types.ts';
import { loadConfig, requireValid } from '../config/load.ts';
import { requireCheckout } from '../git/checkout.ts';
import { errorMessage, UserError } from '../shared/errors.ts';
import { writeStream } from '../shared/files.ts';
import { parseOptions } from '../shared/options.ts';
import { checkTarget, type Target } from './targets.ts';

const OPTIONS = {
  staged: { type: 'boolean' },
  since: { type: 'string' },
  all: { type: 'boolean' },
  fix: { type: 'boolean' },
} as const;

/** Runs `check` or `scan`. The hook scripts offer them too, so that CI needs nothing installed but Node. */
export async function runCheckCommand(command: 'check' | 'scan', args: string[]): Promise<number> {
  try {
    const { target, fix, json, cwd } = readArguments(command, args);
    const checkout = requireCheckout(cwd);
    const loaded = await loadConfig(checkout, { cache: false });
    const outcome = await checkTarget(
      { checkout, config: requireValid(loaded), fix, secretsOnly: command === 'scan' },
      target,
    );
    const notes = [...(await personalNotes(checkout, loaded)), ...loaded.warnings];
    return report(command, await redacted(combine(outcome, { notes })), json);
  } catch (error) {
    return reportError(error, args);
  }
}

/** Prints why a command could not do its job, and gives the exit code. */
export function reportError(error: unknown, args: string[]): number {
  writeStream(2, `hookwright: ${errorMessage(error)}\n`);
  if (args.includes('--json')) writeStream(1, `${JSON.stringify({ error: errorMessage(error) })}\n`);
  return 2;
}

function readArguments(command: string, args: string[]): { target: Target; fix: boolean; json: boolean; cwd: string } {
  const { values, positionals: paths } = parseOptions(command, args, OPTIONS, true);
  const { staged, since, all, fix = false, json = false, cwd = '.' } = values;
  if ([staged, since !== undefined, all || paths.length > 0].filter(Boolean).length > 1) {
    throw new UserError(command, 'takes one selector', 'Give paths, --staged, --since <ref> or --all.');
  }
  if (fix && command === 'scan') throw new UserError(command, 'cannot fix a secret', 'Leave out --fix.');
  const options = { fix, json, cwd };
  if (staged) return { ...options, target: { kind: 'staged' } };
  return { ...options, target: since === undefined ? { kind: 'paths', paths, cwd } : { kind: 'since', ref: since } };
}

/** Prints the outcome, and gives the exit code. */
function report(command: string, outcome: Outcome, json: boolean): number {
  const verdict = `hookwright: ${command} ${blocks(outcome) ? 'failed' : 'passed'} (${summary(outcome)})`;
  if (json) {
    writeStream(1, `${JSON.stringify(jsonReport(outcome), null, 2)}\n`);
    writeStream(2, `${[...outcome.failures.flatMap(describeFailure), verdict].join('\n')}\n`);
  } else {
    const { shown, rest } = withFewSecretWarnings(outcome);
    const lines = [
      ...findingsByFile(shown.findings, painter(fstatSync(1).isCharacterDevice())),
      ...rest,
      ...outcome.failures.flatMap(describeFailure),
      ...secretAdvice(outcome),
      verdict,
    ];
    writeStream(1, `${(process.env.GITHUB_ACTIONS === 'true' ? annotations(shown, lines) : lines).join('\n')}\n`);
  }
  return exitCodeOf(outcome);
}
