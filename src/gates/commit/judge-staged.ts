import { join } from 'node:path';
import { relocate } from '../../checks/anchors.ts';
import { withoutOldDebt } from '../../checks/debt.ts';
import { planFileJobs } from '../../checks/file-jobs.ts';
import { noteFormatted } from '../../checks/format-memory.ts';
import { isError } from '../../checks/outcome.ts';
import { affectedPaths, planProjectJobs } from '../../checks/project-jobs.ts';
import { checkJobs, fixFiles, unsettle } from '../../checks/run-jobs.ts';
import { type Selection, selectChecks } from '../../checks/selection.ts';
import type { Job, JobResult, Outcome } from '../../checks/types.ts';
import { openVerdicts, recordResults, type Verdicts } from '../../checks/verdicts.ts';
import { changedPaths, type FileChange } from '../../git/changes.ts';
import { git, nulSeparated } from '../../git/git.ts';
import { publishedMergeHeads } from '../../git/merge-heads.ts';
import { groupBy } from '../../shared/collections.ts';
import { readBytes, stampOf } from '../../shared/files.ts';
import { decodeText, plural } from '../../shared/text.ts';
import { readableFiles } from '../../snapshot/large-files.ts';
import { copyLocalConfigs } from '../../snapshot/local-configs.ts';
import { checkoutSite } from '../../snapshot/site.ts';
import type { Snapshot } from '../../snapshot/snapshot.ts';
import type { Finding } from '../../tools/findings.ts';
import { planSteps, runSteps } from '../steps.ts';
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
  const present = files.map(({ path }) => path);
  const changed = changedPaths(staged.changes);
  const borrowed = copyLocalConfigs(snapshot, present, new Set(changed));

  const since = { base: 'HEAD', changes: staged.changes };
  const fileJobs = await planFileJobs(snapshot, present, selection, { ...since, sparesPassing: true });
  const steps = planSteps(snapshot.config.git['pre-commit'], { changed, present }, { args: [] }, selection);
  const contentJobs = [...fileJobs, ...steps.filter(({ inCheckout }) => !inCheckout).map(({ job }) => job)];
  const writable = new Set(fix ? contentJobs.flatMap((job) => job.files ?? []) : []);
  const read = ({ path }: FileChange): Buffer | undefined => readBytes(join(snapshot.dir, path));
  const originals = files.filter(({ path }) => writable.has(path)).map((change) => ({ change, before: read(change) }));

  await snapshot.prepareFor(contentJobs);
  const settled = fix ? await fixFiles(fileJobs, snapshot) : undefined;
  if (fix && selection.leavesFormatting) {
    // The project's formatter may have run already, and would not see what our linters' fixes wrote.
    const rewritten = originals.filter(({ change, before }) => before && !read(change)?.equals(before));
    const formatters = await planFileJobs(
      snapshot,
      rewritten.map(({ change }) => change.path),
      selectChecks(['format']),
      since,
    );
    await snapshot.prepareFor(formatters);
    await fixFiles(formatters, snapshot);
    if (formatters.length > 0) unsettle(settled, snapshot);
  }
  const stamps = (): string =>
    steps.length > 0 ? present.map((path) => stampOf(join(snapshot.dir, path))).join() : '';
  const beforeSteps = stamps();
  const stepResults = await runSteps(steps, snapshot);
  // What a step wrote goes into the commit, so what the fixers found before it no longer counts.
  if (stamps() !== beforeSteps) unsettle(settled, snapshot);
  const notes = steps.length > 0 ? await undoStrayEdits(snapshot, writable) : [];
  const edits = originals.flatMap(({ change, before }): Fix[] => {
    const after = read(change);
    return before && after && !after.equals(before) ? [{ change, before, after }] : [];
  });
  const planProject = async (): Promise<Job[]> =>
    planProjectJobs(snapshot, affectedPaths(staged.changes), present, selection);
  // Planned here, while we wait for git.
  const [fixes, projectJobs] = await Promise.all([storeFixes(snapshot, edits), planProject()]);

  const verdicts = openVerdicts(snapshot);
  const [fileResults, projectResults] = await Promise.all([
    checkJobs(fileJobs, snapshot, settled),
    checkProject(projectJobs, snapshot, staged, fixes.length === 0),
  ]);
  if (borrowed.length === 0) await remember(verdicts, projectResults, snapshot, fixes);
  const stored = [...files, ...fixes.map(({ change, blob }) => ({ ...change, blob }))];
  noteFormatted(snapshot.checkout, fileResults, new Map(stored.map(({ path, blob }) => [path, blob])));
  const results = [...fileResults, ...projectResults, ...stepResults];
  const outcome = await withoutOldDebt(results, snapshot, {
    commits: ['HEAD'],
    others: () => publishedMergeHeads(snapshot.checkout),
    changes: staged.changes,
    verdicts,
  });
  return { fixes, outcome: { ...outcome, notes, findings: atStagedPositions(outcome.findings, edits) } };
}

/** What a step wrote into other tracked files is not committed, so it must not help the checks to pass. */
async function undoStrayEdits({ checkout, gitOptions }: Snapshot, writable: Set<string>): Promise<string[]> {
  const diff = ['diff', '--name-only', '-z', '--no-renames', '--ignore-submodules'];
  const stray = nulSeparated(await git(checkout, diff, gitOptions)).filter((path) => !writable.has(path));
  if (stray.length === 0) return [];
  const input = stray.map((path) => `${path}\0`).join('');
  await git(checkout, ['checkout-index', '--force', '-z', '--stdin'], { ...gitOptions, input });
  return [`what steps wrote to ${plural(stray.length, 'file')} was not kept`];
}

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

/** This tree is the next commit's base and the next push's tip, so neither has to check it again. */
async function remember(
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

/** A refused commit gets no fixes, so errors have to point into the text as it was staged. */
function atStagedPositions(findings: Finding[], edits: Fix[]): Finding[] {
  if (!findings.some(isError)) return findings;
  const editOf = new Map(edits.map((edit) => [edit.change.path, edit]));
  return [...groupBy(findings, ({ file }) => file)].flatMap(([file, inFile]) => {
    const edit = editOf.get(file);
    return edit ? relocate(inFile, decodeText(edit.after) ?? '', decodeText(edit.before) ?? '') : inFile;
  });
}
