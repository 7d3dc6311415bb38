import { fstatSync } from 'node:fs';
import { annotations, jsonReport } from '../checks/ci-reports.ts';
import { blocks, combine } from '../checks/outcome.ts';
import {
  COMMITTED_SECRET_ADVICE,
  describeFailure,
  findingsByFile,
  hasSecrets,
  painter,
  redacted,
  SECRET_ADVICE,
  summary,
} from '../checks/report.ts';
import { isCommittedSecret } from '../checks/secrets.ts';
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

/** `check` and `scan`. They live with the hook scripts, so that CI can run them with nothing installed but Node. */
export async function runCheckCommand(command: 'check' | 'scan', args: string[]): Promise<number> {
  try {
    const { values, positionals } = parseOptions(command, args, OPTIONS, true);
    const { staged, since, all, fix = false, json = false, cwd = '.' } = values;
    if (
      [staged, since !== undefined, all].filter(Boolean).length > 1 ||
      (positionals.length > 0 && (staged || since !== undefined))
    ) {
      throw new UserError(command, 'takes one selector', 'Give paths, --staged, --since <ref> or --all.');
    }
    if (fix && command === 'scan') throw new UserError(command, 'cannot fix a secret', 'Leave out --fix.');
    const checkout = requireCheckout(cwd);
    const loaded = await loadConfig(checkout, { cache: false });
    const target: Target = staged
      ? { kind: 'staged' }
      : since === undefined
        ? { kind: 'paths', paths: positionals, cwd }
        : { kind: 'since', ref: since };
    const outcome = await checkTarget(
      { checkout, config: requireValid(loaded), fix, secretsOnly: command === 'scan' },
      target,
    );
    return report(command, await redacted(combine(outcome, { notes: loaded.warnings })), json);
  } catch (error) {
    writeStream(2, `hookwright: ${errorMessage(error)}\n`);
    if (args.includes('--json')) writeStream(1, `${JSON.stringify({ error: errorMessage(error) })}\n`);
    return 2;
  }
}

function report(command: string, outcome: Outcome, json: boolean): number {
  const verdict = `hookwright: ${command} ${blocks(outcome) ? 'failed' : 'passed'} (${summary(outcome)})`;
  if (json) {
    writeStream(1, `${JSON.stringify(jsonReport(outcome), null, 2)}\n`);
    writeStream(2, `${[...outcome.failures.flatMap(describeFailure), verdict].join('\n')}\n`);
  } else {
    const lines = [
      ...findingsByFile(outcome.findings, painter(fstatSync(1).isCharacterDevice())),
      ...outcome.failures.flatMap(describeFailure),
      ...(hasSecrets(outcome) ? [SECRET_ADVICE] : []),
      ...(outcome.findings.some(isCommittedSecret) ? [COMMITTED_SECRET_ADVICE] : []),
      verdict,
    ];
    writeStream(1, `${(process.env.GITHUB_ACTIONS === 'true' ? annotations(outcome, lines) : lines).join('\n')}\n`);
  }
  if (outcome.failures.length > 0) return 2;
  return blocks(outcome) ? 1 : 0;
}
