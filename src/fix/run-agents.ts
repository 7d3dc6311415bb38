import { unique } from '../shared/collections.ts';
import { statOf } from '../shared/files.ts';
import type { Finding } from '../tools/findings.ts';
import { withCleanUp } from './clean-up.ts';
import { openJudge } from './judge/judge.ts';
import { restoreWipedFiles, suspectEditFindings } from './outside-edits.ts';
import type { Pipeline } from './pipeline.ts';
import { costOf, type Rounds, type RoundsContext, runRounds } from './rounds.ts';
import type { Edit } from './types.ts';
import { openAgentWorkspaces } from './workspaces/agent-workspace.ts';
import { type Backups, openBackups } from './workspaces/backups.ts';
import type { CheckWorkspace } from './workspaces/check-workspace.ts';

export interface AgentRun extends Rounds {
  /** A finding for each outside edit that may have silenced a check. */
  suspectEdits: Finding[];
  notes: string[];
}

/** Has agents work on the findings, then accounts for what others changed in the checkout meanwhile. */
export async function runAgents(
  request: Omit<RoundsContext, 'agentWorkspaces' | 'judge'> & { pipeline: Pipeline },
  checkWorkspace: CheckWorkspace,
  tasks: Finding[],
  unconfirmable: Finding[],
): Promise<AgentRun> {
  const { site, pipeline } = request;
  const files = unique(tasks.map(({ file }) => file)).sort();
  const [agentWorkspaces, backups] = [openAgentWorkspaces(site.checkout), openBackups(site.checkout)];
  await checkWorkspace.refresh();
  checkWorkspace.outsideEdits = [];
  const judge = openJudge({ pipeline, workspace: checkWorkspace, backups, unconfirmable });
  const cleanUp = (): void => {
    agentWorkspaces.remove();
    checkWorkspace.refreshKnown();
    backups.keep(checkWorkspace.outsideEdits);
  };
  const rounds = await withCleanUp(cleanUp, () => runRounds(files, { ...request, agentWorkspaces, judge }));

  const restoredNotes = await restoreWipedFiles(checkWorkspace, backups, files);
  const notes = [...restoredNotes, ...checkoutNotes(checkWorkspace.outsideEdits, backups)];
  if (request.limits.maxCostUsd && costOf(rounds.attempts) === undefined) {
    notes.push('The agent reported no cost, so --max-cost could not apply.');
  }
  return { ...rounds, suspectEdits: suspectEditFindings(checkWorkspace, tasks), notes };
}

/** Says which files others changed, and where the earlier versions are. */
function checkoutNotes(outsideEdits: Edit[], backups: Backups): string[] {
  const files = unique(outsideEdits.map(({ file }) => file));
  return [
    ...(files.length > 0 ? [`Changed in the checkout while agents ran, and not by fix: ${files.join(', ')}.`] : []),
    ...(statOf(backups.dir) ? [`The versions from before the agents are in ${backups.dir}.`] : []),
  ];
}
