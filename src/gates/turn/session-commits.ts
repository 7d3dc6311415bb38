import { shallowCommits } from '../../git/changes.ts';
import type { Checkout } from '../../git/checkout.ts';
import { askGit } from '../../git/git.ts';
import { activityStore } from '../../session/activity.ts';
import { baselineStore } from '../../session/baseline.ts';
import { splitLines } from '../../shared/text.ts';

export interface SessionCommits {
  /** Made while one of the session's calls ran. */
  own: string[];
  others: string[];
}

const MAX_LOG_ENTRIES = 1000;
/** How HEAD's log words a new commit, as against a move to one that came from elsewhere. */
const MAKES_COMMIT =
  /^(?:commit|cherry-pick|revert|am)\b|^(?:rebase|pull)[^:]*\((?:pick|reword|edit|squash|fixup|continue)\):|: Merge made by/;

/** The commits that were made in this worktree since the session began, and that a ref still has. */
export async function commitsOfSession(checkout: Checkout, session: string): Promise<SessionCommits> {
  const { committing = [] } = activityStore(checkout, session).read();
  const { head, at = committing[0]?.[0] } = baselineStore(checkout, session).read();
  if (at === undefined) return { own: [], others: [] };
  const seconds = (time: number): number => Math.floor(time / 1000);

  const format = ['--no-show-signature', '--date=unix', '--format=%H %gd %gs'];
  const log = await askGit(checkout, ['log', '--walk-reflogs', `-${MAX_LOG_ENTRIES}`, ...format, 'HEAD', '--']);
  const made = splitLines(log ?? '').flatMap((line) => {
    const [, id = '', time, action = ''] = /^(\w+) \S*\{(\d+)\} (.*)/.exec(line) ?? [];
    return Number(time) >= seconds(at) && MAKES_COMMIT.test(action) ? { id, time: Number(time) } : [];
  });
  if (made.length === 0) return { own: [], others: [] };

  const range = ['HEAD', '--branches', '--tags', '--remotes', ...(head ? [`^${head}`] : [])];
  const kept = await askGit(checkout, ['rev-list', '--ignore-missing', `--max-age=${seconds(at)}`, ...range, '--']);
  const [reachable, shallow] = [new Set(splitLines(kept ?? '')), shallowCommits(checkout)];
  const commits: SessionCommits = { own: [], others: [] };
  for (const { id, time } of made.filter(({ id }) => reachable.has(id) && !shallow.has(id))) {
    const isOwn = committing.some(([start, end]) => time >= seconds(start) && time <= seconds(end));
    commits[isOwn ? 'own' : 'others'].push(id);
  }
  return commits;
}
