import { unique } from '../shared/collections.ts';
import { statOf } from '../shared/files.ts';
import type { Finding } from '../tools/findings.ts';
import { withCleanUp } from './clean-up.ts';
import { openJudge } from './judge/judge.ts';
import { restoreWipedFiles, suspectEditFindings } from './outside-edits.ts';
import type { Pipeline } from './pipeline.ts';
import { costOf, type Rounds, type RoundsContext, runRounds } from './rounds.ts';
import { openAgentWorkspaces } from './workspaces/agent-workspace.ts';
import { openBackups } from './workspaces/backups.ts';
import type { CheckWorkspace } from './workspaces/check-workspace.ts';

/** Has agents work on the findings, then accounts for what others changed in the checkout meanwhile. */
export async function runAgents(
  request: Omit<RoundsContext, 'agentWorkspaces' | 'judge'> & { pipeline: Pipeline },
  checkWorkspace: CheckWorkspace,
  tasks: Finding[],
  unconfirmable: Finding[],
): Promise<Rounds & { suspectEdits: Finding[]; notes: string[] }> {
  const { site, pipeline } = request;
  const files = unique(tasks.map(({ file }) => file)).sort();
  const [agentWorkspaces, backups] = [openAgentWorkspaces(site.checkout), openBackups(site.checkout)];
  await checkWorkspace.refresh();
  checkWorkspace.outsideEdits = [];
  const judge = openJudge(pipeline, checkWorkspace, backups, unconfirmable);
  const cleanUp = (): void => {
    agentWorkspaces.remove();
    checkWorkspace.refreshKnown();
    backups.keep(checkWorkspace.outsideEdits);
  };
  const rounds = await withCleanUp(cleanUp, () => runRounds(files, { ...request, agentWorkspaces, judge }));

  const notes = await restoreWipedFiles(checkWorkspace, backups, files);
  const outsideEdits = unique(checkWorkspace.outsideEdits.map(({ file }) => file));
  if (outsideEdits.length > 0) {
    notes.push(`Changed in the checkout while agents ran, and not by fix: ${outsideEdits.join(', ')}.`);
  }
  if (statOf(backups.dir)) notes.push(`The versions from before the agents are in ${backups.dir}.`);
  if (request.limits.maxCostUsd && costOf(rounds.attempts) === undefined) {
    notes.push('The agent reported no cost, so --max-cost could not apply.');
  }
  return { ...rounds, suspectEdits: suspectEditFindings(checkWorkspace.outsideEdits, tasks), notes };
}
