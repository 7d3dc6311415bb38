import { withoutOldDebt } from '../../checks/debt.ts';
import { combine, outcomeOf } from '../../checks/outcome.ts';
import { affectedPaths, planWholeTree } from '../../checks/project-jobs.ts';
import { checkJobs } from '../../checks/run-jobs.ts';
import { filesWithSecrets, SECRETS, scanChanges } from '../../checks/secrets.ts';
import { type Selection, selectChecks } from '../../checks/selection.ts';
import type { Job, Outcome } from '../../checks/types.ts';
import type { Verdicts } from '../../checks/verdicts.ts';
import { openVerdicts, recordResults } from '../../checks/verdicts.ts';
import type { Config } from '../../config/schema/config.ts';
import type { FileChange } from '../../git/changes.ts';
import { changesBetween, changesOfCommits, pathsOf } from '../../git/changes.ts';
import type { Checkout } from '../../git/checkout.ts';
import { git, resolveObject } from '../../git/git.ts';
import { readableFiles } from '../../snapshot/large-files.ts';
import { discardSecrets } from '../../snapshot/secret-copies.ts';
import { checkoutSite } from '../../snapshot/site.ts';
import { type Snapshot, withSnapshot } from '../../snapshot/snapshot.ts';
import type { Delegation } from '../../usage/types.ts';
import { workTreeEqualsIndex } from '../commit/staged.ts';
import { limitToFilesOnDisk } from '../delegations.ts';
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
  const { checkout, call } = gate;
  const tips = await pushedTips(checkout, call.args[0] ?? '', call.input ?? '');
  const selection = selectChecks([]);
  const wholePush = tips.length > 0 ? await scanNewCommits(gate, tips, selection) : await runRefSteps(gate, selection);
  const outcomes: Outcome[] = [];
  for (const tip of tips) {
    const outcome = await checkTip(gate, tip, filesWithSecrets(wholePush.findings));
    outcomes.push(tips.length > 1 ? namingRef(outcome, tip) : outcome);
  }
  return { ...combine(wholePush, ...outcomes, { notes: selection.notes() }), tips };
}

async function scanNewCommits(
  { checkout, config }: PushGate,
  tips: PushedTip[],
  selection: Selection,
): Promise<Outcome> {
  if (!selection.allows(SECRETS)) return combine();
  const tipOf = new Map(tips.flatMap(({ commit, newCommits }) => newCommits.map((each) => [each, commit])));
  const changes = await changesOfCommits(checkout, [...tipOf.keys()]);
  return scanChanges(checkout, config, changes, (commit) => ({ commit: tipOf.get(commit as string) }));
}

/** Runs the checkout's steps for a push with no new commit. One that guards the refs has to see deletions too. */
async function runRefSteps({ checkout, config, call }: PushGate, selection: Selection): Promise<Outcome> {
  const steps = await planSteps(checkout, config.git['pre-push'], { changed: [], present: [] }, call, selection);
  const inCheckout = steps.filter((step) => step.inCheckout);
  return outcomeOf(await runSteps(inCheckout, checkoutSite(checkout, config)));
}

function namingRef(outcome: Outcome, { name }: PushedTip): Outcome {
  const findings = outcome.findings.map((finding) => ({ ...finding, message: `${finding.message} (on ${name})` }));
  return { ...outcome, findings };
}

/** Checks one pushed commit in a snapshot, which afterwards keeps no copy of `secretFiles`. */
async function checkTip(gate: PushGate, tip: PushedTip, secretFiles: string[]): Promise<Outcome> {
  const { checkout, config } = gate;
  const tree = (await resolveObject(checkout, `${tip.commit}^{tree}`)) as string;
  const onDisk = Boolean(config.git['pre-push']?.length) && (await isCheckedOut(checkout, tree));
  const delegations = await limitToFilesOnDisk(checkout, gate.delegations, { tree });
  const selection = selectChecks(['format', 'lint', 'typecheck'], delegations);
  const outcome = await withSnapshot(gate, 'tip', { tree, commit: tip.commit }, async (snapshot) => {
    const checked = await checkSnapshot(snapshot, tip, selection, gate, onDisk);
    discardSecrets(snapshot, secretFiles);
    return checked;
  });
  return { ...outcome, notes: [...outcome.notes, ...selection.notes()] };
}

async function isCheckedOut(checkout: Checkout, tree: string): Promise<boolean> {
  const [staged, clean] = await Promise.all([
    git(checkout, ['diff-index', '--cached', '--name-only', tree, '--']),
    workTreeEqualsIndex(checkout),
  ]);
  return staged === '' && clean;
}

/** Runs the checks and steps for a tip. With `onDisk`, the checkout holds just that commit, and the steps run there. */
async function checkSnapshot(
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
  const readable = (files: FileChange[]): string[] => pathsOf(readableFiles(snapshot, files));
  const verdicts = openVerdicts(snapshot);
  const jobs = await planWholeTree(snapshot, readable(everything), selection, [
    ...affectedPaths(changes),
    ...alsoChanged,
  ]);
  const pending = await notYetPassed(jobs, verdicts, tree);
  const steps = await planSteps(
    checkout,
    config.git['pre-push'],
    { changed: pathsOf(changes), present: readable(changes) },
    call,
    selection,
  );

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

async function notYetPassed(jobs: Job[], verdicts: Verdicts, tree: string): Promise<Job[]> {
  const pending: Job[] = [];
  for (const job of jobs) if ((await verdicts.errorsOf(job, tree))?.length !== 0) pending.push(job);
  return pending;
}
