// Which git tree the files in the checkout amount to. What is found there then holds for that tree.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { attributeOf } from '../git/attributes.ts';
import { untrackedFiles } from '../git/changes.ts';
import type { Checkout } from '../git/checkout.ts';
import { askGit, git, nulJoined, nulSeparated, quoted, runGit } from '../git/git.ts';
import { isInDependencies, readStatus } from '../git/status.ts';
import { linkStatOf, readText, removePath, stampOf, statOf } from '../shared/files.ts';
import { ignoredContent } from './ignored.ts';
import { withIndexCopy } from './index-copy.ts';

export interface TreeOnDisk {
  tree: string;
  /** False once any file has been written, also if it has its earlier text again. */
  isUntouched(): Promise<boolean>;
}

/** Whether the files on disk are exactly those of the index, so that a check needs no snapshot. */
export async function workTreeEqualsIndex(checkout: Checkout, index?: string): Promise<boolean> {
  if (checkout.rehearsal) return false;
  const [difference, untracked, isWhole] = await Promise.all([
    runGit(checkout, ['diff-files', '--quiet', '--ignore-submodules'], { index }),
    untrackedFiles(checkout, { index }),
    canStandForTree(checkout, index),
  ]);
  return difference.code === 0 && untracked.length === 0 && isWhole;
}

/** The tree that adding everything would give. Undefined where a snapshot of it would hold something else. */
export async function treeOnDisk(checkout: Checkout): Promise<TreeOnDisk | undefined> {
  const stamps = await stampsOfFiles(checkout);
  const [status, isWhole] = await Promise.all([readStatus(checkout, { brief: true }), canStandForTree(checkout)]);
  const paths = status.files.map(({ path }) => path).filter((path) => !isInDependencies(path));
  // A folder is listed when it is a repository of its own.
  if (!isWhole || paths.some((path) => path.endsWith('/'))) return undefined;
  if (await wouldBeCheckedOutOtherwise(checkout, paths)) return undefined;
  const tree = await treeWithFiles(checkout, paths);
  return tree ? { tree, isUntouched: async () => (await stampsOfFiles(checkout)) === stamps } : undefined;
}

/** Whether one of the files has a filter, or has LF on disk where the project has it checked out with CRLF. */
async function wouldBeCheckedOutOtherwise(checkout: Checkout, paths: string[]): Promise<boolean> {
  const [filters, eols] = await Promise.all([
    attributeOf(checkout, 'filter', paths),
    attributeOf(checkout, 'eol', paths),
  ]);
  const hasLineFeeds = (path: string): boolean => /(?<!\r)\n/.test(readText(join(checkout.root, path)) ?? '');
  return (
    filters.some((filter) => !/^un(?:specified|set)$/.test(filter)) ||
    paths.some((path, at) => eols[at] === 'crlf' && hasLineFeeds(path))
  );
}

/** The id of the index with these files as they are on disk. Nothing is stored, since a file may hold a secret. */
function treeWithFiles(checkout: Checkout, paths: string[]): Promise<string | undefined> {
  return withIndexCopy(checkout, join(checkout.gitDir, 'index'), async (options) => {
    const objects = `${options.index}-objects`;
    const stored = quoted(join(checkout.commonDir, 'objects'));
    const env = { GIT_OBJECT_DIRECTORY: objects, GIT_ALTERNATE_OBJECT_DIRECTORIES: stored };
    mkdirSync(objects);
    try {
      const update = ['update-index', '--add', '--remove', '--replace', '--info-only', '-z', '--stdin'];
      const { code } = await runGit(checkout, update, { ...options, env, input: nulJoined(paths) });
      return code === 0 ? await askGit(checkout, ['write-tree', '--missing-ok'], { ...options, env }) : undefined;
    } finally {
      removePath(objects);
    }
  });
}

async function stampsOfFiles(checkout: Checkout): Promise<string> {
  const list = ['ls-files', '-z', '--cached', '--others', '--exclude-standard', '--exclude=node_modules'];
  const paths = nulSeparated(await git(checkout, list)).sort();
  return paths.map((path) => path + stampOf(join(checkout.root, path))).join('\0');
}

async function canStandForTree(checkout: Checkout, index?: string): Promise<boolean> {
  const flags = await git(checkout, ['ls-files', '-z', '-v'], { index });
  // Git does not look at files marked assume-unchanged or skip-worktree.
  return !/(?:^|\0)[^H]/.test(flags) && !(await borrowsPackages(checkout));
}

/** Whether a worktree uses the main checkout's packages. Through them, the workspace's own would be that checkout's too. */
async function borrowsPackages(checkout: Checkout): Promise<boolean> {
  const { root, mainRoot } = checkout;
  if (mainRoot === undefined) return false;
  const { borrowed, packages, environments } = await ignoredContent(checkout);
  const isLink = (path: string): boolean => linkStatOf(path)?.isSymbolicLink() === true;
  const lacksPlugNPlay = !statOf(join(root, '.pnp.cjs')) && statOf(join(mainRoot, '.pnp.cjs')) !== undefined;
  return borrowed || lacksPlugNPlay || [...packages.values(), ...environments.values()].some(isLink);
}
