// Works out what a call took from the uncommitted work.
import { join } from 'node:path';
import { changesOfCommits } from '../git/changes.ts';
import type { Checkout } from '../git/checkout.ts';
import { askGit, isBlobOf } from '../git/git.ts';
import { digest } from '../shared/collections.ts';
import { nameOf } from '../shared/paths.ts';
import { type Circumstances, holdsOthersWork, isCallsOwnDoing, isClaimedMeanwhile } from './attribution.ts';
import { readOrFault } from './observe.ts';
import { MEGABYTE, readContent, readLosses, writeLoss } from './store.ts';
import type { Change, Entry, JournalContext, Loss, LossKind, LostFile, OpenCall, Version } from './types.ts';

/** After these, the work is nowhere in the file. */
const GONE: LossKind[] = ['deleted', 'emptied', 'reverted'];
const MAX_BLANK_BYTES = 64;
const NOTABLE_BYTES = 200;

export function isGone({ kind }: LostFile): boolean {
  return GONE.includes(kind);
}

/** Whether most of a file is gone, of a size at which that is no ordinary edit. */
export function isReplaced(kind: LossKind, before: Version | undefined): boolean {
  return kind === 'overwritten' && (before?.size ?? 0) >= NOTABLE_BYTES;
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
  const lost = affected.map((change): LostFile => {
    const { kind, lostAny } = change.isClean && inGit.has(change.path) ? STORED : damageTo(checkout, change);
    // Nobody rewrites most of a large file by hand while a call runs.
    const isSweeping =
      isReplaced(kind, change.before?.version) && circumstances.hasEnded && !isClaimedMeanwhile(call, change);
    const taken = GONE.includes(kind) || isSweeping || (lostAny && isCallsOwnDoing(call, change, circumstances));
    const others = holdsOthersWork(change.before, call.session);
    return { path: change.path, kind, before: change.before?.version, after: change.after.version, others, taken };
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

interface Damage {
  kind: LossKind;
  /** False when the file has only grown or been laid out anew. */
  lostAny: boolean;
}

const STORED: Damage = { kind: 'stored', lostAny: false };

function damageTo(checkout: Checkout, { before, after, isClean }: Change): Damage {
  const [old, now] = [before?.version, after.version];
  if (!old || !now) return { kind: 'deleted', lostAny: true };
  if (old.id === now.id) return { kind: 'edited', lostAny: true };
  if (old.size > now.size && isBlank(checkout, after)) return { kind: 'emptied', lostAny: true };
  if (isClean && before?.committed) return { kind: 'reverted', lostAny: true };

  const earlier = Math.max(old.size, now.size) <= MEGABYTE && readContent(checkout, old);
  const kept = earlier ? shareKept(earlier.toString(), textOf(checkout, after)) : Math.min(now.size / old.size, 0.99);
  return { kind: kept <= 0.5 ? 'overwritten' : 'edited', lostAny: kept < 1 };
}

function textOf({ root }: Checkout, { path, version }: Entry): string {
  return version ? readOrFault(join(root, path), version.mode).toString() : '';
}

function isBlank(checkout: Checkout, entry: Entry): boolean {
  return (entry.version?.size ?? 0) <= MAX_BLANK_BYTES && textOf(checkout, entry).trim() === '';
}

/** The share of the words of a text that another still has. Lines would all differ after a formatter. */
function shareKept(before: string, after: string): number {
  const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{N}]+/gu) ?? [];
  const left = new Map<string, number>();
  for (const word of wordsOf(after)) left.set(word, (left.get(word) ?? 0) + 1);
  const words = wordsOf(before);
  const kept = words.filter((word) => {
    const count = left.get(word) ?? 0;
    left.set(word, count - 1);
    return count > 0;
  });
  return words.length === 0 ? 1 : kept.length / words.length;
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
