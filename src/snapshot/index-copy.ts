import { copyFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import type { Checkout } from '../git/checkout.ts';
import { NO_HOOKS } from '../git/config-hooks.ts';
import { git } from '../git/git.ts';
import { listFolder, removePath, statOf } from '../shared/files.ts';
import { isRunning } from '../shared/lock.ts';
import { snapshotFolder } from './location.ts';

/** Gives the work a throwaway copy of an index, for git commands that lock and rewrite the one that they are given. */
export async function withIndexCopy<Result>(
  checkout: Checkout,
  index: string,
  work: (options: { index: string; config: string[] }) => Promise<Result>,
): Promise<Result> {
  const folder = snapshotFolder(checkout);
  removeAbandonedCopies(folder);
  const copy = join(folder, `index-${process.pid}`);
  copyIndex(index, copy);
  try {
    return await work({
      index: copy,
      config: ['core.splitIndex=false', ...NO_HOOKS, 'core.safecrlf=false'],
    });
  } finally {
    removePath(copy);
  }
}

function removeAbandonedCopies(folder: string): void {
  for (const name of listFolder(folder)) {
    const owner = Number(/^index-(\d+)/.exec(name)?.[1]);
    if (owner && (owner === process.pid || !isRunning(owner))) removePath(join(folder, name));
  }
}

function copyIndex(index: string, copy: string): void {
  const stat = statOf(index);
  if (!stat) return;
  copyFileSync(index, copy);
  // Git compares this time with each entry's, to know which files it must read again.
  utimesSync(copy, stat.atime, Math.floor(stat.mtimeMs / 1000));
}

/** Stores the work tree as a git tree, and gives its id. The user's index stays as it is. */
export function workTreeAsTree(checkout: Checkout): Promise<string> {
  return withIndexCopy(checkout, join(checkout.gitDir, 'index'), async (options) => {
    await git(
      checkout,
      ['add', '--all', '--', '.', ':(exclude,glob)**/node_modules', ':(exclude,glob)**/node_modules/**'],
      {
        ...options,
        env: { GIT_LITERAL_PATHSPECS: undefined },
      },
    );
    return (await git(checkout, ['write-tree'], options)).trim();
  });
}
