// Looks for a file that nothing else could stand in for.

import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { checkoutAt, findCheckout } from '../../git/checkout.ts';
import { isSafeCopy } from '../../secrets/secret-files.ts';
import { sessionsFiles } from '../../session/activity.ts';
import { isDeletable } from '../commands/temp-folders.ts';
import { isThrowawayName } from '../data/throwaway.ts';
import { entryAt, namesIn, pathWithin } from '../paths.ts';
import type { GuardContext } from '../types.ts';
import { isDatabase, isIrreplaceable, isOutputFile, isOutputFolder } from './remade.ts';
import type { Target } from './targets.ts';

const BACKUP = /(?:^|[/._-])(?:bak|backups?|old)(?:$|[/._-])/i;
const MAX_ENTRIES = 5000;
const MAX_COMPARED_BYTES = 1024 * 1024;
const sessions = new WeakMap<GuardContext, (file: string) => boolean>();

/** The first file of the target that is not empty, no output, not the agent's own and not a copy of another. */
export function onlyCopyIn({ path, takes }: Target, context: GuardContext): string | undefined {
  const pending = [path];
  for (const next of pending) {
    const entry = entryAt(next);
    if (isDeletable(next, context)) continue;
    if (entry?.isFile() && entry.size > 0 && takes(next) && isOnlyCopy(next, context)) return next;
    // A repository inside is judged by what git says of it.
    if (!entry?.isDirectory() || isOutputFolder(next) || entryAt(join(next, '.git'))) continue;
    pending.push(
      ...namesIn(next)
        .slice(0, Math.max(MAX_ENTRIES - pending.length, 0))
        .map((name) => join(next, name)),
    );
  }
  return undefined;
}

function isOnlyCopy(file: string, context: GuardContext): boolean {
  if (isDatabase(file) && isThrowawayName(basename(file))) return false;
  // Whoever made such a file, the user may have put something into it since.
  const isExpendable =
    !isIrreplaceable(file) && ((isMadeBySession(file, context) && !isLastBackup(file, context)) || isOutputFile(file));
  return !isExpendable && !twinsOf(file).some((twin) => hasSameBytes(file, twin));
}

/** Whether it is named as a backup, and is not just a spare beside its original. */
function isLastBackup(file: string, { root }: GuardContext): boolean {
  const original = file.replace(/\.(?:bak|backup|old)$/, '');
  return BACKUP.test(pathWithin(root, file) ?? file) && (original === file || !entryAt(original));
}

/** Files that it may be a mere copy of: its example, and the same file in the main checkout. */
function twinsOf(file: string): string[] {
  const folder = dirname(file);
  const examples = isIrreplaceable(file) ? namesIn(folder).filter(isSafeCopy) : [];
  const { root = '', mainRoot } = findCheckout(folder) ?? {};
  return [
    ...examples.map((name) => join(folder, name)),
    ...(mainRoot ? [join(mainRoot, pathWithin(root, file) ?? '')] : []),
  ];
}

export function hasSameBytes(file: string, other: string): boolean {
  const [entry, otherEntry] = [entryAt(file), entryAt(other)];
  if (!entry?.isFile() || !otherEntry?.isFile() || entry.size !== otherEntry.size || entry.size > MAX_COMPARED_BYTES)
    return false;
  try {
    return readFileSync(file).equals(readFileSync(other));
  } catch {
    return false;
  }
}

export function isMadeBySession(file: string, context: GuardContext): boolean {
  const { root, gitDir, session } = context;
  if (session === undefined) return false;
  const isOwn = sessions.get(context) ?? sessionsFiles(checkoutAt(root, gitDir), session);
  sessions.set(context, isOwn);
  return isOwn(file);
}
