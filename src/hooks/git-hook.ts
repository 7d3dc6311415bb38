import { fstatSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { blocks, combine, isError } from '../checks/outcome.ts';
import {
  COMMITTED_SECRET_ADVICE,
  describeFailure,
  findingsByFile,
  hasSecrets,
  maskingAdvice,
  painter,
  redacted,
  SECRET_ADVICE,
  summary,
} from '../checks/report.ts';
import type { Outcome } from '../checks/types.ts';
import { GIT_HOOKS, type GitHook, readsStdin, wantedHooks } from '../config/git-hooks.ts';
import { loadConfig, requireValid } from '../config/load.ts';
import type { Config } from '../config/schema/config.ts';
import { logHookRun } from '../events/log.ts';
import { checkStaged } from '../gates/commit/gate.ts';
import { checkPush } from '../gates/push/gate.ts';
import type { HookCall } from '../gates/steps.ts';
import { type Checkout, checkoutAt, findCheckout } from '../git/checkout.ts';
import { readState, writeState } from '../git/state.ts';
import { errorMessage, UserError } from '../shared/errors.ts';
import { readText, writeStream } from '../shared/files.ts';
import { PROBE_ANSWER } from '../shared/probe.ts';
import { loadDelegations } from '../usage/delegation.ts';
import type { Delegation } from '../usage/types.ts';
import { ensureWired } from '../wiring/ensure.ts';
import { stepsAfterUs } from '../wiring/script-lines.ts';
import { runOtherHook } from './handlers/other-git-hooks.ts';

const MAX_FINDINGS = 50;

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

    const { outcome, advice } = await runHook(checkout, config, hook, callOf(hook, args));
    logOutcome(checkout, hook, outcome);
    const notes = hook === 'pre-commit' ? loaded.warnings : [];
    return report(hook, await redacted(combine(outcome, { notes })), advice);
  } catch (error) {
    writeStream(2, `hookwright: ${name} could not run.\n${errorMessage(error)}\n`);
    return 2;
  }
}

async function runHook(
  checkout: Checkout,
  config: Config,
  hook: GitHook,
  call: HookCall,
): Promise<{ outcome: Outcome; advice: string[] }> {
  const index = resolve(process.env.GIT_INDEX_FILE ?? join(checkout.gitDir, 'index'));
  const manager = process.env.HOOKWRIGHT_VIA;
  if (hook === 'pre-commit') {
    const notes = await ensureWired(checkout, config, manager);
    const delegations = await delegationsOf(checkout, hook);
    const outcome = combine(await checkStaged({ checkout, config, index, fix: true, delegations, manager }), { notes });
    const advice = [
      ...(hasSecrets(outcome) ? [SECRET_ADVICE] : []),
      'Nothing was changed. To see this again: node .hookwright/hookwright check --staged',
    ];
    return { outcome, advice };
  }
  if (hook === 'pre-push') {
    const { tips, ...outcome } = await checkPush({
      checkout,
      config,
      call,
      delegations: await delegationsOf(checkout, hook),
    });
    const again = tips.map(({ commit, bases }) => {
      const selector = bases[0] ? `--since ${bases[0].slice(0, 12)}` : '--all';
      return `To see this again, with ${commit.slice(0, 12)} checked out: node .hookwright/hookwright check ${selector}`;
    });
    return { outcome, advice: [...(hasSecrets(outcome) ? [COMMITTED_SECRET_ADVICE] : []), ...again] };
  }
  return { outcome: await runOtherHook(checkout, config, hook, call, index), advice: [] };
}

function callOf(hook: GitHook, args: string[]): HookCall {
  const { env } = process;
  // pre-commit and prek keep git's input to themselves, and describe the first ref in variables.
  if (hook === 'pre-push' && env.HOOKWRIGHT_VIA === 'pre-commit') {
    const local = env.PRE_COMMIT_TO_REF ?? env.PRE_COMMIT_LOCAL_BRANCH ?? 'HEAD';
    const input = `${local} ${local} ${env.PRE_COMMIT_REMOTE_BRANCH ?? 'HEAD'} ${env.PRE_COMMIT_FROM_REF ?? '0'}\n`;
    return { args: [env.PRE_COMMIT_REMOTE_NAME ?? '', env.PRE_COMMIT_REMOTE_URL ?? ''], input };
  }
  // lefthook leaves a placeholder standing where git gave no argument.
  return {
    args: args.filter((word) => !/^\{\d\}$/.test(word)),
    input: readsStdin(hook) ? readFileSync(0, 'utf8') : undefined,
  };
}

/** HOOKWRIGHT_VIA names the manager that called us, or the script that holds the project's own steps. */
async function delegationsOf(checkout: Checkout, hook: GitHook): Promise<Delegation[]> {
  const via = process.env.HOOKWRIGHT_VIA;
  if (via === 'lefthook' || via === 'pre-commit') return loadDelegations(checkout, hook, { manager: via });
  if (via?.endsWith('.legacy')) return loadDelegations(checkout, hook, { manager: 'pre-commit' });
  const script = stepsAfterUs((via && readText(via)) ?? '').trim();
  const options = process.env.HOOKWRIGHT_SHELL_OPTIONS?.includes('e') ? 'set -e\n' : '';
  return script ? loadDelegations(checkout, hook, { script: options + script }) : [];
}

/** pre-commit may reach us twice for one event: through a ".legacy" script, and then through its config. */
function ranAsLegacyHook(checkout: Checkout, hook: GitHook): boolean {
  const { HOOKWRIGHT_VIA: via, HOOKWRIGHT_CALLER: caller } = process.env;
  const file = `legacy-${hook}.json`;
  if (via?.endsWith('.legacy')) writeState(checkout, file, { caller });
  if (via !== 'pre-commit' || !caller || readState<{ caller: string }>(checkout, file).caller !== caller) return false;
  return writeState(checkout, file, {});
}

function logOutcome(checkout: Checkout, hook: GitHook, { findings, failures }: Outcome): void {
  const errors = findings.filter(isError);
  logHookRun(checkout, {
    hook,
    agent: 'git',
    decision: errors.length > 0 ? 'block' : failures.length > 0 ? 'error' : 'pass',
    rules: errors.map(({ rule, tool }) => rule || tool),
    files: errors.map(({ file }) => file),
  });
}

function report(hook: GitHook, outcome: Outcome, advice: string[]): number {
  if (!blocks(outcome)) {
    const isGate = hook === 'pre-commit' || hook === 'pre-push';
    if (isGate || outcome.notes.length > 0) writeStream(2, `hookwright: ${hook} passed (${summary(outcome)})\n`);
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
