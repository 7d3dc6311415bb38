// Works out what a call took from the uncommitted work.
import { forEachBlob } from '../git/blobs.ts';
import { changesOfCommits } from '../git/changes.ts';
import type { Checkout } from '../git/checkout.ts';
import { askGit, isBlobOf } from '../git/git.ts';
import { digest } from '../shared/collections.ts';
import { nameOf } from '../shared/paths.ts';
import { type Circumstances, holdsOthersWork, isCallsOwnDoing, isClaimedMeanwhile } from './attribution.ts';
import { type Damage, damageTo, isBlank, MAX_COMPARED_BYTES } from './damage.ts';
import { readLosses, writeLoss } from './store.ts';
import type { Change, JournalContext, Loss, LossKind, LostFile, OpenCall } from './types.ts';

/** After these, the work is nowhere in the file. */
const GONE: LossKind[] = ['deleted', 'emptied', 'reverted'];
const STORED: Damage = { kind: 'stored', lostWords: 0 };
/** Replacing fewer words than this is an ordinary edit. */
const SWEEPING_WORDS = { edit: 40, other: 8 };

export function isGone({ kind }: LostFile): boolean {
  return GONE.includes(kind);
}

export function lossId(key: string, at: number): string {
  return digest(`${key} ${at}`).slice(-7);
}

/** Records what the call took. Undefined when it did no more than edit the session's own work. */
export async function recordLoss(
  { checkout, config }: JournalContext,
  call: OpenCall,
  head: string | undefined,
  changes: Change[],
  circumstances: Circumstances,
): Promise<Loss | undefined> {
  if (!config.undo.enabled) return undefined;
  const affected = withoutMoves(changes).filter((change) => change.before?.version && isThisCalls(call, change));
  const inGit = !call.isEdit && affected.some(({ isClean }) => isClean) ? await putIntoGit(checkout, call) : new Set();
  const texts = await committedTexts(checkout, call, affected);
  const lost = affected.map((change) => {
    const isStored = change.isClean && inGit.has(change.path);
    const damage = isStored ? STORED : damageTo(checkout, change, texts.get(change.before?.committed?.blob ?? ''));
    return lostFile(call, change, damage, circumstances);
  });

  const isWorthKeeping = (file: LostFile): boolean =>
    file.others || isGone(file) || (file.kind === 'overwritten' && !call.isEdit);
  const files = lost.some(isWorthKeeping) ? notYetRecorded(checkout, call, lost) : [];
  if (!files.some(isWorthKeeping)) return undefined;
  const committed = head === call.head && files.some(isGone) ? committedFilesLost(checkout, call, changes) : [];
  const { key, at, title, session } = call;
  const { redactSecrets } = await import('../secrets/find.ts');
  const loss = { id: lossId(key, at), at, title: redactSecrets(title), session, files: [...files, ...committed] };
  writeLoss(checkout, loss);
  return loss;
}

function lostFile(call: OpenCall, change: Change, { kind, lostWords }: Damage, circumstances: Circumstances): LostFile {
  const { path, before, after } = change;
  // Nobody replaces that much by hand while a call runs.
  const isSweeping =
    kind === 'overwritten' &&
    lostWords >= (call.isEdit ? SWEEPING_WORDS.edit : SWEEPING_WORDS.other) &&
    circumstances.hasEnded &&
    !isClaimedMeanwhile(call, change);
  const notable = GONE.includes(kind) || isSweeping;
  const taken = notable || (lostWords > 0 && isCallsOwnDoing(call, change, circumstances));
  const others = holdsOthersWork(before, call.session);
  return { path, kind, before: before?.version, after: after.version, others, taken, notable };
}

/** Leaves out what is only somewhere else now. */
function withoutMoves(changes: Change[]): Change[] {
  const arrived = new Set(
    changes.flatMap(({ before, after }) => (after.version?.id === before?.version?.id ? [] : after.version?.id)),
  );
  return changes.filter(({ before }) => !before?.version || !arrived.has(before.version.id));
}

/** False for an agent's change to its own file, made while this call ran. */
function isThisCalls(call: OpenCall, change: Change): boolean {
  const claimants = isClaimedMeanwhile(call, change) ? change.after.owner?.sessions : undefined;
  return !claimants?.some((session) => change.before?.owner?.sessions.includes(session));
}

/** Leaves out what a call that began later has answered for. */
function notYetRecorded(checkout: Checkout, call: OpenCall, files: LostFile[]): LostFile[] {
  const keyOf = ({ path, before }: LostFile): string => `${before?.id} ${path}`;
  const recorded = new Set(readLosses(checkout).flatMap((loss) => (loss.at > call.at ? loss.files.map(keyOf) : [])));
  return files.filter((file) => !recorded.has(keyOf(file)));
}

/** The files that the commits and stashes made during the call have content for. */
async function putIntoGit(checkout: Checkout, { at, head }: OpenCall): Promise<Set<string>> {
  const since = `--max-age=${Math.floor(at / 1000)}`;
  const commits = await askGit(checkout, ['rev-list', '--all', since, ...(head ? [`^${head}`] : []), '--']);
  const changes = commits ? await changesOfCommits(checkout, commits.split('\n')) : [];
  return new Set(changes.flatMap(({ path, blob }) => (blob && !isBlobOf(blob, Buffer.alloc(0)) ? path : [])));
}

/** What HEAD has of the files in which a command has changed other people's work. An edit tool's user sees its diff. */
async function committedTexts(checkout: Checkout, call: OpenCall, changes: Change[]): Promise<Map<string, string>> {
  const blobs = changes.flatMap(({ before, after, isClean }) =>
    after.version && !isClean && !call.isEdit && holdsOthersWork(before, call.session)
      ? (before?.committed?.blob ?? [])
      : [],
  );
  const texts = new Map<string, string>();
  // In a partial clone, a blob may be out of reach. The whole file then counts as work.
  await forEachBlob(checkout, blobs, MAX_COMPARED_BYTES, (id, content) =>
    texts.set(id, content?.toString() ?? ''),
  ).catch(() => {});
  return texts;
}

/** The unchanged files that were deleted or emptied along with the work, so that an undo brings a folder back whole. */
function committedFilesLost(checkout: Checkout, call: OpenCall, changes: Change[]): LostFile[] {
  const arrived = new Set(
    changes.flatMap(({ path, after }) => (after.version && !after.committed ? nameOf(path) : [])),
  );
  return changes.flatMap((change): LostFile[] => {
    const { path, before, after } = change;
    const isLost = after.version ? isBlank(checkout, after) : !arrived.has(nameOf(path));
    if (before || !after.committed || !isLost || isClaimedMeanwhile(call, change)) return [];
    const kind = after.version ? 'emptied' : 'deleted';
    return [{ path, kind, committed: after.committed, after: after.version, others: false, taken: true }];
  });
}
