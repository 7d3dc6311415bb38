import type { Checkout } from '../git/checkout.ts';
import { askGit } from '../git/git.ts';
import { operationInProgress } from '../git/operation.ts';
import type { Status } from '../git/status.ts';
import { sessionStore } from '../session/store.ts';
import { clip, plural, printable } from '../shared/text.ts';

const MAX_FILES = 10;
const MAX_LINE = 100;

export async function recentCommits(checkout: Checkout): Promise<string[]> {
  const log = await askGit(checkout, ['log', '-5', '--no-show-signature', '--format=%h %s']);
  return log ? log.split('\n') : [];
}

export function describeBranch({ branch, commit, upstream, distance }: Status): string {
  if (!branch) return `Detached HEAD at ${commit?.slice(0, 8)}.`;
  const name = `Branch ${shown(branch)}`;
  if (!commit) return `${name}, no commits yet.`;
  if (!upstream) return `${name}, no upstream.`;
  if (!distance) return `${name}; its upstream ${shown(upstream)} is gone.`;
  const { ahead, behind } = distance;
  return `${name}, ${ahead + behind === 0 ? 'level with' : `${ahead} ahead and ${behind} behind`} ${shown(upstream)}.`;
}

export function describeOperation(checkout: Checkout, { files }: Status): string[] {
  const operation = operationInProgress(checkout);
  const conflicts = files.filter(({ code }) => /U|AA|DD/.test(code)).length;
  return operation
    ? [`A ${operation} is in progress${conflicts > 0 ? `, with conflicts in ${plural(conflicts, 'file')}` : ''}.`]
    : [];
}

export function describeGit(checkout: Checkout, status: Status, commits: string[]): string[] {
  const { files } = status;
  const listed = files.slice(0, MAX_FILES).map(({ code, path }) => `  ${code} ${shown(path)}`);
  return [
    describeBranch(status),
    ...describeOperation(checkout, status),
    ...(commits.length > 0 ? ['Last commits:', ...commits.map((commit) => `  ${shown(commit)}`)] : []),
    files.length === 0 ? 'No uncommitted changes.' : `Uncommitted changes in ${plural(files.length, 'file')}:`,
    ...listed,
    ...(files.length > MAX_FILES ? [`  … ${files.length - MAX_FILES} more not shown (git status)`] : []),
  ];
}

function shown(text: string): string {
  return clip(printable(text), MAX_LINE);
}

/** One line on git, unless the session has already been told just that. */
export function gitStateIfChanged(checkout: Checkout, session: string, status: Status): string | undefined {
  const at = status.branch && status.commit ? [`At ${status.commit.slice(0, 8)}.`] : [];
  const parts = [
    describeBranch(status),
    ...at,
    ...describeOperation(checkout, status),
    `${plural(status.files.length, 'uncommitted file')}.`,
  ];
  const line = `Git: ${parts.join(' ')}`;
  const store = sessionStore<{ line: string }>(checkout, session, 'git-state');
  if (store.read().line === line) return undefined;
  store.write({ line });
  return line;
}
