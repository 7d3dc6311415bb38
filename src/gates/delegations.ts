import { untrackedFiles } from '../git/changes.ts';
import type { Checkout } from '../git/checkout.ts';
import { git, nulSeparated } from '../git/git.ts';
import type { Delegation } from '../usage/types.ts';

const SOURCE = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro|pyi?|go|rs|rb)$|tsconfig[^/]*\.json$/;

/** Narrows what is left to the project's own steps. They read the disk, so they cannot judge files that differ in `content`. */
export async function limitToFilesOnDisk(
  checkout: Checkout,
  delegations: Delegation[],
  content: { index: string } | { tree: string },
): Promise<Delegation[]> {
  if (delegations.length === 0) return [];
  const options = 'index' in content ? content : {};
  const diff = [
    'diff',
    '--name-only',
    '-z',
    '--no-renames',
    '--no-relative',
    ...('tree' in content ? [content.tree] : []),
    '--',
  ];
  const [changed, untracked] = await Promise.all([
    git(checkout, diff, options).then(nulSeparated),
    untrackedFiles(checkout, options),
  ]);
  const sources = [...changed, ...untracked].filter((path) => SOURCE.test(path));
  return delegations.map((delegation) => ({
    ...delegation,
    except: new Set([...changed, ...(sources.length > 0 ? ['/'] : [])]),
  }));
}
