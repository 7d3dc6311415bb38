import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { FileChange } from '../git/changes.ts';
import { type GitOptions, git } from '../git/git.ts';
import { linkStatOf, removePath } from '../shared/files.ts';
import { type Lock, tryLock } from '../shared/lock.ts';
import { endProcessTree } from '../shared/process-tree.ts';
import { removeFormerTrees, treeFolder } from './ancestors.ts';
import { catchUpIndex, checkOutDifference, checkOutFully, noteWhatIsLeft } from './check-out.ts';
import { provideDependencies } from './dependencies.ts';
import { withStoredLineEnds } from './line-ends.ts';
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

/** Settings of the real checkout that must not apply here. Filters and line-end conversion do. */
const ISOLATION = [
  'core.sparseCheckout=false',
  'core.splitIndex=false',
  'core.fsmonitor=false',
  'core.untrackedCache=false',
  'core.ignoreStat=false',
  'core.checkStat=default',
  'core.safecrlf=false',
  'core.hooksPath=/dev/null',
  'index.sparse=false',
  'submodule.recurse=false',
];

export async function withSnapshot<Result>(
  { checkout, config }: Pick<Site, 'checkout' | 'config'>,
  purpose: 'tip' | 'base' | 'fix',
  { tree, commit, touches }: Content,
  work: (snapshot: Snapshot) => Promise<Result>,
): Promise<Result> {
  const { slot, lock } = claimSlot(snapshotFolder(checkout), purpose);
  try {
    const dir = treeFolder(slot, checkout.root);
    const index = join(dir, '.git', 'index');
    if (lock.abandonedBy) endProcessTree(`${lock.abandonedBy}.`);
    removePath(`${index}.lock`);
    if (linkStatOf(index)) removeLocalConfigs(dir);
    else {
      removeFormerTrees(slot, checkout.root);
      create(dir, checkout.commonDir);
    }

    const gitOptions = { workTree: dir, index, config: ISOLATION, env: { GIT_LFS_SKIP_SMUDGE: '1' } };
    let partly = false;
    try {
      // A run that was killed may have written files that the snapshot's index does not know.
      if (lock.abandonedBy) await git(checkout, ['clean', '-ffdxq'], gitOptions);
      else if (touches) partly = await checkOutDifference(checkout, tree, touches, gitOptions);
      if (!partly) await checkOutFully(checkout, tree, gitOptions);
    } catch {
      create(dir, checkout.commonDir);
      await checkOutFully(checkout, tree, gitOptions);
    }

    let provided: Promise<void> | undefined;
    const snapshot: Snapshot = {
      ...siteAt(checkout, config, dir, join(slot, 'cache')),
      tree,
      gitOptions,
      asStored: (files, work) => withStoredLineEnds(snapshot, files, work),
      async prepareFor(runs) {
        if (!provided && runs.some((run) => !run.standalone)) {
          writeFileSync(join(dir, '.git', 'HEAD'), commit ?? readFileSync(join(checkout.gitDir, 'HEAD')));
          const caughtUp = partly ? catchUpIndex(checkout, tree, gitOptions) : Promise.resolve();
          provided = caughtUp.then(() => provideDependencies(snapshot, runs));
        }
        if (provided) return provided;
        linkPackagesNear(snapshot, runs);
        linkNeighboursNear(snapshot, runs);
      },
    };
    const result = await work(snapshot);
    if (touches && !provided) noteWhatIsLeft(tree, touches, gitOptions);
    return result;
  } finally {
    lock.release();
  }
}

function claimSlot(folder: string, purpose: string): { slot: string; lock: Lock } {
  for (let number = 1; ; number++) {
    const slot = join(folder, `${purpose}-${number}`);
    const lock = tryLock(join(slot, 'lock'));
    if (lock) return { slot, lock };
  }
}

/** With a git folder of its own, tools honour ignore files and scripts can call `git ls-files`. */
function create(dir: string, commonDir: string): void {
  removePath(dir);
  mkdirSync(join(dir, '.git'), { recursive: true });
  writeFileSync(join(dir, '.git', 'commondir'), `${commonDir}\n`);
  writeFileSync(join(dir, '.git', 'HEAD'), 'ref: refs/heads/hookwright-snapshot\n');
}
