import { combine } from '../checks/outcome.ts';
import { redacted } from '../checks/report.ts';
import type { Outcome } from '../checks/types.ts';
import type { Failure, Finding } from '../tools/findings.ts';
import { hidesOthers, withoutKnown } from './findings.ts';
import { OUTSIDE_EDIT_RULE } from './outside-edits.ts';
import { type Pipeline, wantedFindings } from './pipeline.ts';
import { costOf } from './rounds.ts';
import type { AgentRun } from './run-agents.ts';
import type { FixReport } from './types.ts';

export interface FinishedRun {
  pipeline: Pipeline;
  /** What the checks said before any fix. */
  first: Outcome;
  /** What they said at the end. */
  last: Outcome;
  unconfirmable: Finding[];
  fixerFailures: Failure[];
  agentRun?: AgentRun;
  changed: string[];
  /** Why no agent may work on a finding. */
  whyOffLimits(finding: Finding): string | undefined;
}

export async function buildReport(run: FinishedRun): Promise<FixReport> {
  const { pipeline, first, last, unconfirmable, agentRun, changed } = run;
  const attempts = agentRun?.attempts ?? [];
  const unresolved = [
    ...wantedFindings(pipeline, last, unconfirmable),
    ...newFindingsOutOfScope(run),
    ...(agentRun?.suspectEdits ?? []),
  ];
  const { findings } = await redacted({ ...last, findings: unresolved });
  return {
    before: wantedFindings(pipeline, first, unconfirmable),
    unresolved: findings.map((finding) => ({
      ...finding,
      why: whyUnresolved(finding, run),
      tried: attempts.filter(({ file }) => file === finding.file),
    })),
    failures: (await redacted(combine({ failures: [...last.failures, ...neededFixerFailures(run)] }))).failures,
    attempts,
    changed,
    costUsd: costOf(attempts),
    notes: [...pipeline.notes, ...last.notes, ...(agentRun?.notes ?? [])],
  };
}

/** What the run brought in outside its scope. Nothing counts if it changed no file, or began with a syntax error. */
function newFindingsOutOfScope({ pipeline, first, last, changed }: FinishedRun): Finding[] {
  if (first.findings.some(hidesOthers) || changed.length === 0) return [];
  return withoutKnown(last.findings, first.findings).filter((finding) => !pipeline.wants(finding));
}

function neededFixerFailures({ pipeline, fixerFailures }: FinishedRun): Failure[] {
  return fixerFailures.filter(({ tool }) => pipeline.checks.some((job) => job.name === tool && pipeline.needs(job)));
}

function whyUnresolved(finding: Finding, { pipeline, agentRun, whyOffLimits }: FinishedRun): string {
  if (finding.rule === OUTSIDE_EDIT_RULE) return 'if that was you, run fix again; if not, put the earlier version back';
  if (!pipeline.wants(finding)) return 'it appeared during this run';
  return (
    whyOffLimits(finding) ??
    agentRun?.givenUp.get(finding.file) ??
    (agentRun ? 'only the last check showed it' : 'no fixer repairs it')
  );
}
