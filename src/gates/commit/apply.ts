// Writes what fixers and steps have changed: into the index, then into the user's files where that loses nothing.
import type { Outcome } from '../../checks/types.ts';
import { pathsOf } from '../../git/changes.ts';
import { unique } from '../../shared/collections.ts';
import { plural } from '../../shared/text.ts';
import { scratchFolder } from '../../snapshot/site.ts';
import type { Snapshot } from '../../snapshot/snapshot.ts';
import { hiddenWork } from './hidden-work.ts';
import type { Judged } from './judge-staged.ts';
import { entryOf, type IndexEntry, stageEntries } from './stage-fixes.ts';
import type { Staged } from './staged.ts';
import { writeFix } from './write-fixes.ts';
import { writeStepChange } from './write-step-changes.ts';

export interface Application {
  snapshot: Snapshot;
  staged: Staged;
  /** The hook manager that called us. */
  manager?: string;
  /** The user's copies that have some of their fixes already. */
  written: Map<string, Buffer>;
}

const MAX_NAMED = 3;

export function entriesOf({ fixes, stepChanges }: Judged): IndexEntry[] {
  return [...stepChanges, ...fixes.map(entryOf)];
}

export async function applyChanges(application: Application, judged: Judged): Promise<Partial<Outcome>> {
  const { snapshot, staged, manager } = application;
  const entries = entriesOf(judged);
  const { leaveOnDisk, clashing } = await hiddenWork(snapshot, manager, unique(entries.map(({ path }) => path)));
  if (clashing.length > 0) return refusal(clashing, judged, manager);

  await stageEntries(snapshot.checkout, staged, entries);
  const fixed = unique(judged.fixes.map(({ change }) => change.path));
  if (snapshot.checkout.rehearsal) return { fixed };
  const unwritten = await writeToDisk(application, judged, leaveOnDisk);
  const bySteps = pathsOf(judged.stepChanges);
  const stagedOnly = bySteps.filter((path) => unwritten.delete(path));
  const notes = [
    bySteps.length > 0 && `steps staged ${named(bySteps)}`,
    stagedOnly.length > 0 && `your own ${named(stagedOnly)} stays on disk`,
    unwritten.size > 0 && `${plural(unwritten.size, 'partly staged file')} fixed in the commit only`,
  ];
  return { fixed, notes: notes.filter((note) => note !== false) };
}

/** Gives the files that were left as they are. */
async function writeToDisk(
  { snapshot, written }: Application,
  judged: Judged,
  leave: Set<string>,
): Promise<Set<string>> {
  const { checkout } = snapshot;
  const scratch = scratchFolder(snapshot);
  const unwritten = new Set(leave);
  for (const change of judged.stepChanges) {
    if (!unwritten.has(change.path) && !(await writeStepChange(checkout, change, scratch))) unwritten.add(change.path);
  }
  const lastFix = new Map(judged.fixes.map((fix) => [fix.change.path, fix]));
  for (const fix of judged.fixes) {
    const { path } = fix.change;
    const texts = { before: written.get(path) ?? fix.before, after: fix.after };
    if (unwritten.has(path) || (written.has(path) && fix !== lastFix.get(path))) continue;
    if (!(await writeFix(checkout, path, texts, scratch))) unwritten.add(path);
  }
  return unwritten;
}

function refusal(files: string[], { stepChanges }: Judged, manager: string | undefined): Partial<Outcome> {
  const edits = `unstaged edits that ${manager} has set aside`;
  const messageFor = (file: string): string =>
    pathsOf(stepChanges).includes(file)
      ? `A step has staged other text for it, which would not fit the ${edits}. Stage or stash them first.`
      : `It needs fixes next to ${edits}. Run "hookwright check --fix" on it and stage it again.`;
  return {
    findings: files.map((file) => ({
      file,
      tool: 'hookwright',
      rule: 'unfixed',
      severity: 'error',
      message: messageFor(file),
    })),
  };
}

function named(paths: string[]): string {
  return paths.length > MAX_NAMED ? plural(paths.length, 'file') : paths.join(', ');
}
