// A linter's cache keeps a file's pass when what that imports has changed, so a snapshot must not carry one over.
import { join } from 'node:path';
import { type GitOptions, git, nulSeparated } from '../git/git.ts';
import { removePath } from '../shared/files.ts';
import type { Site } from './site.ts';

/** Where scripts put such caches. Those of the task runners hold builds, and stay. */
const PATHSPECS = [
  ':(glob)**/.cache/**',
  ':(glob)**/cache/eslint/**',
  ':(glob)**/*eslintcache*',
  ':(glob,exclude)**/.cache/turbo/**',
  ':(glob,exclude)**/.cache/nx/**',
];

/** Git lists no tracked file here and follows no link, so nothing in the checkout is touched. */
export async function removeLintCaches({ checkout, dir }: Site, options: GitOptions): Promise<void> {
  const env = { ...options.env, GIT_LITERAL_PATHSPECS: undefined };
  const listed = await git(checkout, ['ls-files', '-z', '--others', '--', ...PATHSPECS], { ...options, env });
  for (const path of nulSeparated(listed)) removePath(join(dir, path));
}
