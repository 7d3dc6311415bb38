// The user's own steps on an agent's events. They run in the checkout.
import { combine, outcomeOf } from '../checks/outcome.ts';
import { redacted } from '../checks/report.ts';
import { selectChecks } from '../checks/selection.ts';
import type { Outcome } from '../checks/types.ts';
import type { ConfiguredCheckout } from '../config/load.ts';
import type { Config, StepSettings } from '../config/schema/config.ts';
import type { ProjectFile } from '../git/project-file.ts';
import { keepingOwners } from '../journal/owners.ts';
import { groupBy } from '../shared/collections.ts';
import { checkoutSite } from '../snapshot/site.ts';
import { isIgnored } from './edited-file/gate.ts';
import { planSteps, runSteps, type StepPaths } from './steps.ts';

/** The agent ends the edit hook after two minutes, and would say nothing. */
const MAX_EDIT_SECONDS = 90;

export async function runAgentSteps(
  context: ConfiguredCheckout,
  steps: StepSettings[],
  paths: StepPaths,
): Promise<Outcome> {
  const planned = await planSteps(context.checkout, steps, paths, { args: [] }, selectChecks([]));
  if (planned.length === 0) return combine();
  const site = checkoutSite(context.checkout, context.config);
  return redacted(outcomeOf(await keepingOwners(context, paths.present, () => runSteps(planned, site), false)));
}

/** Runs `agent.steps.afterEdit` once for all the files of an edit, in each worktree that has some. */
export async function runEditSteps(files: ProjectFile[], session: string, config: Config): Promise<Outcome> {
  const steps = config.agent.steps.afterEdit.map((step) => ({
    ...step,
    timeout: Math.min(step.timeout ?? config.timeout, MAX_EDIT_SECONDS),
  }));
  if (steps.length === 0) return combine();
  const ignored = await Promise.all(files.map((file) => isIgnored(file, session)));
  const inProject = files.filter((_, at) => !ignored[at]);
  const outcomes = [...groupBy(inProject, ({ checkout }) => checkout.root).values()].map((group) => {
    const paths = group.map(({ path }) => path);
    const { checkout } = group[0] as ProjectFile;
    return runAgentSteps({ checkout, config }, steps, { changed: paths, present: paths });
  });
  return combine(...(await Promise.all(outcomes)));
}
