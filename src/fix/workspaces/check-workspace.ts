import { join } from 'node:path';
import type { Job } from '../../checks/types.ts';
import { projectFiles } from '../../git/changes.ts';
import type { Checkout } from '../../git/checkout.ts';
import { type FileState, isSameState, readFileState, writeFileState } from '../../shared/file-state.ts';
import { removePath } from '../../shared/files.ts';
import { workTreeAsTree } from '../../snapshot/index-copy.ts';
import { convertedAmong } from '../../snapshot/line-ends.ts';
import type { Site } from '../../snapshot/site.ts';
import { withSnapshot } from '../../snapshot/snapshot.ts';
import { withCleanUp } from '../clean-up.ts';
import type { Edit } from '../types.ts';
import { openMirror } from './mirror.ts';

/** The copy in which fixers run and attempts are checked. No agent works in it, and only it writes to the checkout. */
export interface CheckWorkspace {
  site: Site;
  /** Whether git converts line ends in the checkout. Tools see the committed ones here; `read` gives the user's. */
  hasOtherLineEnds: boolean;
  /** Discards what was tried, and takes over what others changed in the checkout. Says whether there was any. */
  refresh(): Promise<boolean>;
  /** The same without looking for new files, for when there is no time to ask git. */
  refreshKnown(): void;
  /** What others changed in the checkout, oldest first. */
  outsideEdits: Edit[];
  read(file: string): FileState | undefined;
  write(file: string, state: FileState | undefined): void;
  /** Writes to the checkout, unless one of the files has changed there. */
  applyToCheckout(edits: Edit[]): boolean;
  /** The files written to the checkout so far. */
  appliedFiles: Set<string>;
}

/** A process has one copy of the index, and the edit hook may set up several workspaces at once. */
let lastTree: Promise<unknown> = Promise.resolve();

export async function withCheckWorkspace<Result>(
  checkoutSite: Site,
  jobs: Job[],
  work: (workspace: CheckWorkspace) => Promise<Result>,
): Promise<Result> {
  const { checkout } = checkoutSite;
  const tree = lastTree.then(() => workTreeAsTree(checkout));
  lastTree = tree.catch(() => {});
  return withSnapshot(checkoutSite, 'fix', { tree: await tree }, (site) =>
    withCleanUp(
      () => removePath(site.dir),
      async () => {
        await site.prepareFor(jobs);
        const workspace = createWorkspace(checkout, site, await convertedAmong(checkout, await projectFiles(checkout)));
        await workspace.refresh();
        return work(workspace);
      },
    ),
  );
}

function createWorkspace(checkout: Checkout, site: Site, converted: string[]): CheckWorkspace {
  const mirror = openMirror(checkout.root, site.dir, new Set(converted));
  const inCheckout = (file: string): string => join(checkout.root, file);
  const workspace: CheckWorkspace = {
    site,
    hasOtherLineEnds: converted.length > 0,
    outsideEdits: [],
    appliedFiles: new Set(),
    async refresh() {
      const edits = mirror.sync(await projectFiles(checkout));
      workspace.outsideEdits = workspace.outsideEdits.concat(edits);
      return edits.length > 0;
    },
    refreshKnown() {
      workspace.outsideEdits = workspace.outsideEdits.concat(mirror.sync([]));
    },
    read: mirror.read,
    write: mirror.write,
    applyToCheckout(edits) {
      if (!edits.every(({ file, before }) => isSameState(readFileState(inCheckout(file)), before))) return false;
      for (const { file, after } of edits) {
        writeFileState(inCheckout(file), after);
        workspace.appliedFiles.add(file);
      }
      return true;
    },
  };
  return workspace;
}
