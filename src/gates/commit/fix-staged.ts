import { dirname, join } from 'node:path';
import { planFileJobs } from '../../checks/file-jobs.ts';
import { dropStaleResults, fixFiles } from '../../checks/run-jobs.ts';
import type { Selection } from '../../checks/selection.ts';
import { selectChecks } from '../../checks/selection.ts';
import type { Job, JobResult } from '../../checks/types.ts';
import { type FileChange, pathsOf } from '../../git/changes.ts';
import { git, nulJoined, nulSeparated } from '../../git/git.ts';
import { linkStatOf, readBytes, removePath, stampOf } from '../../shared/files.ts';
import { plural } from '../../shared/text.ts';
import { untrackedFiles } from '../../snapshot/dependencies.ts';
import { isInCacheFolder } from '../../snapshot/ignored.ts';
import { isPlainFolder } from '../../snapshot/packages.ts';
import type { Snapshot } from '../../snapshot/snapshot.ts';
import type { PlannedStep } from '../steps.ts';
import { runCommitSteps, type StepChange } from './commit-steps.ts';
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
  /** Those of them that are never rewritten. */
  readOnly: string[];
  jobs: Job[];
  steps: PlannedStep[];
  /** The results of the jobs that have passed on the staged tree. */
  passed: Map<Job, JobResult>;
}

export interface Fixed {
  edits: Fix[];
  /** The fixers' results that still hold, and so need no check. */
  settled?: Map<Job, JobResult>;
  stepResults: JobResult[];
  stepChanges: StepChange[];
  notes: string[];
  /** A step has generated files that the checks may read, and that no tree holds. */
  hasGenerated?: boolean;
}

const NO_STEPS = { stepResults: [], stepChanges: [], notes: [] };

type Original = Omit<Fix, 'after'>;

/** Runs the fixers, then the user's steps, in the snapshot, and gives what they changed. */
export async function fixStaged(plan: FilePlan): Promise<Fixed> {
  const { snapshot, staged, fix, files, readOnly, jobs, steps } = plan;
  const inSnapshot = [...jobs, ...steps.filter(({ inCheckout }) => !inCheckout).map(({ job }) => job)];
  const writable = new Set(fix ? inSnapshot.flatMap((job) => job.files ?? []) : []);
  for (const path of readOnly) writable.delete(path);
  const originals = readOriginals(
    snapshot,
    files.filter(({ path }) => writable.has(path)),
  );

  await snapshot.prepareFor(inSnapshot);
  const settled = fix ? await runFixers(plan, originals) : plan.passed;
  if (steps.length === 0) return { ...NO_STEPS, edits: editsSince(snapshot, originals), settled };

  const beforeSteps = stampsOf(snapshot, pathsOf(files));
  const generated = await generatedStamps(snapshot);
  const modes = new Map(files.map(({ path, mode }) => [path, mode]));
  // What a step writes into a staged file is a fix, whether or not it stages that.
  const isIgnored = ({ path, mode }: FileChange): boolean =>
    readOnly.includes(path) || (writable.has(path) && modes.get(path) === mode);
  const { results, changes } = await runCommitSteps(steps, snapshot, staged, isIgnored);
  // What a step wrote goes into the commit, so what the fixers found before it no longer counts.
  const hasGenerated = (await generatedStamps(snapshot)) !== generated;
  if (stampsOf(snapshot, pathsOf(files)) !== beforeSteps) dropStaleResults(settled, snapshot);
  for (const { path } of changes) writable.delete(path);
  const notes = await revertOtherFiles(snapshot, writable, changes);
  const edits = editsSince(snapshot, originals).filter(({ change }) => writable.has(change.path));
  return { edits, settled, stepResults: results, stepChanges: changes, notes, hasGenerated };
}

async function runFixers(
  { snapshot, staged, selection, jobs, passed }: FilePlan,
  originals: Original[],
): Promise<Map<Job, JobResult>> {
  const isRewritten = ({ change, before }: Original): boolean =>
    !readBytes(join(snapshot.dir, change.path))?.equals(before);
  const pending = jobs.filter((job) => !passed.has(job));
  const first = await fixFiles(pending, snapshot);
  // What passed before did so on the text as it was.
  const isOutdated = passed.size > 0 && originals.some(isRewritten);
  const settled = isOutdated ? await fixFiles(jobs, snapshot) : new Map([...passed, ...first]);
  if (!selection.leavesFormatting) return settled;

  // The project's formatter may have run already, and would not see what our linters' fixes wrote.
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

function stampsOf({ dir }: Snapshot, paths: string[]): string {
  return paths.map((path) => stampOf(join(dir, path))).join();
}

async function generatedStamps(snapshot: Snapshot): Promise<string> {
  const paths = (await untrackedFiles(snapshot)).filter((path) => !isInCacheFolder(path));
  return stampsOf(snapshot, paths);
}

/**
 * Makes the files that get no fixes those of the snapshot's index again. What steps wrote there and did not stage is not
 * committed, so it must not help the checks to pass.
 */
async function revertOtherFiles(snapshot: Snapshot, writable: Set<string>, staged: StepChange[]): Promise<string[]> {
  const { checkout, dir, gitOptions } = snapshot;
  for (const { path, blob } of staged) {
    if (!blob && isPlainFolder(dir, dirname(join(dir, path))) && linkStatOf(join(dir, path))?.isFile())
      removePath(join(dir, path));
  }
  const diff = ['diff', '--name-only', '-z', '--no-renames', '--ignore-submodules'];
  const others = nulSeparated(await git(checkout, diff, gitOptions)).filter((path) => !writable.has(path));
  if (others.length === 0) return [];
  await git(checkout, ['checkout-index', '--force', '-z', '--stdin'], { ...gitOptions, input: nulJoined(others) });
  const kept = new Set(pathsOf(staged));
  const dropped = others.filter((path) => !kept.has(path)).length;
  return dropped > 0 ? [`what steps wrote to ${plural(dropped, 'file')} was not kept`] : [];
}
