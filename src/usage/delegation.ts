import type { GitHook } from '../config/git-hooks.ts';
import type { Checkout } from '../git/checkout.ts';
import { askGit, nulSeparated } from '../git/git.ts';
import { filesOnDisk, foldersOf } from '../project/folders.ts';
import { cachedReading } from './cache.ts';
import { findDelegations } from './read/index.ts';
import { matchesAll } from './scope.ts';
import type { Delegation, OwnSteps } from './types.ts';

/** The checks that the project's own steps will run for this commit or push, going by its files as they are now. */
export async function loadDelegations(checkout: Checkout, hook: GitHook, steps: OwnSteps): Promise<Delegation[]> {
  const folders = foldersOf(filesOnDisk(checkout.root));
  const subject = JSON.stringify([hook, steps]);
  const delegations = cachedReading(checkout, folders, subject, (reader) => findDelegations(reader, hook, steps));
  const needsTrigger = ({ projectKey, triggers }: Delegation): boolean => Boolean(projectKey) && triggers.length > 0;
  if (!delegations.some(needsTrigger)) return delegations;
  const range = hook === 'pre-commit' ? ['--cached'] : ['@{push}', 'HEAD'];
  const diff = ['diff', '--name-only', '-z', '--diff-filter=ACMR', ...range, '--'];
  const changed = nulSeparated((await askGit(checkout, diff, { index: process.env.GIT_INDEX_FILE })) ?? '');
  return delegations.filter((each) => !needsTrigger(each) || changed.some((path) => matchesAll(each.triggers, path)));
}

/**
 * Whether the project's own hook makes this check. `path` is a file, or a folder with a final slash for a check of the
 * whole.
 */
export function delegationCovers(
  { scope, fileKey, projectKey, except }: Delegation,
  path: string,
  key: string,
): boolean {
  if (path.endsWith('/')) return key === projectKey && !except?.has('/');
  return key === fileKey && !except?.has(path) && matchesAll(scope, path);
}
