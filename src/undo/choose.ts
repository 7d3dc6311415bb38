// Picks the call to undo, and which of its files.
import { isGone } from '../journal/losses.ts';
import type { Loss, LostFile } from '../journal/types.ts';
import { isUnder } from '../shared/paths.ts';

export interface Choice {
  loss: Loss;
  files: LostFile[];
}

export function isDestroyed(file: LostFile): boolean {
  return file.taken && (isGone(file) || (file.kind === 'overwritten' && file.others));
}

/** The files of a loss that no undo has dealt with. */
export function outstanding(loss: Loss, losses: Loss[]): LostFile[] {
  const mended = new Set(losses.flatMap(({ undoes }) => (undoes?.id === loss.id ? undoes.paths : [])));
  return loss.files.filter(({ path }) => !mended.has(path));
}

function isLikelyTaken({ taken, kind, others }: LostFile): boolean {
  return taken || (kind === 'overwritten' && others);
}

/** Those under the paths. One that the call may not have taken has to be named, unless there is no likelier one. */
export function narrowed(files: LostFile[], paths: string[]): LostFile[] {
  const within = files.filter(({ path }) => paths.length === 0 || paths.some((given) => isUnder(given, path)));
  const taken = within.filter(({ path, taken }) => taken || paths.includes(path));
  return [taken, within.filter(isLikelyTaken)].find((some) => some.length > 0) ?? within;
}

/**
 * The last destructive call that there is something to bring back from. Within a session, one that took other people's
 * work goes before a later one that took only the agent's own, such as its scratch files.
 */
export function lastDestructive(
  losses: Loss[],
  paths: string[],
  isMissing: (choice: Choice) => boolean,
): Choice | undefined {
  // An undo counts only until something else happens.
  const candidates = losses.filter(({ session }, at) => session !== undefined || at === 0);
  const choices = candidates.map((loss) => ({ loss, files: narrowed(outstanding(loss, losses), paths) }));
  const find = (test: (file: LostFile, loss: Loss) => boolean): Choice | undefined =>
    choices.find((choice) => choice.files.some((file) => test(file, choice.loss)) && isMissing(choice));

  const last = find(isDestroyed);
  if (last)
    return find((file, { session }) => session === last.loss.session && file.others && isDestroyed(file)) ?? last;
  if (paths.length > 0) return find(({ kind }) => kind !== 'restored');
  // A lesser change from before a real loss or an undo is not offered: a repeated undo would take back wanted work.
  const since = losses.find(({ session, files }) => session === undefined || files.some(isDestroyed))?.at ?? 0;
  return find((file, { at }) => at > since && isLikelyTaken(file));
}
