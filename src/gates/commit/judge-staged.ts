import { relocate } from '../../checks/anchors.ts';
import { withoutOldDebt } from '../../checks/debt.ts';
import { planFileJobs } from '../../checks/file-jobs.ts';
import { noteFormatted } from '../../checks/format-memory.ts';
import { isError } from '../../checks/outcome.ts';
import { affectedPaths, planProjectJobs } from '../../checks/project-jobs.ts';
import { checkJobs } from '../../checks/run-jobs.ts';
import type { Selection } from '../../checks/selection.ts';
import type { Job, JobResult, Outcome } from '../../checks/types.ts';
import { openVerdicts, recordResults, type Verdicts } from '../../checks/verdicts.ts';
import { changedPaths, type FileChange, pathsOf } from '../../git/changes.ts';
import { git } from '../../git/git.ts';
import { publishedMergeHeads } from '../../git/merge-heads.ts';
import { groupBy } from '../../shared/collections.ts';
import { decodeText } from '../../shared/text.ts';
import { readableFiles } from '../../snapshot/large-files.ts';
import { copyLocalConfigs } from '../../snapshot/local-configs.ts';
import { checkoutSite } from '../../snapshot/site.ts';
import type { Snapshot } from '../../snapshot/snapshot.ts';
import type { Finding } from '../../tools/findings.ts';
import { planSteps } from '../steps.ts';
import type { FilePlan } from './fix-staged.ts';
import { fixStaged } from './fix-staged.ts';
import { type Fix, indexEntries, type StoredFix, storeFixes } from './stage-fixes.ts';
import { type Staged, workTreeEqualsIndex } from './staged.ts';

export interface Judged {
  outcome: Outcome;
  fixes: StoredFix[];
}

/** Fixes and checks the staged files in their snapshot. It changes nothing of the user's. */
export async function judgeStaged(
  snapshot: Snapshot,
  staged: Staged,
  selection: Selection,
  fix: boolean,
): Promise<Judged> {
  const files = readableFiles(snapshot, staged.changes);
  const localConfigs = copyLocalConfigs(snapshot, pathsOf(files), new Set(changedPaths(staged.changes)));
  const plan = await planFiles({ snapshot, staged, selection, fix, files });
  const { edits, settled, stepResults, notes } = await fixStaged(plan);

  // The project's checks are planned while git stores the fixes.
  const [fixes, projectJobs] = await Promise.all([storeFixes(snapshot, edits), planProject(plan)]);
  const verdicts = openVerdicts(snapshot);
  const [fileResults, projectResults] = await Promise.all([
    checkJobs(plan.jobs, snapshot, settled),
    checkProject(projectJobs, snapshot, staged, fixes.length === 0),
  ]);

  if (localConfigs.length === 0) await recordForTree(verdicts, projectResults, snapshot, fixes);
  noteFormatted(snapshot.checkout, fileResults, blobsToCommit(files, fixes));
  const outcome = await withoutOldDebt([...fileResults, ...projectResults, ...stepResults], snapshot, {
    commits: ['HEAD'],
    others: () => publishedMergeHeads(snapshot.checkout),
    changes: staged.changes,
    verdicts,
  });
  return { fixes, outcome: { ...outcome, notes, findings: atStagedPositions(outcome.findings, edits) } };
}

async function planFiles(request: Omit<FilePlan, 'jobs' | 'steps'>): Promise<FilePlan> {
  const { snapshot, staged, selection, files } = request;
  const paths = { changed: changedPaths(staged.changes), present: pathsOf(files) };
  const options = { base: 'HEAD', changes: staged.changes, fixesOnlyFailing: true };
  const jobs = await planFileJobs(snapshot, paths.present, selection, options);
  const steps = await planSteps(snapshot.checkout, snapshot.config.git['pre-commit'], paths, { args: [] }, selection);
  return { ...request, jobs, steps };
}

async function planProject({ snapshot, staged, selection, files }: FilePlan): Promise<Job[]> {
  return planProjectJobs(snapshot, affectedPaths(staged.changes), pathsOf(files), selection);
}

function blobsToCommit(files: FileChange[], fixes: StoredFix[]): Map<string, string | undefined> {
  const stored = [...files, ...fixes.map(({ change, blob }) => ({ ...change, blob }))];
  return new Map(stored.map(({ path, blob }) => [path, blob]));
}

/** Runs the whole-project checks: in the checkout if it holds just what is staged, else in the snapshot. */
async function checkProject(
  jobs: Job[],
  snapshot: Snapshot,
  { index }: Staged,
  unfixed: boolean,
): Promise<JobResult[]> {
  if (jobs.length === 0) return [];
  const { checkout, config } = snapshot;
  if (unfixed && !jobs.some(({ emits }) => emits) && (await workTreeEqualsIndex(checkout, index))) {
    const results = await checkJobs(jobs, checkoutSite(checkout, config));
    // A file that was saved meanwhile may have been judged in place of the staged one.
    if (await workTreeEqualsIndex(checkout, index)) return results;
  }
  await snapshot.prepareFor(jobs);
  return checkJobs(jobs, snapshot);
}

/** Keeps the results under the fixed tree. It is the next commit's base and the next push's tip, which then need no run. */
async function recordForTree(
  verdicts: Verdicts,
  results: JobResult[],
  snapshot: Snapshot,
  fixes: StoredFix[],
): Promise<void> {
  if (results.length === 0) return;
  const { checkout, gitOptions } = snapshot;
  let { tree } = snapshot;
  if (fixes.length > 0) {
    await git(checkout, ['update-index', '-z', '--index-info'], { ...gitOptions, input: indexEntries(fixes) });
    tree = (await git(checkout, ['write-tree'], gitOptions)).trim();
  }
  await recordResults(verdicts, results, tree);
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
