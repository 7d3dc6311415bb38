import { isNullId, shallowCommits } from '../../git/changes.ts';
import type { Checkout } from '../../git/checkout.ts';
import { askGit, git } from '../../git/git.ts';
import { unique } from '../../shared/collections.ts';
import { splitLines } from '../../shared/text.ts';

export interface PushedTip {
  /** The ref on the remote, without `refs/heads/`. */
  name: string;
  commit: string;
  /** The commits that the remote does not have yet. */
  newCommits: string[];
  /** The remote's commits that those grow from, nearest first. */
  bases: string[];
}

const MAX_BASES = 3;

/** One line of what git gives pre-push, with the commits that it names, where we have them. */
interface RefUpdate {
  ref: string;
  local?: string;
  onRemote?: string;
}

/** The commits that a push brings, by ref. Deletions, and tips that the remote already has, need no check. */
export async function pushedTips(checkout: Checkout, remote: string, input: string): Promise<PushedTip[]> {
  const updates = await readUpdates(checkout, input);
  const known = unique([
    ...updates.flatMap(({ onRemote }) => onRemote ?? []),
    ...(await trackedCommits(checkout, remote)),
  ]);
  const shallow = shallowCommits(checkout);
  const isBase = (row: string): boolean => row.startsWith('-') || shallow.has(row);
  const distinct = unique(updates.flatMap(({ local }) => local ?? []));
  // Of hundreds of tags, most name commits that the remote has.
  const pending = new Set(distinct.length > 1 ? await listUnsent(checkout, distinct, known, []) : distinct);

  const tips: PushedTip[] = [];
  for (const { ref, local: commit, onRemote } of updates) {
    if (!commit || !pending.delete(commit)) continue;
    const listed = await listUnsent(checkout, [commit], known, ['--boundary']);
    const newCommits = listed.filter((row) => !isBase(row));
    const bases = unique([...listed.filter(isBase).map((row) => row.replace('-', '')), onRemote ?? []].flat());
    if (newCommits.length > 0) {
      tips.push({ name: ref.replace(/^refs\/heads\//, ''), commit, newCommits, bases: bases.slice(0, MAX_BASES) });
    }
  }
  return tips;
}

async function readUpdates(checkout: Checkout, input: string): Promise<RefUpdate[]> {
  // The first field may hold spaces, as in "HEAD@{1 day ago}".
  const rows = splitLines(input)
    .filter((line) => line.trim())
    .map((line) => line.trim().split(' ').slice(-3) as [string, string, string]);
  const commits = await commitsOf(
    checkout,
    rows.flatMap(([localId, , remoteId]) => [localId, remoteId]),
  );
  return rows.map(([localId, ref, remoteId]) => ({
    ref,
    local: commits.get(localId),
    onRemote: commits.get(remoteId),
  }));
}

async function listUnsent(checkout: Checkout, tips: string[], known: string[], flags: string[]): Promise<string[]> {
  const input = `${[...tips, ...known.map((id) => `^${id}`)].join('\n')}\n`;
  return splitLines(await git(checkout, ['rev-list', ...flags, '--stdin'], { input })).filter(Boolean);
}

/** The commit that each name stands for, where it is one that we have. */
async function commitsOf(checkout: Checkout, names: string[]): Promise<Map<string, string>> {
  const asked = unique(names).filter((name) => !isNullId(name));
  const input = asked.map((name) => `${name}^{commit}\n`).join('');
  const answers = splitLines(await git(checkout, ['cat-file', '--batch-check=%(objectname)'], { input }));
  return new Map(
    asked.flatMap((name, at) => (/^[0-9a-f]+$/.test(answers[at] ?? '') ? [[name, answers[at] as string]] : [])),
  );
}

/** What this remote had at the last fetch. A push by address counts for the remote that has that address. */
async function trackedCommits(checkout: Checkout, remote: string): Promise<string[]> {
  const addresses = splitLines(
    (await askGit(checkout, ['config', '--get-regexp', '^remote\\..*\\.(push)?url$'])) ?? '',
  );
  const sameAddress = addresses.flatMap((row) => {
    const [, name, address] = /^remote\.(.+?)\.(?:push)?url (.*)/.exec(row) ?? [];
    return address === remote ? (name as string) : [];
  });
  const folders = [remote, ...sameAddress].map((name) => `refs/remotes/${name}/`);
  return splitLines(await git(checkout, ['for-each-ref', '--format=%(objectname)', ...folders])).filter(Boolean);
}
