// Fixes and checks a session's files, and keeps the findings that it answers for.
import { join } from 'node:path';
import type { Stop } from '../../agents/types.ts';
import { withoutOldDebt } from '../../checks/debt.ts';
import { planFileJobs } from '../../checks/file-jobs.ts';
import { combine } from '../../checks/outcome.ts';
import { affectedPaths, planAffectedJobs } from '../../checks/project-jobs.ts';
import { checkRules } from '../../checks/rules.ts';
import { selectChecks } from '../../checks/selection.ts';
import type { JobResult, Outcome } from '../../checks/types.ts';
import { openVerdicts } from '../../checks/verdicts.ts';
import type { ConfiguredCheckout } from '../../config/load.ts';
import { changedPaths, pathsOf } from '../../git/changes.ts';
import { operationInProgress } from '../../git/operation.ts';
import { filesOfSession, keepingOwners } from '../../journal/owners.ts';
import { groupBy, unique } from '../../shared/collections.ts';
import { linkStatOf } from '../../shared/files.ts';
import { printable } from '../../shared/text.ts';
import { checkoutSite } from '../../snapshot/site.ts';
import type { Finding } from '../../tools/findings.ts';
import { runAgentSteps } from '../agent-steps.ts';
import { broughtIn, editStore } from '../edited-file/debt.ts';
import { filesAmong } from '../work-tree.ts';
import { earlierTexts, sinceEarlierTexts, treeWithoutSession } from './earlier-work.ts';
import { runTurnChecks } from './run-checks.ts';
import type { SessionWork } from './session-work.ts';

/** Its notes are for the user. An error that the session caused in another file counts too. */
export async function checkSessionWork(event: Stop, context: ConfiguredCheckout, work: SessionWork): Promise<Outcome> {
  const { checkout, config } = context;
  const { own, owners, others } = work;
  const earlier = earlierTexts(checkout, work);
  let knowsEarlierState = [...owners].every(([path, owner]) => !owner.earlier || earlier.has(path));
  const withoutSession = async (): Promise<string[]> => {
    if (others.size + earlier.size === 0) return [];
    const tree = await treeWithoutSession(context, [...others], earlier).catch(() => undefined);
    knowsEarlierState &&= tree !== undefined;
    return tree ? [tree] : [];
  };

  // Git refuses to continue or abort with a file that was changed after it was staged.
  const isMidway = ![undefined, 'bisect'].includes(operationInProgress(checkout));
  const rewritable = isMidway ? [] : pathsOf(own).filter((path) => owners.get(path)?.sure);
  const checked = await fixAndCheck(event, context, work, rewritable, withoutSession);
  const judged = config.rules.length > 0 ? await sinceEarlierTexts(checkout, own, earlier) : own;
  const ruled = await checkRules(checkout, config, judged, selectChecks([]));
  const present = rewritable.filter((path) => linkStatOf(join(checkout.root, path))?.isFile());
  const steps = event.subagent ? [] : config.agent.steps.stop;
  const stepped = await runAgentSteps(context, steps, { changed: changedPaths(own), present });

  const outcome = combine(checked, ruled, stepped);
  // Checks take time, in which the user may have taken a file over.
  const stillOwn = filesOfSession(context, event.session);
  const findings = [...groupBy(outcome.findings, ({ file }) => file)].flatMap(([file, inFile]) => {
    if (owners.has(file) && !stillOwn.has(file)) return [];
    if (others.has(file)) return inFile.filter(({ masksOthers }) => knowsEarlierState && !masksOthers);
    if (!owners.get(file)?.earlier || earlier.has(file)) return inFile;
    return broughtIn(inFile, editStore(checkout, event.session, file).read().debt ?? []);
  });
  return { ...outcome, findings, notes: maskedByOthers(outcome.findings, others) };
}

/** Someone else's half-written file is not the agent's to mend, but it can keep a tool from checking the rest. */
function maskedByOthers(findings: Finding[], others: Set<string>): string[] {
  const masking = findings.filter(({ file, masksOthers }) => masksOthers && others.has(file));
  return unique(
    masking.map(
      ({ tool, file }) =>
        `${tool} could not check the agent's changes in full: ${printable(file)} has an error that stops it`,
    ),
  );
}

async function fixAndCheck(
  { subagent }: Stop,
  context: ConfiguredCheckout,
  { own: changes, owners }: SessionWork,
  rewritable: string[],
  others: () => Promise<string[]>,
): Promise<Outcome> {
  const site = checkoutSite(context.checkout, context.config);
  const isRewritable = new Set(rewritable);
  const readOnly = pathsOf(changes).filter((path) => !isRewritable.has(path));
  // In these, an unused import may be one that a person has just added.
  const cautious = [...owners].flatMap(([path, { earlier, named }]) => (earlier || !named ? path : []));
  // When a subagent stops, others may be between an import and its first use.
  const options = subagent ? { afterEdit: true } : { unsafe: context.config.agent.unsafeFixes };
  const selection = selectChecks(['format', 'lint', 'typecheck']);
  const files = filesAmong(site, pathsOf(changes));
  const verdicts = openVerdicts(site);

  const results = await runTurnChecks({
    site,
    verdicts,
    fileJobs: await planFileJobs(site, files, selection, { ...options, readOnly, cautious, base: 'HEAD', changes }),
    projectJobs: planAffectedJobs(site, affectedPaths(changes), files, selection),
    fixesInPart: Boolean(subagent),
    aroundFixers: (fix) => keepingOwners(context, rewritable, fix),
  });
  const adjusted = results.map((result) => withUnusedAs(subagent ? 'warning' : 'error', result));
  return withoutOldDebt(adjusted, site, { commits: ['HEAD'], others, changes, verdicts, failsOnUnused: !subagent });
}

/** Gives what is unused this severity, whatever the linter says. The edit hook has held it back. */
function withUnusedAs(severity: Finding['severity'], result: JobResult): JobResult {
  const findings = result.findings.map((found) => (found.unused ? { ...found, severity } : found));
  return result.job.files ? { ...result, findings } : result;
}
