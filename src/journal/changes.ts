import { nameOf } from '../shared/paths.ts';
import { byPath, hasSameContent, observe } from './observe.ts';
import type { Change, Entry, JournalContext, OpenCall } from './types.ts';

/**
 * How the work tree differs from what it was before a call. `current` are the files that have uncommitted changes now.
 * One that was last written before `startedAt` is not the call's doing.
 */
export function changesSince(context: JournalContext, call: OpenCall, current: Entry[], startedAt: number): Change[] {
  const [before, listed] = [byPath(call.before), byPath(current)];
  const unlisted = call.before.filter(({ path }) => !listed.has(path));
  const changes = [...current, ...observe(context, unlisted, before)]
    .map(
      (after): Change => ({
        path: after.path,
        before: before.get(after.path),
        after,
        isClean: !listed.has(after.path),
      }),
    )
    .filter(
      ({ before, after }) => !before || !hasSameContent(before, after) || before.version?.mode !== after.version?.mode,
    );

  // Files keep their times when their folder is moved.
  const vanished = new Set(changes.flatMap(({ path, after }) => (after.version ? [] : nameOf(path))));
  return changes.filter(({ path, after }) => (after.changedAt ?? startedAt) >= startedAt || vanished.has(nameOf(path)));
}
