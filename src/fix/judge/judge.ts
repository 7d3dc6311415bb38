import { outcomeOf } from '../../checks/outcome.ts';
import { findingsInBrief } from '../../checks/report.ts';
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
import { type CheckResults, findingsIn, recheckAll, recheckFiles } from './check-results.ts';

/** Checks attempts one at a time, each on top of those accepted before, so that no two can break something jointly. */
export interface Judge {
  /** What is still wanted in the file. */
  openFindings(file: string): Promise<Finding[]>;
  /** Applies the edits to the checkout if they are honest and make progress. */
  review(file: string, edits: Edit[]): Promise<Verdict>;
}

export interface JudgeContext {
  pipeline: Pipeline;
  workspace: CheckWorkspace;
  backups: Backups;
  /** The findings that no check can report again. */
  unconfirmable: Finding[];
}

interface JudgeState extends JudgeContext {
  checked: CheckResults;
  /** Digests of the versions that accepted edits have replaced. */
  earlierVersions: Set<string>;
}

const CONFLICT: Verdict = { result: 'conflict', reason: 'the file changed in the checkout while the agent worked' };
const CYCLE: Verdict = { result: 'cycle', reason: 'it came back to an earlier version of the file' };
const UNCONFIRMED: Verdict = { result: 'unconfirmed', reason: 'the file was edited, but no check here can confirm it' };
const MAX_QUOTED = 5;

export function openJudge(context: JudgeContext): Judge {
  const state: JudgeState = { ...context, checked: new Map(), earlierVersions: new Set() };
  let queue: Promise<unknown> = Promise.resolve();

  function enqueue<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const turn = queue.then(() => syncWithCheckout(state)).then(work);
    queue = turn.catch(() => {});
    return turn;
  }

  return {
    openFindings: (file) => enqueue(() => wantedIn(state, file, knownFindings(state))),
    review: (file, edits) => enqueue(() => review(state, file, edits)),
  };
}

/** Takes over what others changed in the checkout. The checks run after a change, and when they have no results. */
async function syncWithCheckout({ pipeline, workspace, backups, checked }: JudgeState): Promise<void> {
  const hasChanged = await workspace.refresh();
  backups.keep(workspace.outsideEdits);
  if (hasChanged || checked.size === 0) await recheckAll(checked, pipeline, workspace.site);
}

async function review(state: JudgeState, file: string, proposed: Edit[]): Promise<Verdict> {
  const { workspace, backups, checked, earlierVersions } = state;
  const known = knownFindings(state);
  const cheat = findCheat(file, proposed, known, workspace.site.config.sources.inRepository);
  if (cheat) return cheat;
  if (proposed.some((edit) => !isSameState(edit.before, workspace.read(edit.file)))) return CONFLICT;

  const edits = await writeAndRunFixers(state, proposed, wantedIn(state, file, known));
  const results = await recheckFiles(checked, filesOf(edits), workspace.site);
  const { findings, failures } = outcomeOf(results);
  const refusal =
    brokenCheck(failures) ??
    newFindings(file, known, findings) ??
    repeatedVersion(edits, earlierVersions) ??
    noProgress(wantedIn(state, file, known), wantedIn(state, file, findings));

  if (!refusal) backups.keep(edits);
  if (refusal || !workspace.applyToCheckout(edits)) {
    for (const edit of proposed) workspace.write(edit.file, edit.before);
    return refusal ?? CONFLICT;
  }
  for (const edit of edits) earlierVersions.add(versionDigest(edit.file, edit.before));
  for (const result of results) checked.set(result.job, result.findings);
  return acceptedVerdict(state, file, findings);
}

/** Makes an agent's edits in the workspace, and gives them as the fixers leave them. */
async function writeAndRunFixers(
  { pipeline, workspace }: JudgeState,
  proposed: Edit[],
  wanted: Finding[],
): Promise<Edit[]> {
  for (const { file, before, after } of proposed) {
    workspace.write(file, { content: after?.content as Buffer, mode: before?.mode });
  }
  await runFixers(narrowedTo(pipeline.fixers(wanted), filesOf(proposed)), workspace);
  return proposed.map((edit) => ({ ...edit, after: workspace.read(edit.file) }));
}

function acceptedVerdict(state: JudgeState, file: string, findings: Finding[]): Verdict {
  if (wantedIn(state, file, state.unconfirmable).length > 0) return UNCONFIRMED;
  const left = wantedIn(state, file, findings).length;
  return { result: left === 0 ? 'fixed' : 'progress', reason: `it left ${plural(left, 'finding')}` };
}

function knownFindings({ checked, unconfirmable }: JudgeState): Finding[] {
  return [...findingsIn(checked), ...unconfirmable];
}

function wantedIn({ pipeline }: JudgeState, file: string, findings: Finding[]): Finding[] {
  return findings.filter((finding) => finding.file === file && pipeline.wants(finding));
}

function filesOf(edits: Edit[]): Set<string> {
  return new Set(edits.map(({ file }) => file));
}

function repeatedVersion(edits: Edit[], earlierVersions: Set<string>): Verdict | undefined {
  return edits.some(({ file, after }) => earlierVersions.has(versionDigest(file, after))) ? CYCLE : undefined;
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
