import { isNullId, shallowCommits } from '../../git/changes.ts';
import type { Checkout } from '../../git/checkout.ts';
import { askGit, git } from '../../git/git.ts';
import { commitsBeforeInstallation } from '../../git/installation-point.ts';
import { branchOf } from '../../git/refs.ts';
import { groupBy, unique } from '../../shared/collections.ts';
import { splitLines } from '../../shared/text.ts';
import type { Branches } from '../step-conditions.ts';

export interface PushedTip {
  /** The ref on the remote, without `refs/heads/`. */
  name: string;
  branches: Branches;
  commit: string;
  /** The commits that this remote does not have yet. */
  unsent: string[];
  /** Those of them that another remote has. */
  published: Set<string>;
  /** Whether it has commits that the push answers for: no remote has them, and they were made under our hooks. */
  isNew: boolean;
  /** The old commits that those grow from, nearest first. */
  bases: string[];
}

export interface Push {
  tips: PushedTip[];
  deleted: Branches;
}

export interface PushRequest {
  remote: string;
  /** What git gives pre-push. */
  input: string;
  /** Only what this remote has is old. */
  alone?: boolean;
}

const MAX_BASES = 3;

/** One line of what git gives pre-push, with the commits that it names, where we have them. */
interface RefUpdate {
  ref: string;
  isDeletion: boolean;
  local?: string;
  onRemote?: string;
}

/** Commits that follow from a tip and not from the known ones. */
interface Range {
  commits: string[];
  bases: string[];
  reachesRoot: boolean;
}

const NOTHING: Range = { commits: [], bases: [], reachesRoot: false };

/** What a push brings, by commit. */
export async function readPush(checkout: Checkout, { remote, input, alone }: PushRequest): Promise<Push> {
  const updates = await readUpdates(checkout, input);
  const sent = unique([
    ...updates.flatMap(({ onRemote }) => onRemote ?? []),
    ...(await trackedCommits(checkout, remote)),
  ]);
  const elsewhere = alone ? [] : await commitsUnder(checkout, ['refs/remotes/']);
  const anywhere = unique([...sent, ...elsewhere]);
  const byCommit = groupBy(
    updates.filter(({ local }) => local),
    ({ local }) => local as string,
  );
  const distinct = [...byCommit.keys()];
  // Of hundreds of tags, most name commits that the remote has.
  const pending = new Set(distinct.length > 1 ? await listCommits(checkout, distinct, sent, []) : distinct);

  const tips: PushedTip[] = [];
  for (const [commit, refs] of byCommit) {
    const unsent = pending.has(commit) ? await rangeOf(checkout, commit, sent) : NOTHING;
    const unpublished =
      unsent.commits.length > 0 && anywhere.length > sent.length ? await rangeOf(checkout, commit, anywhere) : unsent;
    const own = unpublished.reachesRoot && !alone ? await sinceInstallation(checkout, commit, anywhere) : unpublished;
    const isUnpublished = new Set(unpublished.commits);
    const replaced = refs.flatMap(({ onRemote }) => onRemote ?? []);
    tips.push({
      name: refs.map(({ ref }) => branchOf(ref) ?? ref)[0] as string,
      branches: refs.map(({ ref }) => branchOf(ref)),
      commit,
      unsent: unsent.commits,
      published: new Set(unsent.commits.filter((each) => !isUnpublished.has(each))),
      isNew: own.commits.length > 0,
      bases: unique([...(await withoutAncestors(checkout, own.bases)), ...replaced]).slice(0, MAX_BASES),
    });
  }
  return { tips, deleted: updates.filter(({ isDeletion }) => isDeletion).map(({ ref }) => branchOf(ref)) };
}

async function rangeOf(checkout: Checkout, tip: string, known: string[]): Promise<Range> {
  const shallow = shallowCommits(checkout);
  const rows = (await listCommits(checkout, [tip], known, ['--boundary', '--parents'])).map((row) => row.split(' '));
  const isBase = ([id = '']: string[]): boolean => id.startsWith('-') || shallow.has(id);
  const commits = rows.filter((row) => !isBase(row));
  return {
    commits: commits.map(([id]) => id as string),
    bases: rows.filter(isBase).map(([id = '']) => id.replace('-', '')),
    reachesRoot: commits.some((row) => row.length === 1),
  };
}

/** For a history that no remote has seen: the part that was made with our hooks in place. */
async function sinceInstallation(checkout: Checkout, tip: string, known: string[]): Promise<Range> {
  const earlier = await commitsOf(checkout, await commitsBeforeInstallation(checkout, tip));
  return rangeOf(checkout, tip, [...known, ...earlier.values()]);
}

/** A branch that has merged another many times meets it at many commits, of which the last says all. */
async function withoutAncestors(checkout: Checkout, commits: string[]): Promise<string[]> {
  if (commits.length < 2) return commits;
  const latest = await askGit(checkout, ['merge-base', '--independent', ...commits]);
  return commits.filter((commit) => latest?.includes(commit) ?? true);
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
    isDeletion: isNullId(localId),
    local: commits.get(localId),
    onRemote: commits.get(remoteId),
  }));
}

async function listCommits(checkout: Checkout, tips: string[], known: string[], flags: string[]): Promise<string[]> {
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
  return commitsUnder(
    checkout,
    [remote, ...sameAddress].map((name) => `refs/remotes/${name}/`),
  );
}

async function commitsUnder(checkout: Checkout, folders: string[]): Promise<string[]> {
  return splitLines(await git(checkout, ['for-each-ref', '--format=%(objectname)', ...folders])).filter(Boolean);
}
