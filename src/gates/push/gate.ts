import { withoutOldDebt } from '../../checks/debt.ts';
import { combine, outcomeOf } from '../../checks/outcome.ts';
import { affectedPaths, planWholeTree } from '../../checks/project-jobs.ts';
import { checkJobs } from '../../checks/run-jobs.ts';
import { filesWithSecrets, SECRETS, scanChanges } from '../../checks/secrets.ts';
import { type Selection, selectChecks } from '../../checks/selection.ts';
import type { Job, Outcome } from '../../checks/types.ts';
import { openVerdicts, recordResults } from '../../checks/verdicts.ts';
import type { Config } from '../../config/schema/config.ts';
import { changesBetween, changesOfCommits } from '../../git/changes.ts';
import type { Checkout } from '../../git/checkout.ts';
import { git, resolveObject } from '../../git/git.ts';
import { unique } from '../../shared/collections.ts';
import { readableFiles } from '../../snapshot/large-files.ts';
import { discardSecrets } from '../../snapshot/secret-copies.ts';
import { checkoutSite } from '../../snapshot/site.ts';
import { type Snapshot, withSnapshot } from '../../snapshot/snapshot.ts';
import type { Delegation } from '../../usage/types.ts';
import { trustworthy, workTreeEqualsIndex } from '../commit/staged.ts';
import { type HookCall, planSteps, runSteps } from '../steps.ts';
import { type PushedTip, pushedTips } from './pushed-refs.ts';

export interface PushGate {
  checkout: Checkout;
  config: Config;
  call: HookCall;
  delegations: Delegation[];
  /** Files whose checks run as if the push changed them. */
  alsoChanged?: string[];
}

/** Judges the commits that git is about to send, whatever is checked out. */
export async function checkPush(gate: PushGate): Promise<Outcome & { tips: PushedTip[] }> {
  const { checkout, config, call } = gate;
  const tips = await pushedTips(checkout, call.args[0] ?? '', call.input ?? '');
  const outcomes: Partial<Outcome>[] = [];
  const wholePush = selectChecks([]);
  if (tips.length > 0 && wholePush.allows(SECRETS)) {
    const commits = unique(tips.flatMap(({ newCommits }) => newCommits));
    outcomes.push(await scanChanges(checkout, config, await changesOfCommits(checkout, commits)));
  }
  const secrets = outcomes.flatMap(({ findings = [] }) => findings);
  if (tips.length === 0) {
    // A step that guards the refs themselves has to see deletions, and pushes of commits that the remote has.
    const steps = planSteps(config.git['pre-push'], { changed: [], present: [] }, call, wholePush);
    const inCheckout = steps.filter((step) => step.inCheckout);
    outcomes.push(outcomeOf(await runSteps(inCheckout, checkoutSite(checkout, config))));
  }

  for (const tip of tips) {
    const tree = (await resolveObject(checkout, `${tip.commit}^{tree}`)) as string;
    const onDisk = Boolean(config.git['pre-push']?.length) && (await isCheckedOut(checkout, tree));
    const selection = selectChecks(
      ['format', 'lint', 'typecheck'],
      await trustworthy(checkout, gate.delegations, { tree }),
    );
    const outcome = await withSnapshot(gate, 'tip', { tree, commit: tip.commit }, async (snapshot) => {
      const checked = await checkTip(snapshot, tip, selection, gate, onDisk);
      discardSecrets(snapshot, filesWithSecrets(secrets));
      return checked;
    });
    const named = outcome.findings.map((finding) => ({ ...finding, message: `${finding.message} (on ${tip.name})` }));
    outcomes.push({ ...outcome, findings: tips.length > 1 ? named : outcome.findings }, { notes: selection.notes() });
  }
  return { ...combine(...outcomes, { notes: wholePush.notes() }), tips };
}

async function isCheckedOut(checkout: Checkout, tree: string): Promise<boolean> {
  const [staged, clean] = await Promise.all([
    git(checkout, ['diff-index', '--cached', '--name-only', tree, '--']),
    workTreeEqualsIndex(checkout),
  ]);
  return staged === '' && clean;
}

async function checkTip(
  snapshot: Snapshot,
  tip: PushedTip,
  selection: Selection,
  { call, alsoChanged = [] }: PushGate,
  onDisk: boolean,
): Promise<Outcome> {
  const { checkout, config, tree } = snapshot;
  const [everything, changes] = await Promise.all([
    changesBetween(checkout, undefined, tree),
    changesBetween(checkout, tip.bases[0], tree),
  ]);
  const verdicts = openVerdicts(snapshot);
  const jobs = await planWholeTree(
    snapshot,
    readableFiles(snapshot, everything).map(({ path }) => path),
    selection,
    [...affectedPaths(changes), ...alsoChanged],
  );
  const pending: Job[] = [];
  for (const job of jobs) if ((await verdicts.errorsOf(job, tree))?.length !== 0) pending.push(job);

  const paths = {
    changed: changes.map(({ path }) => path),
    present: readableFiles(snapshot, changes).map(({ path }) => path),
  };
  const steps = planSteps(config.git['pre-push'], paths, call, selection);
  await snapshot.prepareFor([...pending, ...(onDisk ? [] : steps.map(({ job }) => job))]);
  const results = await checkJobs(pending, snapshot);
  await recordResults(verdicts, results, tree);
  const stepResults = await runSteps(steps, onDisk ? checkoutSite(checkout, config) : snapshot);
  const outcome = await withoutOldDebt([...results, ...stepResults], snapshot, {
    commits: tip.bases,
    changes,
    verdicts,
  });
  const passedBefore = jobs.filter((job) => !pending.includes(job)).map(({ name }) => `${name} (passed before)`);
  return combine(outcome, { ran: passedBefore });
}
