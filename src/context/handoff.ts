import { join } from 'node:path';
import type { SessionEnd } from '../agents/types.ts';
import type { ConfiguredCheckout } from '../config/load.ts';
import type { Checkout } from '../git/checkout.ts';
import { askGit } from '../git/git.ts';
import { readState, writeState } from '../git/state.ts';
import { readStatus } from '../git/status.ts';
import { baselineStore } from '../session/baseline.ts';
import { stampOf } from '../shared/files.ts';
import { clip, joinLines, printable } from '../shared/text.ts';
import type { Section } from './fit.ts';
import { describeBranch } from './git-state.ts';

interface Handoff {
  session: string;
  ended: string;
  text: string;
  /** The session that it was given to. It is not passed on to a third. */
  readBy?: string;
}

const FILE = 'handoff.json';
const MAX_LISTED = 10;

/** Notes what this session did, for the next one in this checkout. */
export async function writeHandoff(checkout: Checkout, { session, lastReply }: SessionEnd): Promise<void> {
  const { head, dirty = {} } = baselineStore(checkout, session).read();
  const [status, commits] = await Promise.all([
    readStatus(checkout),
    head && askGit(checkout, ['log', `-${MAX_LISTED}`, '--no-show-signature', '--format=%h %s', `${head}..HEAD`, '--']),
  ]);
  const files = status.files
    .map(({ path }) => path)
    .filter((path) => dirty[path] !== stampOf(join(checkout.root, path)));
  const reply = lastReply?.()?.trim();
  // A session that did nothing must not replace the note of one that did.
  if (!commits && files.length === 0 && !reply) return;

  const { redactSecrets } = await import('../secrets/find.ts');
  const list = (items: string[]): string =>
    items
      .slice(0, MAX_LISTED)
      .map((item) => clip(printable(redactSecrets(item)), 100))
      .join('; ');
  const text = joinLines(
    describeBranch(status),
    commits && `It committed: ${list(commits.split('\n'))}`,
    files.length > 0 &&
      `It left uncommitted: ${list(files)}${files.length > MAX_LISTED ? `; ${files.length - MAX_LISTED} more` : ''}`,
    reply && `Its last words: ${clip(redactSecrets(reply), 1000)}`,
  );
  writeState(checkout, FILE, { session, ended: new Date().toISOString(), text });
}

/** The last session's note, for the first session that asks. */
export function handoffSections({ checkout, config }: ConfiguredCheckout, session: string): Section[] {
  const note = config.agent.handoff ? readState<Handoff>(checkout, FILE) : {};
  if (typeof note.text !== 'string' || note.session === session || (note.readBy ?? session) !== session) return [];
  writeState(checkout, FILE, { ...note, readBy: session });
  return [{ title: `Handoff from the last session, which ended ${note.ended}`, text: note.text }];
}
