import { isAbsolute } from 'node:path';
import type { Job } from '../checks/types.ts';
import { projectFiles } from '../git/changes.ts';
import { unique } from '../shared/collections.ts';
import type { Failure, Finding } from '../tools/findings.ts';
import type { Agent } from './child-agent/agent.ts';
import { runFixers } from './fixers.ts';
import { isConfig } from './judge/cheats.ts';
import { type Pipeline, unconfirmableIn, wantedFindings } from './pipeline.ts';
import { buildReport } from './report.ts';
import type { RoundsContext } from './rounds.ts';
import { runAgents } from './run-agents.ts';
import { refreshAndCheck } from './run-checks.ts';
import type { FixReport } from './types.ts';
import { type CheckWorkspace, withCheckWorkspace } from './workspaces/check-workspace.ts';

export interface FixRequest extends Pick<RoundsContext, 'site' | 'limits' | 'onAttempt' | 'decide'> {
  pipeline: Pipeline;
  /** Called when findings are left after the fixers. Without an agent, the run ends there. */
  getAgent(findings: Finding[]): Promise<Agent | undefined>;
  onStep(text: string): void;
}

/** Runs the checks, then the tools' fixers, then agents on what is left. */
export function fixFindings(request: FixRequest): Promise<FixReport> {
  const { site, pipeline, onStep } = request;
  return withCheckWorkspace(site, pipeline.checks, async (workspace) => {
    onStep('Checking');
    const first = await refreshAndCheck(pipeline, workspace, site);
    const unconfirmable = unconfirmableIn(pipeline, first);

    const fixers = first.failures.length > 0 ? [] : pipeline.fixers(wantedFindings(pipeline, first, unconfirmable));
    const fixerFailures = await applyFixers(fixers, workspace, onStep);
    let last = workspace.appliedFiles.size > 0 ? await refreshAndCheck(pipeline, workspace, site) : first;

    const editable = new Set(await projectFiles(site.checkout));
    const whyOffLimits = ({ file }: Finding): string | undefined => whyAgentsMayNotEdit(file, editable, workspace);
    const left = last.failures.length > 0 ? [] : wantedFindings(pipeline, last, unconfirmable);
    const tasks = left.filter((finding) => !whyOffLimits(finding));
    const agent = tasks.length > 0 ? await request.getAgent(tasks) : undefined;
    const agentRun = agent && (await runAgents({ ...request, agent }, workspace, tasks, unconfirmable));
    if (agentRun) {
      onStep('Checking everything again');
      last = await refreshAndCheck(pipeline, workspace, site);
    }

    const changed = [...workspace.appliedFiles].sort();
    return buildReport({ pipeline, first, last, unconfirmable, fixerFailures, agentRun, changed, whyOffLimits });
  });
}

/** Runs the fixers and writes their edits to the checkout. Gives the failures of those that could not run. */
async function applyFixers(fixers: Job[], workspace: CheckWorkspace, onStep: FixRequest['onStep']): Promise<Failure[]> {
  if (fixers.length > 0) onStep(`Running the fixers of ${unique(fixers.map(({ name }) => name)).join(', ')}`);
  const { edits, failures } = await runFixers(fixers, workspace);
  for (const edit of edits) workspace.applyToCheckout([edit]);
  return failures;
}

function whyAgentsMayNotEdit(file: string, editable: Set<string>, workspace: CheckWorkspace): string | undefined {
  if (file === '') return undefined;
  if (isAbsolute(file) || !editable.has(file) || workspace.read(file)?.link)
    return 'it is in no file that git would track';
  return isConfig(file, workspace.site.config.sources.inRepository)
    ? 'needs a decision: agents may not edit tool config'
    : undefined;
}
