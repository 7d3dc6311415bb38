import { join } from 'node:path';
import { refresh, withJournal } from '../journal/journal.ts';
import { isGone, lossId } from '../journal/losses.ts';
import { byPath, hasSameContent, isLink } from '../journal/observe.ts';
import { saveEntries } from '../journal/save.ts';
import { readContent, writeLoss } from '../journal/store.ts';
import type { JournalContext, Loss, LostFile, WorkState } from '../journal/types.ts';
import { errorCode } from '../shared/errors.ts';
import { type FileState, readFileState, writeFileState } from '../shared/file-state.ts';
import type { Choice } from './choose.ts';
import { withCommittedFiles } from './committed-files.ts';
import { copyBeside, entryAt, planUndo, type Step } from './plan.ts';

export interface Restored {
  steps: Step[];
  /** The id by which this undo is undone. Undefined when it wrote nothing. */
  undoId?: string;
}

/** Brings the files back. What they replace is saved and recorded first, so a kill at any moment loses nothing. */
export function restore(context: JournalContext, choice: Choice): Promise<Restored> {
  const { checkout } = context;
  const { id } = choice.loss;
  return withJournal(context, async (state) => {
    const steps = withReplacedSaved(context, state, planUndo(context, choice), id);
    const writing = steps.filter(writes);
    if (writing.length === 0) return { steps };
    const at = Date.now();
    const record: Loss = { id: lossId(id, at), at, title: `undo of ${id}`, files: writing.map(asLostFile) };

    const files = writing.map(({ file }) => file);
    const done = await withCommittedFiles(checkout, files, (folder) => {
      writeLoss(checkout, record);
      return steps.map((step) => (writes(step) ? write(context, step, folder) : step));
    });
    // Git decides what a committed file looks like on disk, so that is known only now.
    const written = done
      .filter(writes)
      .map((step) => ({ ...asLostFile(step), after: entryAt(context, step.target).version }));
    const paths = done.flatMap(({ action, file }) => (action === 'failed' ? [] : file.path));
    writeLoss(checkout, { ...record, files: written, undoes: { id, paths } });
    return { steps: done, undoId: written.length > 0 ? record.id : undefined };
  });
}

function writes({ action }: Step): boolean {
  return action === 'restore' || action === 'copy' || action === 'remove';
}

/** Saves the files that are about to be replaced. One that cannot be saved stays. */
function withReplacedSaved(context: JournalContext, state: WorkState, steps: Step[], id: string): Step[] {
  const replaces = (step: Step): boolean => writes(step) && step.current.version !== undefined;
  const paths = steps.filter(replaces).map(({ target }) => target);
  const entries = refresh(context, state, paths);
  saveEntries(context, state, entries);
  const saved = byPath(entries.filter(({ version }) => version?.saved));
  return steps.map((step): Step => {
    if (!replaces(step)) return step;
    const current = saved.get(step.target);
    if (current && hasSameContent(current, step.current)) return { ...step, current };
    return step.file.before ? copyBeside(context, step.file, id) : { ...step, action: 'keep' };
  });
}

function asLostFile({ file, action, target, current }: Step): LostFile {
  const replacesWork = action === 'restore' && current.version !== undefined && !isGone(file);
  const kind = action === 'remove' ? 'deleted' : replacesWork ? 'overwritten' : 'restored';
  return { path: target, kind, before: current.version, after: file.before, others: true, taken: true };
}

/** A file that cannot be written does not keep the others from coming back. */
function write(context: JournalContext, step: Step, committedFolder: string): Step {
  const { file, action, target, current } = step;
  const failed = (fault: string): Step => ({ ...step, action: 'failed', fault });
  try {
    const state = action === 'remove' ? undefined : stateToWrite(context, file, committedFolder);
    if (action !== 'remove' && !state) return { ...step, action: 'unavailable' };
    if (!hasSameContent(entryAt(context, target), current)) return failed('it changed just now');
    writeFileState(join(context.checkout.root, target), state);
    return step;
  } catch (error) {
    return failed(`it cannot be written (${errorCode(error)})`);
  }
}

function stateToWrite(
  { checkout }: JournalContext,
  { path, before }: LostFile,
  committedFolder: string,
): FileState | undefined {
  if (!before) return readFileState(join(committedFolder, path));
  const content = readContent(checkout, before);
  return content && (isLink(before.mode) ? { link: content.toString() } : { content, mode: before.mode & 0o7777 });
}
