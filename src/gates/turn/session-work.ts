import type { Stop } from '../../agents/types.ts';
import type { ConfiguredCheckout } from '../../config/load.ts';
import { changedPaths, type FileChange } from '../../git/changes.ts';
import { filesOfSession } from '../../journal/owners.ts';
import type { Owner } from '../../journal/types.ts';
import { subagentStore } from '../../session/activity.ts';

/** The uncommitted changes, by whether the agent that stops answers for them. */
export interface SessionWork {
  own: FileChange[];
  /** By the path of each of those. */
  owners: Map<string, Owner>;
  /** The paths that the user or another agent has changed. */
  others: Set<string>;
}

export function sortChanges(event: Stop, context: ConfiguredCheckout, all: FileChange[]): SessionWork {
  const claimed = filesOf(event, context);
  // A session that moves someone else's file answers for its absence from the old place.
  const vacated = all.flatMap(({ path, oldPath, oldBlobs }): FileChange[] =>
    oldPath && claimed.has(oldPath) && !claimed.has(path) ? [{ path: oldPath, mode: '000000', oldBlobs }] : [],
  );
  const changes = [...all, ...vacated];
  const owners = new Map(
    changes.flatMap(({ path }) => (claimed.has(path) ? [[path, claimed.get(path) as Owner]] : [])),
  );
  return {
    own: changes.filter(({ path }) => owners.has(path)),
    owners,
    others: new Set(changedPaths(changes.filter(({ path }) => !owners.has(path))).filter((path) => !owners.has(path))),
  };
}

/** A subagent answers for its own part of the session's files. One that no event has named cannot be told apart. */
function filesOf({ session, subagent }: Stop, context: ConfiguredCheckout): Map<string, Owner> {
  const files = filesOfSession(context, session);
  if (!subagent) return files;
  const part = [...files].filter(([, owner]) => owner.subagent === subagent);
  return part.length > 0 || subagentStore(context.checkout, session, subagent).read().started ? new Map(part) : files;
}
