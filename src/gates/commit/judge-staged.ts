import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { relocate } from '../../checks/anchors.ts';
import { withoutOldDebt } from '../../checks/debt.ts';
import { planFileJobs } from '../../checks/file-jobs.ts';
import { noteFormatted } from '../../checks/format-memory.ts';
import { isError } from '../../checks/outcome.ts';
import { affectedPaths, planAffectedJobs } from '../../checks/project-jobs.ts';
import type { Job, Outcome } from '../../checks/types.ts';
import { openVerdicts } from '../../checks/verdicts.ts';
import type { StepSettings } from '../../config/schema/config.ts';
import { changedPaths, changesBetween, type FileChange, pathsOf } from '../../git/changes.ts';
import { resolveObject } from '../../git/git.ts';
import type { OtherSide } from '../../git/other-side.ts';
import { filesOnDisk, foldersOf } from '../../project/folders.ts';
import { groupBy } from '../../shared/collections.ts';
import { decodeText } from '../../shared/text.ts';
import { readableFiles } from '../../snapshot/large-files.ts';
import { copyLocalConfigs } from '../../snapshot/local-configs.ts';
import type { Finding } from '../../tools/findings.ts';
import { type HookCall, planSteps } from '../steps.ts';
import type { StepChange } from './commit-steps.ts';
import type { FilePlan } from './fix-staged.ts';
import { fixStaged } from './fix-staged.ts';
import { type FixedTree, passedOn, runChecks } from './run-checks.ts';
import { entryOf, type Fix, type StoredFix, storeFixes, treeWith } from './stage-fixes.ts';
import { fixesOfMergedLines, theirFiles } from './their-work.ts';

export interface StagedRequest extends Pick<FilePlan, 'snapshot' | 'staged' | 'selection' | 'fix'> {
  sides: OtherSide[];
  call: HookCall;
  trustsVerdicts?: boolean;
}

type Prepared = StagedRequest & FixedTree;

export interface Judged {
  outcome: Outcome;
  /** In the order in which they apply, after `stepChanges`. */
  fixes: StoredFix[];
  stepChanges: StepChange[];
  /** What the commit changes, with what steps have staged. */
  changes: FileChange[];
}

/** Fixes and checks the staged files in their snapshot. */
export async function judgeStaged(request: StagedRequest): Promise<Judged> {
  const { snapshot, staged } = request;
  const first = await fixOwnWork(request, snapshot.config.git['pre-commit']);
  if (first.stepChanges.length === 0) return checkFixed(first);

  // What the steps have staged is fixed and checked like the rest.
  const fixes = await storeFixes(snapshot, first.edits);
  const tree = await treeWith(snapshot, fixes.map(entryOf));
  const changes = await changesBetween(snapshot.checkout, await resolveObject(snapshot.checkout, 'HEAD'), tree);
  const widened = { ...snapshot, tree, folders: foldersOf(filesOnDisk(snapshot.dir)) };
  const second = await fixOwnWork({ ...request, snapshot: widened, staged: { ...staged, tree, changes } }, []);
  const { stepResults, stepChanges, notes, hasGenerated } = first;
  const judged = await checkFixed({ ...second, stepResults, stepChanges, notes, hasGenerated });
  return { ...judged, fixes: [...fixes, ...judged.fixes] };
}

/** Runs fixers and steps, and takes back the fixes of files in which they would rewrite what git has merged. */
async function fixOwnWork(request: StagedRequest, steps: StepSettings[] = []): Promise<Prepared> {
  const { snapshot, staged, selection, sides } = request;
  const files = readableFiles(snapshot, staged.changes);
  const paths = { changed: changedPaths(staged.changes), present: pathsOf(files) };
  copyLocalConfigs(snapshot, paths.present, new Set(paths.changed));
  const options = { base: 'HEAD', changes: staged.changes, fixesOnlyFailing: true };
  const jobsWith = (readOnly: string[]): Promise<Job[]> =>
    planFileJobs(snapshot, paths.present, selection, { ...options, readOnly });

  const readOnly = theirFiles(files, sides);
  const jobs = await jobsWith(readOnly);
  const planned = await planSteps(snapshot.checkout, steps, paths, request.call, selection);
  const verdicts = openVerdicts(snapshot);
  const passed = await passedOn(snapshot.tree, jobs, { ...request, verdicts });
  const plan = { ...request, files, readOnly, jobs, steps: planned, verdicts, passed };
  const fixed = await fixStaged(plan);
  const unwanted = await fixesOfMergedLines(snapshot.checkout, fixed.edits, sides);
  if (unwanted.length === 0) return { ...plan, ...fixed };

  for (const { change, before } of unwanted) writeFileSync(join(snapshot.dir, change.path), before);
  const edits = fixed.edits.filter((edit) => !unwanted.includes(edit));
  const spared = [...readOnly, ...unwanted.map(({ change }) => change.path)];
  return { ...plan, ...fixed, edits, settled: undefined, jobs: await jobsWith(spared) };
}

async function checkFixed(fixed: Prepared): Promise<Judged> {
  const { snapshot, staged, sides, files, edits, stepResults, stepChanges, notes } = fixed;
  // The project's checks are planned while git stores the fixes.
  const [fixes, projectJobs] = await Promise.all([storeFixes(snapshot, edits), planProject(fixed)]);
  const { fileResults, projectResults, verdicts } = await runChecks(fixed, projectJobs, fixes);
  noteFormatted(snapshot.checkout, fileResults, blobsToCommit(files, fixes));
  const outcome = await withoutOldDebt([...fileResults, ...projectResults, ...stepResults], snapshot, {
    commits: ['HEAD', ...sides.flatMap(({ commit, isPublished }) => (isPublished ? commit : []))],
    changes: staged.changes,
    verdicts,
  });
  const findings = atStagedPositions(outcome.findings, edits);
  return { fixes, stepChanges, changes: staged.changes, outcome: { ...outcome, notes, findings } };
}

async function planProject({ snapshot, staged, selection, files }: FilePlan): Promise<Job[]> {
  return planAffectedJobs(snapshot, affectedPaths(staged.changes), pathsOf(files), selection);
}

function blobsToCommit(files: FileChange[], fixes: StoredFix[]): Map<string, string | undefined> {
  const stored = [...files, ...fixes.map(({ change, blob }) => ({ ...change, blob }))];
  return new Map(stored.map(({ path, blob }) => [path, blob]));
}

/** Moves findings back to their places in the staged text, since a refused commit gets no fixes. */
function atStagedPositions(findings: Finding[], edits: Fix[]): Finding[] {
  if (!findings.some(isError)) return findings;
  const editOf = new Map(edits.map((edit) => [edit.change.path, edit]));
  return [...groupBy(findings, ({ file }) => file)].flatMap(([file, inFile]) => {
    const edit = editOf.get(file);
    return edit ? relocate(inFile, decodeText(edit.after) ?? '', decodeText(edit.before) ?? '') : inFile;
  });
}
