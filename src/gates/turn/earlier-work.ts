import { join } from 'node:path';
import { mayAffectChecks } from '../../checks/project-jobs.ts';
import type { Checkout } from '../../git/checkout.ts';
import { emptyTree, git, resolveObject } from '../../git/git.ts';
import { linkStatOf, readText } from '../../shared/files.ts';
import { withIndexCopy } from '../../snapshot/index-copy.ts';

const MAX_BYTES = 2 * 1024 * 1024;

/**
 * HEAD with these files as they are on disk: the project as the user left it before the session. Undefined when one
 * holds a secret, which must not be copied.
 */
export async function treeWithEarlierWork(checkout: Checkout, paths: string[]): Promise<string | undefined> {
  const { findSecrets } = await import('../../secrets/find.ts');
  const read = paths.filter(
    (path) => mayAffectChecks(path) && (linkStatOf(join(checkout.root, path))?.size ?? 0) <= MAX_BYTES,
  );
  if (read.some((path) => findSecrets(readText(join(checkout.root, path)) ?? '', path).length > 0)) return undefined;
  const head = (await resolveObject(checkout, 'HEAD')) ?? (await emptyTree(checkout));
  return withIndexCopy(checkout, join(checkout.gitDir, 'index'), async (options) => {
    await git(checkout, ['read-tree', head], options);
    const input = read.map((path) => `${path}\0`).join('');
    await git(checkout, ['update-index', '--add', '--remove', '--replace', '-z', '--stdin'], { ...options, input });
    return (await git(checkout, ['write-tree'], options)).trim();
  });
}
