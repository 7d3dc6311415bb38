import { shallowCommits } from '../git/changes.ts';
import type { Checkout } from '../git/checkout.ts';
import { git, resolveObject } from '../git/git.ts';
import { UserError } from '../shared/errors.ts';

export interface PastCommit {
  commit: string;
  parents: string[];
  subject: string;
}

export interface History {
  /** Oldest first. */
  commits: PastCommit[];
  notes: string[];
}

/** The last commits of the current branch, along first parents. */
export async function recentHistory(checkout: Checkout, count: number): Promise<History> {
  if (!(await resolveObject(checkout, 'HEAD^{commit}'))) {
    throw new UserError(checkout.root, 'has no commits to replay', 'Make a commit, then try again.');
  }
  const format = ['--encoding=UTF-8', '--format=%x00%H%x00%P%x00%s'];
  const listed = await git(checkout, ['rev-list', '--first-parent', `--max-count=${count}`, ...format, 'HEAD', '--']);
  const found = [...listed.matchAll(/\0(\w+)\0([\w ]*)\0([^\n]*)/g)].map(
    ([, commit = '', parents = '', subject = '']): PastCommit => ({
      commit,
      parents: parents.split(' ').filter(Boolean),
      subject,
    }),
  );
  // Where a shallow history ends, a commit would look as if it added every file.
  const shallow = shallowCommits(checkout);
  const commits = found.filter(({ commit }) => !shallow.has(commit)).reverse();
  if (commits.length === found.length) return { commits, notes: [] };

  const deepen = `Run "git fetch --deepen=${count - commits.length}"`;
  if (commits.length === 0) {
    throw new UserError(
      checkout.root,
      'is a shallow clone that lacks the parent of HEAD',
      `${deepen}, then try again.`,
    );
  }
  return {
    commits,
    notes: [`This shallow clone can replay only ${commits.length} of ${count}. ${deepen} for the rest.`],
  };
}
