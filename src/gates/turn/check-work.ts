// Fixes and checks a session's files, and keeps the findings that it answers for.
import { join } from 'node:path';
import type { Stop } from '../../agents/types.ts';
import { combine } from '../../checks/outcome.ts';
import { checkRules } from '../../checks/rules.ts';
import { selectChecks } from '../../checks/selection.ts';
import type { Invocation, Job, Outcome } from '../../checks/types.ts';
import type { ConfiguredCheckout } from '../../config/load.ts';
import { changedPaths, pathsOf } from '../../git/changes.ts';
import { operationInProgress } from '../../git/operation.ts';
import { filesOfSession, keepingOwners } from '../../journal/owners.ts';
import { groupBy, unique } from '../../shared/collections.ts';
import { linkStatOf } from '../../shared/files.ts';
import { printable } from '../../shared/text.ts';
import type { Finding } from '../../tools/findings.ts';
import { runAgentSteps } from '../agent-steps.ts';
import { broughtIn, editStore } from '../edited-file/debt.ts';
import { checkWorkTree } from '../work-tree.ts';
import { earlierTexts, sinceEarlierTexts, treeWithoutSession } from './earlier-work.ts';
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

function fixAndCheck(
  { subagent }: Stop,
  context: ConfiguredCheckout,
  { own, owners }: SessionWork,
  rewritable: string[],
  otherBases: () => Promise<string[]>,
): Promise<Outcome> {
  const { checkout, config } = context;
  const isRewritable = new Set(rewritable);
  const readOnly = pathsOf(own).filter((path) => !isRewritable.has(path));
  // In these, an unused import may be one that a person has just added.
  const cautious = [...owners].flatMap(([path, { earlier, named }]) => (earlier || !named ? path : []));
  // When a subagent stops, others may be between an import and its first use.
  const options = subagent ? { afterEdit: true } : { unsafe: config.agent.unsafeFixes };
  return checkWorkTree({
    checkout,
    config,
    changes: own,
    selection: selectChecks(['format', 'lint', 'typecheck']),
    fix: true,
    aroundFixers: (fix) => keepingOwners(context, rewritable, fix),
    base: 'HEAD',
    otherBases,
    options: { ...options, readOnly, cautious },
    adjust: (job) => withUnusedAs(subagent ? 'warning' : 'error', job),
  });
}

/** Makes a job report what is unused at this severity, whatever the linter says. The edit hook has held it back. */
function withUnusedAs(severity: Finding['severity'], job: Job): Job {
  const adjusted = (invocation: Invocation): Invocation => ({
    ...invocation,
    read: (output) => invocation.read(output).map((found) => (found.unused ? { ...found, severity } : found)),
  });
  const wrap =
    (plan: Job['checks']): Job['checks'] =>
    (site) => {
      const planned = plan(site);
      return Array.isArray(planned) ? planned.map(adjusted) : planned;
    };
  return job.files ? { ...job, checks: wrap(job.checks), fixes: job.fixes && wrap(job.fixes) } : job;
}
