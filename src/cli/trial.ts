import { jsonFindings } from '../checks/ci-reports.ts';
import { blocks, combine, isError } from '../checks/outcome.ts';
import { secretAdvice } from '../checks/report.ts';
import { SECRETS } from '../checks/secrets.ts';
import type { Outcome } from '../checks/types.ts';
import type { Checkout } from '../git/checkout.ts';
import { runTrial, TRIAL_SECONDS, type Trial, type TriedGate } from '../rehearsal/trial.ts';
import { unique } from '../shared/collections.ts';
import { plural, printable, shellWord, splitLines } from '../shared/text.ts';
import { refusalLines, seconds } from './rehearse-report.ts';
import type { Ui } from './ui.ts';

/** The last stage of `init`. It shows what the checks make of the project as it is, and gives that for --json. */
export async function showTrial(ui: Ui, checkout: Checkout): Promise<object> {
  ui.progress(`A trial of the checks follows, for ${TRIAL_SECONDS} s at most. Ctrl-C or --no-trial skips it.`);
  const trial = await runTrial(checkout, (activity) => ui.progress(`${activity}…`));
  ui.section('Trial', trialLines(trial));
  return jsonTrial(trial);
}

function trialLines(trial: Trial): string[] {
  const { commit, push, sample, timing, error } = trial;
  const isBlocked = blocks(commit.outcome) || blocks(push.outcome);
  const atCommit = gateLines('commit', commit, []);
  const { oldDebt } = push.outcome;
  const caches = timing?.cold ? ' with empty caches, and later ones may be quicker' : '';
  return [
    ...atCommit,
    ...gateLines('push', push, atCommit),
    ...(isBlocked && sample.length > 0 ? [`That was tried with a change to ${printable(sample.join(', '))}.`] : []),
    ...(push.finished && oldDebt > 0
      ? [`${plural(oldDebt, 'old error')} will not block. "hookwright check --all" lists them.`]
      : []),
    ...(push.finished && oldDebt === 0 && !blocks(push.outcome) ? ['No old errors were found.'] : []),
    ...(timing && commit.outcome.failures.length === 0 ? [`A commit takes about ${seconds(timing.ms)}${caches}.`] : []),
    ...stopLines(trial),
    ...(error ? splitLines(`The trial could not go on: ${error}`).map(printable) : []),
    ...notesOf(trial).map(printable),
  ];
}

/** Says what a gate would do. `shown` are the lines of the gate before, which need not be repeated. */
function gateLines(gate: 'commit' | 'push', { outcome, finished }: TriedGate, shown: string[]): string[] {
  if (!blocks(outcome)) {
    if (!finished) return [`? The checks of a ${gate} did not finish.`];
    const ran = printable(checksOf(outcome).join(', '));
    return [`✓ Nothing blocks the next ${gate}${ran ? ` (${ran})` : ''}.`];
  }
  const reasons = [...refusalLines(outcome), ...adviceLines(outcome)].map((line) => `  ${line}`);
  if (reasons.every((line) => shown.includes(line))) return [`✗ So would the next ${gate}.`];
  return [`✗ The next ${gate} would be blocked:`, ...reasons];
}

/** What to do about the findings. A check that could not run gives its own advice. */
function adviceLines(outcome: Outcome): string[] {
  const errors = outcome.findings.filter((finding) => isError(finding) && finding.tool !== SECRETS);
  const tools = printable(shellWord(unique(errors.map(({ tool }) => tool)).join()));
  return [
    ...secretAdvice(outcome),
    ...(errors.some(({ file }) => file) ? [`Repair that, or go on once with HOOKWRIGHT_SKIP=${tools}.`] : []),
  ];
}

function stopLines({ stoppedBy, cutOff }: Trial): string[] {
  if (!stoppedBy) return [];
  const cause = stoppedBy === 'time' ? `stopped after ${TRIAL_SECONDS} s` : 'was interrupted';
  const cut = cutOff.length > 0 ? `, which cut off ${printable(cutOff.join(', '))}` : '';
  return [`The trial ${cause}${cut}. "hookwright check --all" runs the checks to their end.`];
}

function notesOf({ commit, push, notes }: Trial): string[] {
  return combine(commit.outcome, push.outcome, { notes }).notes;
}

/** One that the push has skipped did run, for the commit. */
function checksOf({ ran }: TriedGate['outcome']): string[] {
  return unique(ran.map((name) => name.replace(' (passed before)', '')));
}

function jsonTrial(trial: Trial): object {
  const { commit, push, sample, timing, stoppedBy, cutOff, error } = trial;
  const gate = ({ outcome, finished }: TriedGate): object => ({
    verdict: blocks(outcome) ? 'blocked' : finished ? 'passed' : 'unknown',
    findings: jsonFindings({ ...outcome, findings: outcome.findings.filter(isError) }),
    ran: checksOf(outcome),
  });
  return {
    commit: gate(commit),
    push: gate(push),
    sample,
    oldErrors: push.finished ? push.outcome.oldDebt : null,
    commitMs: timing?.ms ?? null,
    stoppedBy: stoppedBy ?? null,
    cutOff,
    error: error ?? null,
    notes: notesOf(trial),
  };
}
