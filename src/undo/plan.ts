// Decides what an undo does to each file. Nothing that has been written since the call is replaced.
import { join } from 'node:path';
import { byPath, observe } from '../journal/observe.ts';
import { readContent, readWorkState } from '../journal/store.ts';
import type { Entry, JournalContext, LostFile, Version } from '../journal/types.ts';
import { linkStatOf } from '../shared/files.ts';
import { foldersUpFrom, parentOf } from '../shared/paths.ts';
import type { Choice } from './choose.ts';

/**
 * `copy`: something else is at the path now, so the saved file goes beside it. `keep`: the same, where there is no
 * saved file to put anywhere. `remove`: only when an undo is undone. `unavailable`: it was never saved.
 * `failed`: it could not be written.
 */
export type Action = 'restore' | 'copy' | 'keep' | 'remove' | 'unchanged' | 'unavailable' | 'failed';

export interface Step {
  file: LostFile;
  action: Action;
  /** Where it writes. */
  target: string;
  /** What is there now. */
  current: Entry;
  fault?: string;
}

export function planUndo(context: JournalContext, { loss, files }: Choice): Step[] {
  const known = byPath(readWorkState(context.checkout).entries);
  return files.filter(({ path }) => isProjectPath(path)).map((file) => planFile(context, file, loss.id, known));
}

function isProjectPath(path: string): boolean {
  return !path.split('/').some((name) => /^(?:|\.\.?|\.git)$/i.test(name));
}

function planFile(context: JournalContext, file: LostFile, id: string, known: Map<string, Entry>): Step {
  const { path, before, committed, after } = file;
  const current = entryAt(context, path, known);
  const step = (action: Action): Step => ({ file, action, target: path, current });
  const isBlocked = obstacleTo(context, path) !== undefined;
  // What our own fixers have made of the call's content is no later work.
  const ids = [current.version?.id, current.owner?.sure && current.owner.written];
  const isAsLeft = !isBlocked && (!current.version || (after !== undefined && ids.includes(after.id)));

  if (committed) return step(isAsLeft ? 'restore' : 'keep');
  if (!isBlocked && isSame(current.version, before)) return step('unchanged');
  if (!before) return step(isAsLeft ? 'remove' : 'keep');
  if (!readContent(context.checkout, before)) return step('unavailable');
  return isAsLeft ? step('restore') : copyBeside(context, file, id);
}

/** Gives the saved file a free name beside the file, or beside what stands in place of its folder. */
export function copyBeside(context: JournalContext, file: LostFile, id: string): Step {
  const taken = obstacleTo(context, file.path) ?? file.path;
  for (let attempt = 1; ; attempt++) {
    const target = `${taken}.undo-${id}${attempt > 1 ? `-${attempt}` : ''}${file.path.slice(taken.length)}`;
    const current = entryAt(context, target);
    if (obstacleTo(context, target) === undefined && (!current.version || isSame(current.version, file.before))) {
      return { file, action: 'copy', target, current };
    }
  }
}

function isSame(a: Version | undefined, b: Version | undefined): boolean {
  return a?.id === b?.id && a?.mode === b?.mode;
}

export function entryAt(context: JournalContext, path: string, known = new Map<string, Entry>()): Entry {
  return observe(context, [{ path }], known)[0] as Entry;
}

/** A file or link in place of one of the path's folders, or something that is no file in place of the file. */
function obstacleTo({ checkout }: JournalContext, path: string): string | undefined {
  const folders = foldersUpFrom(parentOf(path)).filter(Boolean).reverse();
  const inPlaceOfFolder = folders.find((folder) => linkStatOf(join(checkout.root, folder))?.isDirectory() === false);
  if (inPlaceOfFolder) return inPlaceOfFolder;
  const stat = linkStatOf(join(checkout.root, path));
  return stat && !stat.isFile() && !stat.isSymbolicLink() ? path : undefined;
}
