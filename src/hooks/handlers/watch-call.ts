// Keeps the journal for the calls that may write. A fault here is told to the user, and never holds a call up.
import { join } from 'node:path';
import { keyOf, writesOf } from '../../agents/events.ts';
import type { AfterFailure, AfterTool, BeforeTool, Stop, Verdict } from '../../agents/types.ts';
import { mergeVerdicts } from '../../agents/verdicts.ts';
import type { Checkout } from '../../git/checkout.ts';
import { projectFile } from '../../git/project-file.ts';
import { beginCall, endCall } from '../../journal/calls.ts';
import { lossNotice, unsavedNotice } from '../../journal/notices.ts';
import type { Call, Loss, OpenCall } from '../../journal/types.ts';
import { settleCalls } from '../../journal/unended.ts';
import { groupBy, unique } from '../../shared/collections.ts';
import { errorMessage } from '../../shared/errors.ts';
import { pathWithin, realPath } from '../../shared/files.ts';
import { clip, joinLines, plural, shellWord } from '../../shared/text.ts';
import type { HookContext } from '../hook-context.ts';

type ToolEvent = BeforeTool | AfterTool | AfterFailure;

const MAX_TITLE = 2000;
const POPS_STASH = /\bgit(?:\.exe['"]?)?\s.{0,200}?\bstash\s+(?:pop|apply)\b/;

/** Saves the work before a call. `written` are the files that a command is seen to write. */
export function watchCall(event: BeforeTool, written: string[], context: HookContext): Promise<Verdict> {
  const fault = 'could not save the uncommitted work, so this call cannot be undone and Stop may not check it';
  return forEachCheckout(event, written, context, fault, async (checkout, call) => ({
    toUser: unsavedNotice(await beginCall({ ...context, checkout }, call)),
  }));
}

/** Notes what a call changed, and tells of work that it destroyed. */
export function finishCall(event: AfterTool | AfterFailure, context: HookContext): Promise<Verdict> {
  const fault = 'could not note what this call changed, so Stop may not check it';
  return forEachCheckout(event, [], context, fault, async (checkout, call) => {
    const here = { ...context, checkout };
    const loss = await endCall(here, call, { failed: event.kind === 'after-failure', durationMs: event.durationMs });
    // No event marks the end of what it does from here on.
    if (event.stillRuns) await beginCall(here, call);
    const notice = loss && lossNotice(loss, 'this call', undoCommand(loss, event.cwd, here));
    return notice ? { toModel: notice, toUser: notice, rules: ['lost-work'] } : {};
  });
}

/** Closes the calls of a turn that never reported their end, and gives what the user should know of them. */
export async function closeCalls({ session, subagent, cwd }: Stop, context: HookContext): Promise<string | undefined> {
  const isOfTurn = (call: OpenCall): boolean => call.session === session && (!subagent || call.subagent === subagent);
  try {
    const { losses, unclaimed } = await settleCalls(context, isOfTurn, true);
    return joinLines(
      ...losses.map((loss) => lossNotice(loss, 'a call that did not report its end', undoCommand(loss, cwd, context))),
      unclaimed > 0 &&
        `hookwright left ${plural(unclaimed, 'changed file')} unchecked. A call did not report its end, so the changes may be yours.`,
    );
  } catch (error) {
    return `hookwright could not note what this turn's unfinished calls changed.\n${errorMessage(error)}`;
  }
}

/** An edit belongs to the worktrees that hold its files, and any other call to the one that it runs in. */
async function forEachCheckout(
  event: ToolEvent,
  written: string[],
  { checkout }: HookContext,
  fault: string,
  work: (checkout: Checkout, call: Call) => Promise<Verdict>,
): Promise<Verdict> {
  try {
    const named = [...writesOf(event).map(({ path }) => path), ...written];
    const files = unique(named).flatMap((path) => projectFile(checkout, event.cwd, path) ?? []);
    const byRoot = groupBy(files, (file) => file.checkout.root);
    const checkouts =
      event.call.kind === 'write' ? [...byRoot.values()].flatMap(([file]) => file?.checkout ?? []) : [checkout];
    const pathsIn = ({ root }: Checkout): string[] => unique(byRoot.get(root)?.map(({ path }) => path) ?? []);
    return mergeVerdicts(
      ...(await Promise.all(checkouts.map((each) => work(each, describeCall(event, pathsIn(each)))))),
    );
  } catch (error) {
    return { toUser: `hookwright ${fault}.\n${errorMessage(error)}` };
  }
}

function describeCall(event: ToolEvent, paths: string[]): Call {
  const { session, subagent, call, failsSilently } = event;
  const title =
    call.kind === 'shell' ? call.command : call.kind === 'opaque' ? call.tool : `edit of ${paths.join(', ')}`;
  const traits = { isEdit: call.kind === 'write', popsStash: POPS_STASH.test(title), failsSilently };
  return { key: keyOf(event), session, subagent, title: clip(title, MAX_TITLE), paths, ...traits };
}

/** A command line that works in the folder that the agent is in. */
function undoCommand({ id }: Loss, cwd: string, { checkout, scripts }: HookContext): string {
  const isAtTop = realPath(cwd) === checkout.root;
  const entry = join(scripts, 'hookwright');
  const script = (isAtTop && pathWithin(checkout.root, entry)) || entry;
  const place = isAtTop ? [] : ['--cwd', checkout.root];
  return ['node', script, 'undo', id, '--yes', ...place].map(shellWord).join(' ');
}
