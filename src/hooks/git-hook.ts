import { resolve } from 'node:path';
import { blocks, combine, isError } from '../checks/outcome.ts';
import { isSecretWarning } from '../checks/secrets.ts';
import { toolTimes } from '../checks/tool-times.ts';
import type { Outcome } from '../checks/types.ts';
import { GIT_HOOKS, type GitHook, wantedHooks } from '../config/git-hooks.ts';
import { loadConfig, requireValid } from '../config/load.ts';
import { logHookRun } from '../events/log.ts';
import { describeRun, isGate, runHook } from '../gates/hook-runs/run.ts';
import { uploadLfsObjects } from '../gates/push/lfs-upload.ts';
import { type Checkout, checkoutAt, findCheckout } from '../git/checkout.ts';
import { acceptOwner } from '../git/ownership.ts';
import { errorMessage, UserError } from '../shared/errors.ts';
import { writeStream } from '../shared/files.ts';
import { PROBE_ANSWER } from '../shared/probe.ts';
import { isScriptNext } from '../wiring/config-managers.ts';
import { ensureWired } from '../wiring/ensure.ts';
import { callOf, delegationsOf, ranAsLegacyHook } from './manager-call.ts';

/** Runs one git hook and gives its exit code. */
export async function runGitHook([name, ...args]: string[]): Promise<number> {
  const hook = GIT_HOOKS.find((each) => each === name);
  try {
    const { GIT_DIR } = process.env;
    const checkout = GIT_DIR ? checkoutAt(process.cwd(), resolve(GIT_DIR)) : findCheckout(process.cwd());
    if (!hook || !checkout) {
      throw new UserError(process.cwd(), `is no place to run the hook "${name}"`, 'Let git call this script.');
    }
    acceptOwner(checkout);
    if (process.env.HOOKWRIGHT_PROBE) {
      writeStream(2, `${PROBE_ANSWER}\n`);
      // Never a pass, so that the probe cannot serve to skip the checks.
      return 1;
    }
    const loaded = await loadConfig(checkout);
    const config = requireValid(loaded);
    if (!wantedHooks(config.git).includes(hook) || ranAsLegacyHook(checkout, hook)) return 0;

    const manager = process.env.HOOKWRIGHT_VIA;
    if (manager === 'pre-commit' && (await isScriptNext(checkout, hook))) {
      writeStream(2, 'hookwright: its checks follow, after the other hooks.\n');
      return 0;
    }
    const notes = hook === 'pre-commit' ? await ensureWired(checkout, config, manager) : [];
    const delegations = isGate(hook) ? await delegationsOf(checkout, hook) : [];
    const call = callOf(hook, args);
    const result = await runHook({ checkout, config, hook, call, delegations, manager }, loaded);
    // Only a push that has passed may upload anything.
    const upload = hook === 'pre-push' && !blocks(result.outcome) ? await uploadLfsObjects(checkout, call) : {};
    const outcome = combine(result.outcome, upload, { notes });
    logOutcome(checkout, hook, outcome);
    const advice = blocks(result.outcome) ? result.advice : [];
    if (isGate(hook) || blocks(outcome) || outcome.notes.length > 0)
      writeStream(2, describeRun(hook, { outcome, advice }, 2));
    return Number(blocks(outcome));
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
    tools: toolTimes(),
  });
}
