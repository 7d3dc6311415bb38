import { fstatSync } from 'node:fs';
import { resolve } from 'node:path';
import { blocks, combine, isError } from '../checks/outcome.ts';
import { personalNotes } from '../checks/personal-settings.ts';
import {
  describeFailure,
  findingsByFile,
  maskingAdvice,
  painter,
  redacted,
  secretWarnings,
  summary,
} from '../checks/report.ts';
import { isSecretWarning } from '../checks/secrets.ts';
import type { Outcome } from '../checks/types.ts';
import { GIT_HOOKS, type GitHook, wantedHooks } from '../config/git-hooks.ts';
import { loadConfig, requireValid } from '../config/load.ts';
import { logHookRun } from '../events/log.ts';
import { type Checkout, checkoutAt, findCheckout } from '../git/checkout.ts';
import { errorMessage, UserError } from '../shared/errors.ts';
import { writeStream } from '../shared/files.ts';
import { PROBE_ANSWER } from '../shared/probe.ts';
import { otherGitHook } from './handlers/other-git-hooks.ts';
import { preCommit } from './handlers/pre-commit.ts';
import { prePush } from './handlers/pre-push.ts';
import type { GitHookHandler } from './hook-context.ts';
import { callOf, ranAsLegacyHook } from './manager-call.ts';

const MAX_FINDINGS = 50;
const GATES: Partial<Record<GitHook, GitHookHandler>> = { 'pre-commit': preCommit, 'pre-push': prePush };

/** Runs one git hook and gives its exit code. */
export async function runGitHook([name, ...args]: string[]): Promise<number> {
  const hook = GIT_HOOKS.find((each) => each === name);
  try {
    const { GIT_DIR } = process.env;
    const checkout = GIT_DIR ? checkoutAt(process.cwd(), resolve(GIT_DIR)) : findCheckout(process.cwd());
    if (!hook || !checkout) {
      throw new UserError(process.cwd(), `is no place to run the hook "${name}"`, 'Let git call this script.');
    }
    if (process.env.HOOKWRIGHT_PROBE) {
      writeStream(2, `${PROBE_ANSWER}\n`);
      // Never a pass, so that the probe cannot serve to skip the checks.
      return 1;
    }
    const loaded = await loadConfig(checkout);
    const config = requireValid(loaded);
    if (!wantedHooks(config.git).includes(hook) || ranAsLegacyHook(checkout, hook)) return 0;

    const handler = GATES[hook] ?? otherGitHook;
    const { outcome, advice } = await handler({ checkout, config, hook, call: callOf(hook, args) });
    logOutcome(checkout, hook, outcome);
    const notes = [
      ...(hook in GATES ? await personalNotes(checkout, loaded) : []),
      ...(hook === 'pre-commit' ? loaded.warnings : []),
    ];
    return report(hook, await redacted(combine(outcome, { notes })), advice);
  } catch (error) {
    writeStream(2, `hookwright: ${name} could not run.\n${errorMessage(error)}\n`);
    return 2;
  }
}

function logOutcome(checkout: Checkout, hook: GitHook, { findings, failures }: Outcome): void {
  const errors = findings.filter(isError);
  logHookRun(checkout, {
    hook,
    agent: 'git',
    decision: errors.length > 0 ? 'block' : failures.length > 0 ? 'error' : 'pass',
    // A warning in a refused run would count as having blocked.
    rules: (errors.length > 0 ? errors : findings.filter(isSecretWarning)).map(({ rule, tool }) => rule || tool),
    files: errors.map(({ file }) => file),
  });
}

function report(hook: GitHook, outcome: Outcome, advice: string[]): number {
  if (!blocks(outcome)) {
    const lines = [`hookwright: ${hook} passed (${summary(outcome)})`, ...secretWarnings(outcome.findings)];
    if (hook in GATES || outcome.notes.length > 0) writeStream(2, `${lines.join('\n')}\n`);
    return 0;
  }
  const paint = painter(fstatSync(2).isCharacterDevice());
  const lines = [
    paint('red', `hookwright: ${hook} failed (${summary(outcome)})`),
    ...findingsByFile(outcome.findings.filter(isError), paint, MAX_FINDINGS),
    ...outcome.failures.flatMap(describeFailure),
    ...maskingAdvice(outcome),
    ...advice,
  ];
  writeStream(2, `${lines.join('\n')}\n`);
  return 1;
}
