import { join } from 'node:path';
import { blocks, combine } from '../../checks/outcome.ts';
import { mayAffectChecks } from '../../checks/project-jobs.ts';
import { checkRules } from '../../checks/rules.ts';
import { filesWithSecrets, SECRETS, scanChanges } from '../../checks/secrets.ts';
import { type Selection, selectChecks } from '../../checks/selection.ts';
import type { Outcome } from '../../checks/types.ts';
import type { Config } from '../../config/schema/config.ts';
import type { FileChange } from '../../git/changes.ts';
import type { Checkout } from '../../git/checkout.ts';
import { UserError } from '../../shared/errors.ts';
import { statOf } from '../../shared/files.ts';
import { plural } from '../../shared/text.ts';
import { discardSecrets } from '../../snapshot/secret-copies.ts';
import { type Snapshot, withSnapshot } from '../../snapshot/snapshot.ts';
import { configuredTools } from '../../tools/configured.ts';
import type { Delegation } from '../../usage/types.ts';
import { limitToFilesOnDisk } from '../delegations.ts';
import { hiddenWork } from './hidden-work.ts';
import { type Judged, judgeStaged } from './judge-staged.ts';
import { type StoredFix, stageFixes } from './stage-fixes.ts';
import { isStillStaged, readStaged, type Staged } from './staged.ts';
import { writeFix } from './write-fixes.ts';

export interface CommitGate {
  checkout: Checkout;
  config: Config;
  /** The index that will be committed. */
  index: string;
  fix: boolean;
  delegations?: Delegation[];
  /** The hook manager that called us, if it is one that hides unstaged work. */
  manager?: string;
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
  const { checkout, config } = gate;
  const staged = await readStaged(checkout, gate.index);
  const delegations = await limitToFilesOnDisk(checkout, gate.delegations ?? [], { index: gate.index });
  const selection = selectChecks(['format', 'lint', 'typecheck'], delegations);
  const scan = (): Promise<Outcome> => checkSecretsAndRules(gate, staged, selection);
  if (!needsSnapshot(config, staged)) {
    const outcome = combine(await scan(), { notes: selection.notes() });
    return (await isStillStaged(checkout, staged)) ? outcome : undefined;
  }

  // Started once git is writing the snapshot, so that it runs while we wait. Its failure is met below.
  const scanning = new Promise(setImmediate).then(scan);
  scanning.catch(() => {});
  // A step of the user's may write anywhere.
  const touches = config.git['pre-commit']?.length ? undefined : staged.changes;
  return withSnapshot(gate, 'tip', { tree: staged.tree, touches }, async (snapshot) => {
    const [judged, scanned] = await Promise.all([judgeStaged(snapshot, staged, selection, gate.fix), scanning]);
    discardSecrets(snapshot, filesWithSecrets(scanned.findings));
    const outcome = combine(judged.outcome, scanned, { notes: selection.notes() });
    return applyIfPassed(gate, snapshot, staged, { ...judged, outcome });
  });
}

async function checkSecretsAndRules(
  { checkout, config, index }: CommitGate,
  { changes }: Staged,
  selection: Selection,
): Promise<Outcome> {
  return combine(
    selection.allows(SECRETS) ? await scanChanges(checkout, config, changes, () => ({ index })) : {},
    await checkRules(checkout, config, changes, selection),
  );
}

function needsSnapshot(config: Config, { changes }: Staged): boolean {
  const tools = configuredTools(config);
  const isChecked = ({ path }: FileChange): boolean =>
    mayAffectChecks(path, config) || tools.some((tool) => tool.accepts(path));
  return Boolean(config.git['pre-commit']?.length) || changes.some(isChecked);
}

/** Applies the fixes of a commit that has passed. Undefined when the index is no longer the one that was judged. */
async function applyIfPassed(
  gate: CommitGate,
  snapshot: Snapshot,
  staged: Staged,
  { outcome, fixes }: Judged,
): Promise<Outcome | undefined> {
  if (staged.stamp !== 'absent' && !statOf(gate.index)) {
    throw new UserError(gate.index, 'is gone, so the commit was cancelled', 'Your files are unchanged. Commit again.');
  }
  if (!(await isStillStaged(gate.checkout, staged))) return undefined;
  if (blocks(outcome) || fixes.length === 0) return outcome;
  return combine(outcome, await applyFixes(gate, snapshot, fixes));
}

/** Writes the fixes into the index, then into the user's files where that loses nothing. */
async function applyFixes(
  { checkout, index, manager }: CommitGate,
  snapshot: Snapshot,
  fixes: StoredFix[],
): Promise<Partial<Outcome>> {
  const fixed = fixes.map(({ change }) => change.path);
  const { leaveOnDisk, clashing } = await hiddenWork(snapshot, manager, fixed);
  if (clashing.length > 0) {
    const message = `It needs fixes next to unstaged edits that ${manager} has set aside. Run "hookwright check --fix" on it and stage it again.`;
    return {
      findings: clashing.map((file) => ({ file, tool: 'hookwright', rule: 'unfixed', severity: 'error', message })),
    };
  }

  await stageFixes(checkout, index, fixes);
  if (checkout.rehearsal) return { fixed };
  let kept = 0;
  for (const fix of fixes) {
    if (leaveOnDisk.has(fix.change.path) || !(await writeFix(checkout, fix, join(snapshot.cacheDir, 'merge')))) kept++;
  }
  return { fixed, notes: kept > 0 ? [`${plural(kept, 'partly staged file')} fixed in the commit only`] : [] };
}
