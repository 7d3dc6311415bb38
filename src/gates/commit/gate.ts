import { checkForAccidents } from '../../checks/accidents.ts';
import { blocks, combine } from '../../checks/outcome.ts';
import { mayAffectChecks } from '../../checks/project-jobs.ts';
import { checkRules } from '../../checks/rules.ts';
import { filesWithSecrets, SECRETS, scanChanges } from '../../checks/secrets.ts';
import { type Selection, selectChecks } from '../../checks/selection.ts';
import type { Outcome } from '../../checks/types.ts';
import type { Config } from '../../config/schema/config.ts';
import type { FileChange } from '../../git/changes.ts';
import { isRegularFile, pathsOf } from '../../git/changes.ts';
import type { Checkout } from '../../git/checkout.ts';
import { otherSides, withVersions } from '../../git/other-side.ts';
import { UserError } from '../../shared/errors.ts';
import { statOf } from '../../shared/files.ts';
import { discardSecrets } from '../../snapshot/secret-copies.ts';
import { withSnapshot } from '../../snapshot/snapshot.ts';
import { configuredTools } from '../../tools/configured.ts';
import type { Delegation } from '../../usage/types.ts';
import { limitToFilesOnDisk } from '../delegations.ts';
import type { HookCall } from '../steps.ts';
import { type Application, applyChanges, entriesOf } from './apply.ts';
import { emptiedCommit } from './empty-commit.ts';
import { type Judged, judgeStaged } from './judge-staged.ts';
import { isStillStaged, readStaged, type Staged } from './staged.ts';
import { trackUserCopies } from './user-copies.ts';

export interface CommitGate {
  checkout: Checkout;
  config: Config;
  /** The index that will be committed. */
  index: string;
  fix: boolean;
  call?: HookCall;
  delegations?: Delegation[];
  /** The hook manager that called us, if it is one that hides unstaged work. */
  manager?: string;
  /** The options of the `git commit` that is waiting, if one is. */
  commitOptions?(): string[];
  /** A check that has passed on the same content need not run. */
  trustsVerdicts?: boolean;
}

const MAX_ROUNDS = 3;

/**
 * Judges the index. Tools work on a snapshot; the index and the user's files are written only once everything has
 * passed, each in one step, so an interruption at any moment needs no recovery.
 */
export async function checkStaged(gate: CommitGate): Promise<Outcome> {
  for (let round = 1; round <= MAX_ROUNDS; round++) {
    const outcome = await checkOnce(gate);
    if (outcome) return outcome;
  }
  throw new UserError(gate.index, 'kept changing while it was being checked', 'Finish staging, then commit again.');
}

/** Judges the index as it is now. Undefined when something else was staged meanwhile. */
async function checkOnce(gate: CommitGate): Promise<Outcome | undefined> {
  const { checkout, config, fix, manager, trustsVerdicts, call = { args: [] } } = gate;
  const staged = await readStaged(checkout, gate.index);
  const delegations = await limitToFilesOnDisk(checkout, gate.delegations ?? [], { index: gate.index });
  const selection = selectChecks(['format', 'lint', 'typecheck'], delegations);
  const sides = await otherSides(checkout, staged.tree, staged.changes);
  const published = sides.flatMap(({ isPublished, blobs }) => (isPublished ? blobs : []));
  const scan = (changes = staged.changes): Promise<Outcome> =>
    checkContent(gate, withVersions(changes, published), selection);
  if (!needsSnapshot(config, staged)) {
    const outcome = combine(await scan(), { notes: selection.notes() });
    return (await isStillStaged(checkout, staged)) ? outcome : undefined;
  }

  // Started once git is writing the snapshot, so that it runs while we wait. Its failure is met below.
  const scanning = new Promise(setImmediate).then(() => scan());
  scanning.catch(() => {});
  // A step of the user's may write anywhere.
  const touches = config.git['pre-commit']?.length ? undefined : staged.changes;
  return withSnapshot(gate, 'tip', { tree: staged.tree, touches }, async (snapshot) => {
    const copies = await trackUserCopies(snapshot, fix ? pathsOf(staged.changes.filter(isRegularFile)) : [], manager);
    snapshot.userCopies = copies;
    const [judged, first] = await Promise.all([
      judgeStaged({ snapshot, staged, selection, fix, sides, call, trustsVerdicts }),
      scanning,
    ]);
    const scanned = judged.stepChanges.length > 0 ? await scan(judged.changes) : first;
    discardSecrets(snapshot, filesWithSecrets(scanned.findings));
    // Files that a tool has fixed in the checkout count as fixed whatever the verdict.
    const outcome = combine(judged.outcome, scanned, { notes: selection.notes(), fixed: [...copies.written.keys()] });
    return applyIfPassed(gate, { snapshot, staged, manager, written: copies.written }, { ...judged, outcome });
  });
}

/** The checks that read what git stores, and need no snapshot. */
async function checkContent(
  { checkout, config, index }: CommitGate,
  changes: FileChange[],
  selection: Selection,
): Promise<Outcome> {
  return combine(
    selection.allows(SECRETS) ? await scanChanges(checkout, config, changes, () => ({ index })) : {},
    await checkRules(checkout, config, changes, selection),
    await checkForAccidents(checkout, config, changes, selection),
  );
}

function needsSnapshot(config: Config, { changes }: Staged): boolean {
  const tools = configuredTools(config);
  const isChecked = ({ path }: FileChange): boolean =>
    mayAffectChecks(path, config) || tools.some((tool) => tool.accepts(path));
  return Boolean(config.git['pre-commit']?.length) || changes.some(isChecked);
}

/** Applies the changes of a commit that has passed. Undefined when the index is no longer the one that was judged. */
async function applyIfPassed(gate: CommitGate, application: Application, judged: Judged): Promise<Outcome | undefined> {
  const { staged } = application;
  const { outcome } = judged;
  if (staged.stamp !== 'absent' && !statOf(gate.index)) {
    throw new UserError(gate.index, 'is gone, so the commit was cancelled', 'Your files are unchanged. Commit again.');
  }
  if (!(await isStillStaged(gate.checkout, staged))) return undefined;
  const entries = entriesOf(judged);
  if (blocks(outcome) || !gate.fix || entries.length === 0) return outcome;
  const options = gate.commitOptions?.();
  const findings = options ? await emptiedCommit(gate.checkout, staged, entries, options) : [];
  return combine(outcome, findings.length > 0 ? { findings } : await applyChanges(application, judged));
}
