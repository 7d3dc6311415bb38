import { outcomeOf } from '../../checks/outcome.ts';
import { findingsInBrief } from '../../checks/report.ts';
import { checkJobs } from '../../checks/run-jobs.ts';
import type { Job, JobResult } from '../../checks/types.ts';
import { UserError } from '../../shared/errors.ts';
import { isSameState } from '../../shared/file-state.ts';
import { plural } from '../../shared/text.ts';
import type { Failure, Finding } from '../../tools/findings.ts';
import { hidesOthers, withoutKnown } from '../findings.ts';
import { runFixers, versionDigest } from '../fixers.ts';
import { narrowedTo, type Pipeline } from '../pipeline.ts';
import type { Edit, Verdict } from '../types.ts';
import type { Backups } from '../workspaces/backups.ts';
import type { CheckWorkspace } from '../workspaces/check-workspace.ts';
import { findCheat } from './cheats.ts';

/** Checks attempts one at a time, each on top of those accepted before, so that no two can break something jointly. */
export interface Judge {
  /** What is still wanted in the file. */
  openFindings(file: string): Promise<Finding[]>;
  /** Applies the edits to the checkout if they are honest and make progress. */
  review(file: string, edits: Edit[]): Promise<Verdict>;
}

const CONFLICT: Verdict = { result: 'conflict', reason: 'the file changed in the checkout while the agent worked' };
const CYCLE: Verdict = { result: 'cycle', reason: 'it came back to an earlier version of the file' };
const UNCONFIRMED: Verdict = { result: 'unconfirmed', reason: 'the file was edited, but no check here can confirm it' };
const MAX_QUOTED = 5;

/** `unconfirmable` are the findings that no check can report again. */
export function openJudge(
  pipeline: Pipeline,
  workspace: CheckWorkspace,
  backups: Backups,
  unconfirmable: Finding[],
): Judge {
  const checked = new Map<Job, Finding[]>();
  const earlierVersions = new Set<string>();
  const current = (): Finding[] => outcomeOf([...checked].map(([job, findings]) => ({ job, findings }))).findings;
  const wantedIn = (file: string, findings: Finding[]): Finding[] =>
    findings.filter((finding) => finding.file === file && pipeline.wants(finding));
  let queue: Promise<unknown> = Promise.resolve();

  function inTurn<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const turn = queue.then(catchUp).then(work);
    queue = turn.catch(() => {});
    return turn;
  }

  async function catchUp(): Promise<void> {
    const hasChanged = await workspace.refresh();
    backups.keep(workspace.outsideEdits);
    if (!hasChanged && checked.size > 0) return;
    checked.clear();
    for (const { job, findings, failure } of await checkJobs(pipeline.checks, workspace.site)) {
      if (!failure) checked.set(job, findings);
      else if (pipeline.needs(job)) throw cannotCheck(failure);
    }
  }

  /** Gives the results by the job that each was narrowed from. */
  async function recheck(files: Set<string>): Promise<JobResult[]> {
    const runs = [...checked].map(async ([job, known]) => {
      const [result] = await checkJobs(narrowedTo([job], files), workspace.site);
      if (!result) return { job, findings: known };
      const others = job.files ? known.filter(({ file }) => !files.has(file)) : [];
      return { ...result, job, findings: [...withoutKnown(others, result.findings), ...result.findings] };
    });
    return Promise.all(runs);
  }

  async function review(file: string, proposed: Edit[]): Promise<Verdict> {
    const known = [...current(), ...unconfirmable];
    const cheat = findCheat(file, proposed, known);
    if (cheat) return cheat;
    if (proposed.some((edit) => !isSameState(edit.before, workspace.read(edit.file)))) return CONFLICT;

    const files = new Set(proposed.map((edit) => edit.file));
    for (const { file: path, before, after } of proposed) {
      workspace.write(path, { content: after?.content as Buffer, mode: before?.mode });
    }
    await runFixers(narrowedTo(pipeline.fixers(wantedIn(file, known)), files), workspace);
    const edits = proposed.map((edit) => ({ ...edit, after: workspace.read(edit.file) }));
    const results = await recheck(files);
    const { findings, failures } = outcomeOf(results);
    const refusal =
      brokenCheck(failures) ??
      newFindings(file, known, findings) ??
      (edits.some((edit) => earlierVersions.has(versionDigest(edit.file, edit.after))) ? CYCLE : undefined) ??
      noProgress(wantedIn(file, known), wantedIn(file, findings));

    if (!refusal) backups.keep(edits);
    if (refusal || !workspace.applyToCheckout(edits)) {
      for (const edit of proposed) workspace.write(edit.file, edit.before);
      return refusal ?? CONFLICT;
    }
    for (const edit of edits) earlierVersions.add(versionDigest(edit.file, edit.before));
    for (const result of results) checked.set(result.job, result.findings);
    if (wantedIn(file, unconfirmable).length > 0) return UNCONFIRMED;
    const left = wantedIn(file, findings).length;
    return { result: left === 0 ? 'fixed' : 'progress', reason: `it left ${plural(left, 'finding')}` };
  }

  return {
    openFindings: (file) => inTurn(() => wantedIn(file, [...current(), ...unconfirmable])),
    review: (file, edits) => inTurn(() => review(file, edits)),
  };
}

function noProgress(before: Finding[], after: Finding[]): Verdict | undefined {
  const isBetter = after.length < before.length || after.filter(hidesOthers).length < before.filter(hidesOthers).length;
  return isBetter ? undefined : { result: 'no-progress', reason: 'the findings were still there' };
}

function brokenCheck([failure]: Failure[]): Verdict | undefined {
  return failure && { result: 'new-findings', reason: `${failure.tool} then ${failure.cause}` };
}

function newFindings(file: string, known: Finding[], findings: Finding[]): Verdict | undefined {
  const repaired = file === '' ? [] : withoutKnown(known, findings).filter(hidesOthers);
  const wasHidden = (finding: Finding): boolean =>
    !hidesOthers(finding) && repaired.some((each) => each.tool === finding.tool || each.file === finding.file);
  const brought = withoutKnown(findings, known).filter((finding) => !wasHidden(finding));
  if (brought.length === 0) return undefined;
  return {
    result: 'new-findings',
    reason: `it brought new findings: ${findingsInBrief(brought, MAX_QUOTED).join('; ')}`,
  };
}

function cannotCheck({ tool, cause, output = '' }: Failure): UserError {
  return new UserError(
    tool,
    `${cause} in a copy of the work tree, so attempts cannot be checked\n${output.slice(-2000)}`.trim(),
    'The copy holds what git tracks or would track, and installed packages. Use --no-agent if the check needs more.',
  );
}
