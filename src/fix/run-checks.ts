import { combine, outcomeOf } from '../checks/outcome.ts';
import { checkJobs } from '../checks/run-jobs.ts';
import type { Outcome } from '../checks/types.ts';
import { groupBy } from '../shared/collections.ts';
import type { Site } from '../snapshot/site.ts';
import type { Pipeline } from './pipeline.ts';
import type { CheckWorkspace } from './workspaces/check-workspace.ts';

export async function refreshAndCheck(pipeline: Pipeline, workspace: CheckWorkspace, site: Site): Promise<Outcome> {
  await workspace.refresh();
  const outcome = await runChecks(pipeline, workspace, site);
  // A check may have rewritten files in the workspace.
  await workspace.refresh();
  return outcome;
}

/**
 * Runs every check: in the workspace if it writes files or would meet converted line ends, and otherwise at `site`. One that is not needed and cannot
 * run is only noted.
 */
export async function runChecks({ checks, needs }: Pipeline, workspace: CheckWorkspace, site: Site): Promise<Outcome> {
  const bySite = groupBy(checks, ({ emits }) => (emits || workspace.hasOtherLineEnds ? workspace.site : site));
  const results = (await Promise.all([...bySite].map(([place, jobs]) => checkJobs(jobs, place)))).flat();
  const excused = results.filter(({ job, failure }) => failure && !needs(job));
  return combine(outcomeOf(results.filter((result) => !excused.includes(result))), {
    notes: excused.map(({ job, failure }) => `${job.name} did not run: it ${failure?.cause}`),
  });
}
