import { chmodSync, mkdirSync, symlinkSync, unlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Checkout } from '../../git/checkout.ts';
import { type FileState, isExecutable, readFileState } from '../../shared/file-state.ts';
import { linkStatOf } from '../../shared/files.ts';
import { foldersUpFrom, parentOf } from '../../shared/paths.ts';
import { isSameText } from '../../shared/text.ts';
import type { StepChange } from './commit-steps.ts';
import { writeFix } from './write-fixes.ts';

/** Brings what a step has staged to the disk. False when an edit of the user's is in the way, and stays. */
export async function writeStepChange(checkout: Checkout, change: StepChange, scratch: string): Promise<boolean> {
  const { before, after } = change.versions ?? {};
  if (!before && !after) return true;
  const isPlain = (folder: string): boolean => linkStatOf(join(checkout.root, folder))?.isDirectory() !== false;
  if (!foldersUpFrom(parentOf(change.path)).every(isPlain)) return false;
  const path = join(checkout.root, change.path);
  try {
    const current = readFileState(path);
    if (before?.content && after?.content && current?.content) {
      const isWritten = await writeFix(
        checkout,
        change.path,
        { before: before.content, after: after.content },
        scratch,
      );
      if (isExecutable(before) !== isExecutable(after)) chmodSync(path, withExecution(current, isExecutable(after)));
      return isWritten;
    }
    if (holdsSame(current, after)) return true;
    if (!holdsSame(current, before)) return false;
    if (current) unlinkSync(path);
    if (after) create(path, after);
    return true;
  } catch {
    // It is in the commit; a read-only folder, or a file that has just appeared, only keeps it from the disk.
    return false;
  }
}

function holdsSame(a: FileState | undefined, b: FileState | undefined): boolean {
  return a?.link === b?.link && isSameText(a?.content, b?.content);
}

function withExecution({ mode = 0o644 }: FileState, executable: boolean): number {
  return executable ? mode | ((mode & 0o444) >> 2) : mode & ~0o111;
}

/** It fails where something is there already. */
function create(path: string, state: FileState): void {
  mkdirSync(dirname(path), { recursive: true });
  if (state.content) writeFileSync(path, state.content, { flag: 'wx', mode: state.mode });
  else symlinkSync(state.link, path);
}
