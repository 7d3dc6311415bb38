import { join } from 'node:path';
import type { Stop, Verdict } from '../../agents/types.ts';
import type { TurnReport } from '../../gates/turn/gate.ts';
import type { Status } from '../../git/status.ts';
import { readStatus } from '../../git/status.ts';
import { unlistedConfigs } from '../../session/baseline.ts';
import { sessionStore } from '../../session/store.ts';
import { digest } from '../../shared/collections.ts';
import { stampOf } from '../../shared/files.ts';
import { joinLines } from '../../shared/text.ts';
import { configWarning, type HookContext } from '../hook-context.ts';

interface StopState {
  /** Stands for the changed files as the last check left them. */
  checked?: string;
  /** What that check found. */
  problems?: TurnReport['problems'];
  turn?: string;
  /** How often the agent was sent back in this turn. */
  reports: number;
}

const MAX_REPORTS = 3;

/** Checks the turn's work, and sends the agent back to mend it, a few times at most. */
export async function stop(event: Stop, context: HookContext): Promise<Verdict> {
  const topic = `stop${event.subagent ? `-${digest(event.subagent)}` : ''}`;
  const store = sessionStore<StopState>(context.checkout, event.session, topic);
  const last = store.read();
  const { report, checked } = await checkIfChanged(event, context, last);
  const reports = countReports(event, report, last);
  const remembered = store.write({ checked, problems: report.problems, turn: event.turn, reports });

  const toUser = joinLines(configWarning(context), report.notice);
  if (reports === 0) return { toUser };
  const givesUp = remembered ? reports > MAX_REPORTS : event.continued;
  return givesUp ? letEnd(report, toUser) : sendBack(report, toUser);
}

/** Runs the checks, unless nothing has changed since the last Stop. */
async function checkIfChanged(
  event: Stop,
  context: HookContext,
  { checked, problems }: Partial<StopState>,
): Promise<{ report: TurnReport; checked: string }> {
  const status = await readStatus(context.checkout);
  // A check that could not run is tried again: the agent may have installed the tool since.
  if (checked !== undefined && !problems?.incomplete && checked === stateDigest(context, status)) {
    return { report: { problems: problems?.lasting ? problems : undefined }, checked };
  }
  const report = await (await import('../commands.ts')).checkTurn(event, context, status);
  return { report, checked: stateDigest(context, status) };
}

function stateDigest({ checkout, config }: HookContext, status: Status): string {
  const stamps = status.files.map(({ path }) => stampOf(join(checkout.root, path)));
  return digest(JSON.stringify([config, status.commit, status.files, stamps, unlistedConfigs(checkout)]));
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
    `hookwright found problems in the uncommitted changes. Fix them before you finish, or say why you cannot.\n${problems.text}`;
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
