import { join } from 'node:path';
import type { Stop, Verdict } from '../../agents/types.ts';
import { layerDigests } from '../../config/digests.ts';
import type { TurnReport } from '../../gates/turn/gate.ts';
import { headLogFile } from '../../git/refs.ts';
import type { Status } from '../../git/status.ts';
import { readStatus } from '../../git/status.ts';
import { journalPath } from '../../journal/location.ts';
import { activityStore } from '../../session/activity.ts';
import { unlistedConfigs } from '../../session/baseline.ts';
import { sessionStore } from '../../session/store.ts';
import { digest } from '../../shared/collections.ts';
import { listFolder, stampOf } from '../../shared/files.ts';
import { joinLines } from '../../shared/text.ts';
import type { Finding } from '../../tools/findings.ts';
import { configWarning, type HookContext } from '../hook-context.ts';

interface StopState {
  /** Stands for the changed files as the last check left them. */
  checked?: string;
  /** What that check found. */
  problems?: TurnReport['problems'];
  /** The errors that the tools found in the session's files. */
  errors?: Finding[];
  /** The session's latest call that may write, as of that check. */
  lastCall?: number;
  turn?: string;
  /** How often the agent was sent back in this turn. */
  reports: number;
}

const MAX_REPORTS = 3;

/** Checks the turn's work, and sends the agent back to mend it, a few times at most. */
export async function stop(event: Stop, context: HookContext): Promise<Verdict> {
  const { checkout } = context;
  if (event.planning || event.subagentsAtWork) {
    const notice = await (await import('../commands.ts')).scanTurn(event, context, await readStatus(checkout));
    return { toUser: joinLines(configWarning(context), notice) };
  }
  const hasOpenCalls = listFolder(journalPath(checkout, 'calls')).length > 0;
  const unended = hasOpenCalls ? await (await import('./watch-call.ts')).closeCalls(event, context) : undefined;

  const topic = `stop${event.subagent ? `-${digest(event.subagent)}` : ''}`;
  const store = sessionStore<StopState>(checkout, event.session, topic);
  const last = store.read();
  const { lastCall } = activityStore(checkout, event.session).read();
  const { report, checked } = await checkIfChanged(event, context, last, lastCall !== last.lastCall);
  const { problems, errors, toolTimes } = report;
  const reports = countReports(event, report, last);
  const remembered = store.write({ checked, problems, errors, lastCall, turn: event.turn, reports });

  const toUser = joinLines(configWarning(context), unended, report.notice);
  if (reports === 0) return { toUser, rules: report.warned, toolTimes };
  const givesUp = remembered ? reports > MAX_REPORTS : event.continued;
  return { ...(givesUp ? letEnd : sendBack)(report, toUser), toolTimes };
}

/** Checks the turn, unless nothing has changed since the last Stop. The tools run only after a call that may write. */
async function checkIfChanged(
  event: Stop,
  context: HookContext,
  { checked, problems, errors = [] }: Partial<StopState>,
  hasCalled: boolean,
): Promise<{ report: TurnReport; checked: string }> {
  const status = await readStatus(context.checkout);
  // A call can mend what no status shows, as by installing a package.
  const triesAgain = problems !== undefined && (hasCalled || (problems.incomplete && event.continued));
  if (checked !== undefined && !triesAgain && checked === stateDigest(context, status)) {
    return { report: { problems: problems?.lasting ? problems : undefined, errors }, checked };
  }
  const { checkTurn } = await import('../commands.ts');
  const report = await checkTurn(event, context, status, hasCalled || triesAgain ? undefined : errors);
  return { report, checked: stateDigest(context, status) };
}

function stateDigest(context: HookContext, status: Status): string {
  const { checkout, config } = context;
  const files = [...status.files.map(({ path }) => join(checkout.root, path)), headLogFile(checkout.gitDir)];
  return digest(
    JSON.stringify([
      config,
      status.commit,
      status.files,
      files.map(stampOf),
      unlistedConfigs(checkout, layerDigests(context)),
    ]),
  );
}

/** How often this turn has had something to send the agent back for. Its own count starts again with every tool call. */
function countReports(event: Stop, { problems, reminder }: TurnReport, last: Partial<StopState>): number {
  if (problems === undefined && reminder === undefined) return 0;
  const earlier = last.reports ?? 0;
  const gaveUp = earlier > MAX_REPORTS;
  const isNewTurn = !event.continued && (event.turn !== last.turn || gaveUp) && problems?.text !== last.problems?.text;
  return isNewTurn ? 1 : earlier + 1;
}

function sendBack({ problems, reminder }: TurnReport, toUser: string | undefined): Verdict {
  const request =
    problems &&
    `hookwright found problems in this session's changes. Fix them before you finish, or say why you cannot.\n${problems.text}`;
  return {
    decision: 'block',
    toModel: joinLines(request, reminder),
    toUser: joinLines(problems?.secrets, toUser),
    rules: problems?.rules,
    files: problems?.files,
  };
}

function letEnd({ problems }: TurnReport, toUser: string | undefined): Verdict {
  const unresolved = problems && `hookwright: the turn ends with these problems unresolved.\n${problems.text}`;
  return { toUser: joinLines(unresolved, toUser), rules: problems?.rules, files: problems?.files };
}
