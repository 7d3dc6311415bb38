import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { FileChange } from '../git/changes.ts';
import type { Checkout } from '../git/checkout.ts';
import { NO_HOOKS } from '../git/config-hooks.ts';
import { linkFilterKeys } from '../git/filters.ts';
import { type GitOptions, git } from '../git/git.ts';
import { linkStatOf, removePath } from '../shared/files.ts';
import { type Lock, tryLock } from '../shared/lock.ts';
import { endProcessTree } from '../shared/process-tree.ts';
import { removeFormerTrees, treeFolder } from './ancestors.ts';
import { catchUpIndex, checkOutDifference, checkOutFully, recordLastRun, type SnapshotGit } from './check-out.ts';
import { watchDecrypted } from './decrypted.ts';
import { provideDependencies } from './dependencies.ts';
import { withEarlierBuild } from './earlier-build.ts';
import { writeHead } from './head.ts';
import { COMMITTED_LINE_ENDS } from './line-ends.ts';
import { removeCopies } from './links.ts';
import { removeLocalConfigs } from './local-configs.ts';
import { snapshotFolder } from './location.ts';
import { linkNeighboursNear } from './neighbours.ts';
import { linkPackagesNear } from './packages.ts';
import type { Site } from './site.ts';
import { siteAt } from './site.ts';
import type { ToolRun } from './tool-run.ts';

/** One git tree as files. It is kept between runs, so that only what changed is written again. */
export interface Snapshot extends Site {
  tree: string;
  /** Makes git commands act on the snapshot and its own index. */
  gitOptions: GitOptions;
  /** Brings in what the tools need besides tracked files: installed packages and generated files. */
  prepareFor(runs: ToolRun[]): Promise<void>;
}

export interface Content {
  tree: string;
  /** What HEAD is to a step that calls git. By default, what it is in the checkout. */
  commit?: string;
  /** Given by a caller that changes no other files and leaves the snapshot's index alone, which saves time in a large tree. */
  touches?: FileChange[];
}

/** Settings of the real checkout that must not apply here. Filters do. */
const ISOLATION = [
  'core.sparseCheckout=false',
  'core.splitIndex=false',
  'core.fsmonitor=false',
  'core.untrackedCache=false',
  'core.ignoreStat=false',
  'core.checkStat=default',
  'core.safecrlf=false',
  // A snapshot lies deeper than the checkout, and git for Windows stops at 260 characters without it.
  'core.longpaths=true',
  ...NO_HOOKS,
  'index.sparse=false',
  'submodule.recurse=false',
];

/** In the git folder of a snapshot. One without it was made by a version that converted line ends, and is made anew. */
const UNCONVERTED_MARK = 'unconverted';

/** Checks out a tree in a snapshot that no other run is using, and does the work there. */
export async function withSnapshot<Result>(
  { checkout, config, signal }: Pick<Site, 'checkout' | 'config' | 'signal'>,
  purpose: 'tip' | 'base' | 'fix',
  content: Content,
  work: (snapshot: Snapshot) => Promise<Result>,
): Promise<Result> {
  const { tree, commit, touches } = content;
  const { slot, lock } = claimSlot(snapshotFolder(checkout), purpose);
  let watching: ReturnType<typeof watchDecrypted> | undefined;
  try {
    if (lock.abandonedBy) endProcessTree(`${lock.abandonedBy}.`);
    const gitOptions = prepareSlot(checkout, slot);
    const site = siteAt(checkout, config, gitOptions.workTree, join(slot, 'cache'));
    watching = watchDecrypted({ ...site, gitOptions });
    const [decrypts, extent] = await Promise.all([watching, checkOut(checkout, content, gitOptions, lock)]);
    if (decrypts) {
      // The files that the last run has removed are no part of the difference.
      if (extent === 'difference') await checkOutFully(checkout, tree, gitOptions);
      linkFilterKeys(checkout, join(site.dir, '.git'));
    }

    let provided: Promise<void> | undefined;
    const snapshot: Snapshot = {
      ...site,
      signal,
      tree,
      gitOptions,
      withEarlierBuild: (...args) => withEarlierBuild(snapshot, ...args),
      async prepareFor(runs) {
        if (!provided && runs.some((run) => !run.standalone)) {
          const headWritten = writeHead(snapshot, commit);
          const caughtUp = extent === 'difference' ? catchUpIndex(checkout, tree, gitOptions) : Promise.resolve();
          provided = Promise.all([headWritten, caughtUp]).then(() => provideDependencies(snapshot, runs));
        }
        if (provided) return provided;
        linkPackagesNear(snapshot, runs);
        linkNeighboursNear(snapshot, runs);
      },
    };
    const result = await work(snapshot);
    if (touches && !provided && !decrypts) recordLastRun(tree, touches, gitOptions);
    return result;
  } finally {
    await (await watching)?.();
    removeCopies(treeFolder(slot, checkout.root));
    lock.release();
  }
}

/** Readies the slot's snapshot for a checkout, or makes a new one. Gives the options that point git at it. */
function prepareSlot({ root, commonDir }: Checkout, slot: string): SnapshotGit {
  const dir = treeFolder(slot, root);
  const index = join(dir, '.git', 'index');
  removePath(`${index}.lock`);
  if (linkStatOf(index) && linkStatOf(join(dir, '.git', UNCONVERTED_MARK))) removeLocalConfigs(dir);
  else {
    removeFormerTrees(slot, root);
    createEmpty(dir, commonDir);
  }
  return { workTree: dir, index, config: [...ISOLATION, ...COMMITTED_LINE_ENDS], env: { GIT_LFS_SKIP_SMUDGE: '1' } };
}

/** Writes the tree's files, and tells how much it checked out. If that fails, it starts over from an empty snapshot. */
async function checkOut(
  checkout: Checkout,
  { tree, touches }: Content,
  options: SnapshotGit,
  { abandonedBy }: Lock,
): Promise<'difference' | 'all'> {
  try {
    // A run that was killed may have written files that the snapshot's index does not know.
    if (abandonedBy) await git(checkout, ['clean', '-ffdxq'], options);
    else if (touches && (await checkOutDifference(checkout, tree, touches, options))) return 'difference';
    await checkOutFully(checkout, tree, options);
  } catch {
    createEmpty(options.workTree, checkout.commonDir);
    await checkOutFully(checkout, tree, options);
  }
  return 'all';
}

function claimSlot(folder: string, purpose: string): { slot: string; lock: Lock } {
  for (let number = 1; ; number++) {
    const slot = join(folder, `${purpose}-${number}`);
    const lock = tryLock(join(slot, 'lock'));
    if (lock) return { slot, lock };
  }
}

/**
 * Makes an empty snapshot. With a git folder of its own, tools honour ignore files and scripts can call `git ls-files`.
 */
function createEmpty(dir: string, commonDir: string): void {
  removePath(dir);
  mkdirSync(join(dir, '.git'), { recursive: true });
  writeFileSync(join(dir, '.git', UNCONVERTED_MARK), '');
  writeFileSync(join(dir, '.git', 'commondir'), `${commonDir}\n`);
  writeFileSync(join(dir, '.git', 'HEAD'), 'ref: refs/heads/hookwright-snapshot\n');
}
