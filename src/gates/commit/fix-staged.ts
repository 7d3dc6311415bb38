import { join } from 'node:path';
import { planFileJobs } from '../../checks/file-jobs.ts';
import { dropStaleResults, fixFiles } from '../../checks/run-jobs.ts';
import type { Selection } from '../../checks/selection.ts';
import { selectChecks } from '../../checks/selection.ts';
import type { Job, JobResult } from '../../checks/types.ts';
import type { FileChange } from '../../git/changes.ts';
import { git, nulSeparated } from '../../git/git.ts';
import { readBytes, stampOf } from '../../shared/files.ts';
import { plural } from '../../shared/text.ts';
import type { Snapshot } from '../../snapshot/snapshot.ts';
import type { PlannedStep } from '../steps.ts';
import { runSteps } from '../steps.ts';
import type { Fix } from './stage-fixes.ts';
import type { Staged } from './staged.ts';

/** What is to run on the staged files themselves. */
export interface FilePlan {
  snapshot: Snapshot;
  staged: Staged;
  selection: Selection;
  fix: boolean;
  /** The staged files that tools can read. */
  files: FileChange[];
  jobs: Job[];
  steps: PlannedStep[];
}

export interface Fixed {
  edits: Fix[];
  /** The fixers' results that still hold, and so need no check. */
  settled?: Map<Job, JobResult>;
  stepResults: JobResult[];
  notes: string[];
}

type Original = Omit<Fix, 'after'>;

/** Runs the fixers, then the user's steps, in the snapshot, and gives what they changed. */
export async function fixStaged(plan: FilePlan): Promise<Fixed> {
  const { snapshot, fix, files, jobs, steps } = plan;
  const inSnapshot = [...jobs, ...steps.filter(({ inCheckout }) => !inCheckout).map(({ job }) => job)];
  const writable = new Set(fix ? inSnapshot.flatMap((job) => job.files ?? []) : []);
  const originals = readOriginals(
    snapshot,
    files.filter(({ path }) => writable.has(path)),
  );

  await snapshot.prepareFor(inSnapshot);
  const settled = fix ? await runFixers(plan, originals) : undefined;
  if (steps.length === 0) return { edits: editsSince(snapshot, originals), settled, stepResults: [], notes: [] };

  const beforeSteps = stampsOf(snapshot, files);
  const stepResults = await runSteps(steps, snapshot);
  // What a step wrote goes into the commit, so what the fixers found before it no longer counts.
  if (stampsOf(snapshot, files) !== beforeSteps) dropStaleResults(settled, snapshot);
  const notes = await revertOtherFiles(snapshot, writable);
  return { edits: editsSince(snapshot, originals), settled, stepResults, notes };
}

async function runFixers(
  { snapshot, staged, selection, jobs }: FilePlan,
  originals: Original[],
): Promise<Map<Job, JobResult>> {
  const settled = await fixFiles(jobs, snapshot);
  if (!selection.leavesFormatting) return settled;

  // The project's formatter may have run already, and would not see what our linters' fixes wrote.
  const isRewritten = ({ change, before }: Original): boolean =>
    !readBytes(join(snapshot.dir, change.path))?.equals(before);
  const rewritten = originals.filter(isRewritten).map(({ change }) => change.path);
  const since = { base: 'HEAD', changes: staged.changes };
  const formatters = await planFileJobs(snapshot, rewritten, selectChecks(['format']), since);
  await snapshot.prepareFor(formatters);
  await fixFiles(formatters, snapshot);
  if (formatters.length > 0) dropStaleResults(settled, snapshot);
  return settled;
}

function readOriginals({ dir }: Snapshot, files: FileChange[]): Original[] {
  return files.flatMap((change) => {
    const before = readBytes(join(dir, change.path));
    return before ? [{ change, before }] : [];
  });
}

function editsSince({ dir }: Snapshot, originals: Original[]): Fix[] {
  return originals.flatMap(({ change, before }) => {
    const after = readBytes(join(dir, change.path));
    return after && !after.equals(before) ? [{ change, before, after }] : [];
  });
}

function stampsOf({ dir }: Snapshot, files: FileChange[]): string {
  return files.map(({ path }) => stampOf(join(dir, path))).join();
}

/** Reverts what steps wrote into other tracked files. It is not committed, so it must not help the checks to pass. */
async function revertOtherFiles({ checkout, gitOptions }: Snapshot, writable: Set<string>): Promise<string[]> {
  const diff = ['diff', '--name-only', '-z', '--no-renames', '--ignore-submodules'];
  const others = nulSeparated(await git(checkout, diff, gitOptions)).filter((path) => !writable.has(path));
  if (others.length === 0) return [];
  const input = others.map((path) => `${path}\0`).join('');
  await git(checkout, ['checkout-index', '--force', '-z', '--stdin'], { ...gitOptions, input });
  return [`what steps wrote to ${plural(others.length, 'file')} was not kept`];
}
