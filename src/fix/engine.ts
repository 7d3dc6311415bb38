import { isAbsolute } from 'node:path';
import { combine, outcomeOf } from '../checks/outcome.ts';
import { redacted } from '../checks/report.ts';
import { checkJob } from '../checks/run-jobs.ts';
import type { Outcome } from '../checks/types.ts';
import { projectFiles } from '../git/changes.ts';
import { unique } from '../shared/collections.ts';
import type { Site } from '../snapshot/site.ts';
import type { Failure, Finding } from '../tools/findings.ts';
import type { Agent } from './child-agent/agent.ts';
import { hidesOthers, withoutKnown } from './findings.ts';
import { runFixers } from './fixers.ts';
import { isConfig } from './judge/cheats.ts';
import { OUTSIDE_EDIT_RULE } from './outside-edits.ts';
import { isSameKind, type Pipeline } from './pipeline.ts';
import { costOf, type Rounds, type RoundsContext } from './rounds.ts';
import { runAgents } from './run-agents.ts';
import type { FixReport } from './types.ts';
import { type CheckWorkspace, withCheckWorkspace } from './workspaces/check-workspace.ts';

export interface FixRequest extends Pick<RoundsContext, 'site' | 'limits' | 'onAttempt' | 'decide'> {
  pipeline: Pipeline;
  /** Called when findings are left after the fixers. Without an agent, the run ends there. */
  getAgent(findings: Finding[]): Promise<Agent | undefined>;
  onStep(text: string): void;
}

const NO_ROUNDS: Rounds = { attempts: [], givenUp: new Map() };

export function fixFindings(request: FixRequest): Promise<FixReport> {
  const { site, pipeline, onStep } = request;
  return withCheckWorkspace(site, pipeline.checks, async (workspace) => {
    onStep('Checking');
    const first = await refreshAndCheck(pipeline, workspace, site);
    const unconfirmable = unconfirmableIn(pipeline, first);
    const wantedIn = ({ findings }: Outcome): Finding[] => [...findings, ...unconfirmable].filter(pipeline.wants);
    const before = wantedIn(first);
    let last = first;

    const fixers = first.failures.length > 0 ? [] : pipeline.fixers(before);
    if (fixers.length > 0) onStep(`Running the fixers of ${unique(fixers.map(({ name }) => name)).join(', ')}`);
    const fixed = await runFixers(fixers, workspace);
    for (const edit of fixed.edits) workspace.applyToCheckout([edit]);
    if (workspace.appliedFiles.size > 0) last = await refreshAndCheck(pipeline, workspace, site);

    const editable = new Set(await projectFiles(site.checkout));
    const obstacle = (finding: Finding): string | undefined => obstacleTo(finding, editable, workspace);
    const tasks = last.failures.length > 0 ? [] : wantedIn(last).filter((finding) => !obstacle(finding));
    const agent = tasks.length > 0 ? await request.getAgent(tasks) : undefined;
    const worked = agent && (await runAgents({ ...request, agent }, workspace, tasks, unconfirmable));
    if (worked) {
      onStep('Checking everything again');
      last = await refreshAndCheck(pipeline, workspace, site);
    }

    const { attempts, givenUp } = worked ?? NO_ROUNDS;
    const isNoNews = first.findings.some(hidesOthers) || workspace.appliedFiles.size === 0;
    const brought = isNoNews ? [] : withoutKnown(last.findings, first.findings).filter((each) => !pipeline.wants(each));
    const left = await redacted({
      ...last,
      findings: [...wantedIn(last), ...brought, ...(worked?.suspectEdits ?? [])],
    });
    const isNeeded = ({ tool }: Failure): boolean =>
      pipeline.checks.some((job) => job.name === tool && pipeline.needs(job));
    const why = (finding: Finding): string => {
      if (finding.rule === OUTSIDE_EDIT_RULE)
        return 'if that was you, run fix again; if not, put the earlier version back';
      if (!pipeline.wants(finding)) return 'it appeared during this run';
      return (
        obstacle(finding) ??
        givenUp.get(finding.file) ??
        (agent ? 'only the last check showed it' : 'no fixer repairs it')
      );
    };
    return {
      before,
      unresolved: left.findings.map((finding) => ({
        ...finding,
        why: why(finding),
        tried: attempts.filter(({ file }) => file === finding.file),
      })),
      failures: (await redacted(combine({ failures: [...last.failures, ...fixed.failures.filter(isNeeded)] })))
        .failures,
      attempts,
      changed: [...workspace.appliedFiles].sort(),
      costUsd: costOf(attempts),
      notes: [...pipeline.notes, ...last.notes, ...(worked?.notes ?? [])],
    };
  });
}

/** The findings, each marked `fixable` if the fixers repaired it in a copy. */
export function previewFixes(site: Site, pipeline: Pipeline): Promise<Outcome> {
  return withCheckWorkspace(site, pipeline.checks, async (workspace) => {
    const first = await refreshAndCheck(pipeline, workspace, workspace.site);
    const unconfirmable = unconfirmableIn(pipeline, first);
    const wanted = [...first.findings, ...unconfirmable].filter(pipeline.wants);
    const { edits } = await runFixers(first.failures.length > 0 ? [] : pipeline.fixers(wanted), workspace);
    const last = edits.length > 0 ? await check(pipeline, workspace, workspace.site) : first;
    const gone = new Set(last.failures.length > 0 ? [] : withoutKnown(wanted, [...last.findings, ...unconfirmable]));
    const findings = wanted.map((finding) => ({ ...finding, fixable: gone.has(finding) }));
    return redacted({ ...first, findings, notes: [...pipeline.notes, ...first.notes] });
  });
}

function unconfirmableIn({ piped }: Pipeline, { findings }: Outcome): Finding[] {
  return piped.filter((each) => !findings.some((finding) => isSameKind(finding, each)));
}

async function refreshAndCheck(pipeline: Pipeline, workspace: CheckWorkspace, site: Site): Promise<Outcome> {
  await workspace.refresh();
  const outcome = await check(pipeline, workspace, site);
  // A check may have rewritten files in the workspace.
  await workspace.refresh();
  return outcome;
}

/** Runs every check. Those that write files run in the workspace. One that is not needed and cannot run is only noted. */
async function check({ checks, needs }: Pipeline, workspace: CheckWorkspace, site: Site): Promise<Outcome> {
  const results = await Promise.all(checks.map((job) => checkJob(job, job.emits ? workspace.site : site)));
  const excused = results.filter(({ job, failure }) => failure && !needs(job));
  return combine(outcomeOf(results.filter((result) => !excused.includes(result))), {
    notes: excused.map(({ job, failure }) => `${job.name} did not run: it ${failure?.cause}`),
  });
}

function obstacleTo({ file }: Finding, editable: Set<string>, workspace: CheckWorkspace): string | undefined {
  if (file === '') return undefined;
  if (isAbsolute(file) || !editable.has(file) || workspace.read(file)?.link)
    return 'it is in no file that git would track';
  return isConfig(file) ? 'needs a decision: agents may not edit tool config' : undefined;
}
