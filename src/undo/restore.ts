import { join } from 'node:path';
import { refresh } from '../journal/calls.ts';
import { withJournal } from '../journal/journal.ts';
import { isGone, lossId } from '../journal/losses.ts';
import { byPath, hasSameContent, isLink } from '../journal/observe.ts';
import { saveEntries } from '../journal/save.ts';
import { readContent, writeLoss } from '../journal/store.ts';
import type { JournalContext, Loss, LostFile, WorkState } from '../journal/types.ts';
import { UserError } from '../shared/errors.ts';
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
    const writing = steps.filter(({ action }) => action === 'restore' || action === 'copy' || action === 'remove');
    if (writing.length === 0) return { steps };
    const at = Date.now();
    const record: Loss = { id: lossId(id, at), at, title: `undo of ${id}`, files: writing.map(asLostFile) };

    const files = writing.map(({ file }) => file);
    await withCommittedFiles(checkout, files, (folder) => {
      writeLoss(checkout, record);
      for (const step of writing) write(context, step, folder, id);
    });
    // Git decides what a committed file looks like on disk, so that is known only now.
    const written = record.files.map((file) => ({ ...file, after: file.after ?? entryAt(context, file.path).version }));
    writeLoss(checkout, { ...record, files: written, undoes: { id, paths: steps.map(({ file }) => file.path) } });
    return { steps, undoId: record.id };
  });
}

/** Saves the files that are about to be replaced. One that cannot be saved stays. */
function withReplacedSaved(context: JournalContext, state: WorkState, steps: Step[], id: string): Step[] {
  const replaces = ({ action, current }: Step): boolean =>
    current.version !== undefined && (action === 'restore' || action === 'remove' || action === 'copy');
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

function write(
  context: JournalContext,
  { file, action, target, current }: Step,
  committedFolder: string,
  id: string,
): void {
  const path = join(context.checkout.root, target);
  const state = action === 'remove' ? undefined : stateToWrite(context, file, committedFolder);
  if (!hasSameContent(entryAt(context, target), current) || (action !== 'remove' && !state)) {
    throw new UserError(path, 'changed while it was being restored', `Run "hookwright undo ${id}" again.`);
  }
  writeFileState(path, state);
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
