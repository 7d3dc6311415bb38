import { join } from 'node:path';
import type { Stop, Verdict } from '../../agents/types.ts';
import type { TurnReport } from '../../gates/turn/gate.ts';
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

export async function stop(event: Stop, context: HookContext): Promise<Verdict> {
  const { checkout, config } = context;
  const store = sessionStore<StopState>(
    checkout,
    event.session,
    `stop${event.subagent ? `-${digest(event.subagent)}` : ''}`,
  );
  const last = store.read();
  const status = await readStatus(checkout);
  const state = (): string => {
    const stamps = status.files.map(({ path }) => stampOf(join(checkout.root, path)));
    return digest(JSON.stringify([config, status.commit, status.files, stamps, unlistedConfigs(checkout)]));
  };

  // A check that could not run is tried again: the agent may have installed the tool since.
  const unchanged = last.checked !== undefined && !last.problems?.incomplete && last.checked === state();
  const report: TurnReport = unchanged
    ? { problems: last.problems?.lasting ? last.problems : undefined }
    : await (await import('../commands.ts')).checkTurn(event, context, status);
  const { problems } = report;

  // Counted here, since the agent's own count starts again with every tool call.
  const gaveUp = (last.reports ?? 0) > MAX_REPORTS;
  const isNewTurn = !event.continued && (event.turn !== last.turn || gaveUp) && problems?.text !== last.problems?.text;
  const sendsBack = problems !== undefined || report.reminder !== undefined;
  const reports = sendsBack ? (isNewTurn ? 0 : (last.reports ?? 0)) + 1 : 0;
  const remembered = store.write({ checked: unchanged ? last.checked : state(), problems, turn: event.turn, reports });

  const toUser = joinLines(configWarning(context), report.notice);
  if (!sendsBack) return { toUser };
  const { rules, files } = problems ?? {};
  if (remembered ? reports > MAX_REPORTS : event.continued) {
    return {
      toUser: joinLines(
        problems && `hookwright: the turn ends with these problems unresolved.\n${problems.text}`,
        toUser,
      ),
      rules,
      files,
    };
  }
  const request =
    problems &&
    `hookwright found problems in the uncommitted changes. Fix them before you finish, or say why you cannot.\n${problems.text}`;
  return {
    decision: 'block',
    toModel: joinLines(request, report.reminder),
    toUser: joinLines(problems?.secrets, toUser),
    rules,
    files,
  };
}
