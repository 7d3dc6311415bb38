import { fstatSync } from 'node:fs';
import { blocks, combine, isError } from '../../checks/outcome.ts';
import { personalNotes } from '../../checks/personal-settings.ts';
import {
  describeFailure,
  findingsByFile,
  hookWarnings,
  maskingAdvice,
  painter,
  redacted,
  summary,
} from '../../checks/report.ts';
import type { GitHook } from '../../config/git-hooks.ts';
import type { LoadedConfig } from '../../config/types.ts';
import { otherHook } from './other-hooks.ts';
import { preCommit } from './pre-commit.ts';
import { prePush } from './pre-push.ts';
import type { HookResult, HookRun } from './types.ts';

const MAX_FINDINGS = 50;
const GATES: Partial<Record<GitHook, (run: HookRun) => Promise<HookResult>>> = {
  'pre-commit': preCommit,
  'pre-push': prePush,
};

export function isGate(hook: GitHook): boolean {
  return hook in GATES;
}

/** Runs the checks and steps of one git hook. */
export async function runHook(run: HookRun, loaded: LoadedConfig): Promise<HookResult> {
  const { checkout, hook } = run;
  const { outcome, advice } = await (GATES[hook] ?? otherHook)(run);
  const notes = [
    ...(isGate(hook) ? await personalNotes(checkout, loaded) : []),
    ...(hook === 'pre-commit' ? loaded.warnings : []),
  ];
  return { outcome: await redacted(combine(outcome, { notes })), advice };
}

/** What to print on the descriptor. */
export function describeRun(hook: GitHook, { outcome, advice }: HookResult, descriptor: 1 | 2): string {
  const paint = painter(fstatSync(descriptor).isCharacterDevice());
  const lines = blocks(outcome)
    ? [
        paint('red', `hookwright: ${hook} failed (${summary(outcome)})`),
        ...findingsByFile(outcome.findings.filter(isError), paint, MAX_FINDINGS),
        ...outcome.failures.flatMap(describeFailure),
        ...maskingAdvice(outcome),
        ...advice,
      ]
    : [`hookwright: ${hook} passed (${summary(outcome)})`, ...hookWarnings(outcome.findings)];
  return `${lines.join('\n')}\n`;
}
