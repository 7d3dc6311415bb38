import { withoutOldDebt } from '../../checks/debt.ts';
import { combine, outcomeOf } from '../../checks/outcome.ts';
import { passedBefore } from '../../checks/passed-before.ts';
import { affectedPaths, planWholeTree } from '../../checks/project-jobs.ts';
import { checkJobs } from '../../checks/run-jobs.ts';
import { filesWithSecrets } from '../../checks/secrets.ts';
import { type Selection, selectChecks } from '../../checks/selection.ts';
import type { Outcome } from '../../checks/types.ts';
import { openVerdicts } from '../../checks/verdicts.ts';
import type { Config, StepSettings } from '../../config/schema/config.ts';
import type { FileChange } from '../../git/changes.ts';
import { changesBetween, pathsOf } from '../../git/changes.ts';
import type { Checkout } from '../../git/checkout.ts';
import { git, resolveObject } from '../../git/git.ts';
import { readableFiles } from '../../snapshot/large-files.ts';
import { convertsLineEnds } from '../../snapshot/line-ends.ts';
import { workTreeEqualsIndex } from '../../snapshot/on-disk.ts';
import { discardSecrets } from '../../snapshot/secret-copies.ts';
import { checkoutSite } from '../../snapshot/site.ts';
import { type Snapshot, withSnapshot } from '../../snapshot/snapshot.ts';
import type { Delegation } from '../../usage/types.ts';
import { limitToFilesOnDisk } from '../delegations.ts';
import { type Branches, stepsDueIn } from '../step-conditions.ts';
import { type HookCall, planSteps, runSteps } from '../steps.ts';
import { holdsProject } from './project-refs.ts';
import { checkAdditions, scanUnsent } from './pushed-content.ts';
import { type Push, type PushedTip, readPush } from './pushed-refs.ts';

export interface PushGate {
  checkout: Checkout;
  config: Config;
  call: HookCall;
  delegations: Delegation[];
  /** Files whose checks run as if the push changed them. */
  alsoChanged?: string[];
  /** Only what this remote has is old. */
  alone?: boolean;
  /** The steps run even if no commit is new. */
  allSteps?: boolean;
}

/** A pushed commit that needs a snapshot, and the steps for it. */
interface TipToCheck extends PushedTip {
  steps: StepSettings[];
}

/** Judges the commits that git is about to send, whatever is checked out. Gives those that it has checked. */
export async function checkPush(gate: PushGate): Promise<Outcome & { tips: PushedTip[] }> {
  const { checkout, call, alone } = gate;
  const push = await readPush(checkout, { remote: call.args[0] ?? '', input: call.input ?? '', alone });
  const selection = selectChecks([]);
  const scanned = await scanUnsent(gate, push.tips, selection);
  const { tips, refSteps, moved, notes } = await planPush(gate, push);

  const outcomes: Outcome[] = [];
  for (const tip of tips) {
    const additions = tip.isNew ? await checkAdditions(gate, tip, selection) : {};
    const outcome = combine(await checkTip(gate, tip, filesWithSecrets(scanned.findings)), additions);
    outcomes.push(tips.length > 1 ? namingRef(outcome, tip) : outcome);
  }
  const planned = await planSteps(
    checkout,
    refSteps,
    { changed: [], present: [] },
    { ...call, branches: moved },
    selection,
  );
  const ofRefs = outcomeOf(await runSteps(planned, checkoutSite(checkout, gate.config)));
  return { ...combine(scanned, ...outcomes, ofRefs, { notes: [...notes, ...selection.notes()] }), tips };
}

/**
 * Decides what runs for which tip. A step for certain branches runs whenever one of them moves, also to a commit that
 * is old. A step in the checkout that no tip has run is in `refSteps`: one that guards refs has to see deletions too.
 */
async function planPush(
  { checkout, config, allSteps }: PushGate,
  push: Push,
): Promise<{ tips: TipToCheck[]; refSteps: StepSettings[]; moved: Branches; notes: string[] }> {
  const all = config.git['pre-push'] ?? [];
  const tips: TipToCheck[] = [];
  const scannedOnly: PushedTip[] = [];
  for (const tip of push.tips) {
    const due = await stepsDueIn(checkout, all, tip.branches);
    const steps = tip.isNew || allSteps ? due : due.filter(({ branches }) => branches && tip.branches.some(Boolean));
    if (steps.length + tip.unsent.length === 0) continue;
    if (!(await holdsProject(checkout, tip.commit))) scannedOnly.push(tip);
    else if (tip.isNew) tips.push({ ...tip, steps });
    else if (steps.length > 0) tips.push({ ...tip, steps, bases: [tip.bases[0] ?? tip.commit] });
  }
  const moved = [
    ...push.tips.filter((tip) => !scannedOnly.includes(tip)).flatMap(({ branches }) => branches),
    ...push.deleted,
  ];
  const left = all.filter((step) => step.in === 'checkout' && !tips.some(({ steps }) => steps.includes(step)));
  return {
    tips,
    refSteps: moved.length === 0 && scannedOnly.length > 0 ? [] : left,
    moved,
    notes: scannedOnly.map(({ name }) => `${name} holds no project, and was only scanned`),
  };
}

function namingRef(outcome: Outcome, { name }: PushedTip): Outcome {
  const findings = outcome.findings.map((finding) => ({ ...finding, message: `${finding.message} (on ${name})` }));
  return { ...outcome, findings };
}

/** Checks one pushed commit in a snapshot, which afterwards keeps no copy of `secretFiles`. */
async function checkTip(gate: PushGate, tip: TipToCheck, secretFiles: string[]): Promise<Outcome> {
  const { checkout } = gate;
  const tree = (await resolveObject(checkout, `${tip.commit}^{tree}`)) as string;
  const onDisk = tip.steps.length > 0 && (await isCheckedOut(checkout, tree));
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
  const [staged, clean, isConverted] = await Promise.all([
    git(checkout, ['diff-index', '--cached', '--name-only', tree, '--']),
    workTreeEqualsIndex(checkout),
    convertsLineEnds(checkout),
  ]);
  return staged === '' && clean && !isConverted;
}

/** Runs the checks and steps for a tip. With `onDisk`, the checkout holds just that commit, and the steps run there. */
async function checkSnapshot(
  snapshot: Snapshot,
  tip: TipToCheck,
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
  const changed = [...affectedPaths(changes), ...alsoChanged];
  const jobs = tip.isNew ? await planWholeTree(snapshot, readable(everything), selection, changed) : [];
  const passed = await passedBefore(jobs, { checkout, verdicts, tree, base: tip.bases[0] });
  const pending = jobs.filter((job) => !passed.has(job));
  const steps = await planSteps(
    checkout,
    tip.steps,
    { changed: pathsOf(changes), present: readable(changes) },
    { ...call, branches: tip.branches },
    selection,
  );

  await snapshot.prepareFor([...pending, ...(onDisk ? [] : steps.map(({ job }) => job))]);
  const results = await checkJobs(jobs, snapshot, passed);
  await verdicts.record(results, tree);
  const stepResults = await runSteps(steps, onDisk ? checkoutSite(checkout, config) : snapshot);
  return withoutOldDebt([...results, ...stepResults], snapshot, { commits: tip.bases, changes, verdicts });
}
