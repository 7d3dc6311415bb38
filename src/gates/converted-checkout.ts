// Where git converts line ends, tools would report and rewrite what no commit will hold. They run in a copy instead.
import { join } from 'node:path';
import { mayAffectChecks } from '../checks/project-jobs.ts';
import type { Job } from '../checks/types.ts';
import { pathsOf } from '../git/changes.ts';
import { emptyTree, resolveObject } from '../git/git.ts';
import { changesOnDisk, readStatus } from '../git/status.ts';
import { unique } from '../shared/collections.ts';
import { type FileState, isSameState, readFileState, writeFileState } from '../shared/file-state.ts';
import { linkStatOf, removePath } from '../shared/files.ts';
import { foldersUpFrom, parentOf } from '../shared/paths.ts';
import { withLineEnding } from '../shared/text.ts';
import { convertedAmong, convertsLineEnds } from '../snapshot/line-ends.ts';
import { copyLocalConfigs } from '../snapshot/local-configs.ts';
import { isPlainFolder } from '../snapshot/packages.ts';
import { type Site, scratchFolder } from '../snapshot/site.ts';
import { type Snapshot, withSnapshot } from '../snapshot/snapshot.ts';
import { trackUserCopies } from './commit/user-copies.ts';
import { writeFix } from './commit/write-fixes.ts';

/** By path. A file that has been deleted has no state. */
type Files = Map<string, FileState | undefined>;

const MAX_BYTES = 20 * 1024 * 1024;

/** The jobs that have to leave the checkout: all that may mind line ends, if one would meet converted ones, or none. */
export async function misledByLineEnds({ checkout }: Site, jobs: Job[]): Promise<Job[]> {
  const minding = jobs.filter(
    ({ roles, written, place }) => place !== 'checkout' && (written || roles.some((role) => role !== 'typecheck')),
  );
  if (minding.some(({ files }) => !files) && (await convertsLineEnds(checkout))) return minding;
  return (await convertedAmong(checkout, filesOf(minding))).length > 0 ? minding : [];
}

/** Does the work of these jobs in the checkout, or in a copy of it if its line ends would mislead them. */
export async function withCommittedLineEnds<Result>(
  site: Site,
  jobs: Job[],
  work: (site: Site) => Promise<Result>,
): Promise<Result> {
  return (await misledByLineEnds(site, jobs)).length > 0 ? inUnconvertedCopy(site, jobs, work) : work(site);
}

/**
 * Does the work in a snapshot of HEAD with the uncommitted files laid over it, and brings its fixes to the user's files.
 * Since such a file may hold a secret, git stores none of them and none stays behind.
 */
export async function inUnconvertedCopy<Result>(
  site: Site,
  jobs: Job[],
  work: (site: Site) => Promise<Result>,
): Promise<Result> {
  const { checkout } = site;
  const given = filesOf(jobs);
  const [head, files] = await Promise.all([resolveObject(checkout, 'HEAD^{tree}'), filesAsCommitted(site, given)]);
  return withSnapshot(site, 'base', { tree: head ?? (await emptyTree(checkout)) }, async (copy) => {
    const laid = new Set<string>();
    try {
      // Once for the folders that configs and packages go into, and again since preparing clears untracked files away.
      layOver(copy, files, laid);
      copyLocalConfigs(copy, given, new Set());
      await copy.prepareFor(jobs);
      layOver(copy, files, laid);
      copy.userCopies = await trackUserCopies(copy, given, undefined);
      const result = await work(copy);
      await writeFixesBack(copy, new Map(given.map((file) => [file, files.get(file)])));
      return result;
    } finally {
      for (const file of laid) if (liesInside(copy, file)) removePath(join(copy.dir, file));
    }
  });
}

function filesOf(jobs: Job[]): string[] {
  return unique(jobs.flatMap(({ files = [] }) => files));
}

/** The given files, and the changed ones that tools may read beside them, with the line ends that a commit would give. */
async function filesAsCommitted({ checkout, config }: Site, given: string[]): Promise<Files> {
  const changed = pathsOf(changesOnDisk(await readStatus(checkout, { brief: true }))).filter((path) => {
    const stat = linkStatOf(join(checkout.root, path));
    return mayAffectChecks(path, config) && !stat?.isDirectory() && (stat?.size ?? 0) <= MAX_BYTES;
  });
  const paths = unique([...changed, ...given]);
  const converted = new Set(await convertedAmong(checkout, paths));
  return new Map(
    paths.map((path) => {
      const state = readFileState(join(checkout.root, path));
      const isConverted = state?.content && converted.has(path);
      return [path, isConverted ? { ...state, content: withLineEnding(state.content, '\n') } : state];
    }),
  );
}

/** Makes the copy hold these files, and adds those that it has to write to `laid`. */
function layOver(copy: Snapshot, files: Files, laid: Set<string>): void {
  // Deletions go first, as a folder may have taken a file's place.
  for (const [file, state] of [...files].sort(([, a], [, b]) => Number(Boolean(a)) - Number(Boolean(b)))) {
    const path = join(copy.dir, file);
    if (!liesInside(copy, file) || isSameState(readFileState(path), state)) continue;
    laid.add(file);
    removePath(path);
    if (state) writeFileState(path, state);
  }
}

/** Whether a write to the file stays in the copy, and follows no link out of it. */
function liesInside({ dir }: Snapshot, file: string): boolean {
  const folders = foldersUpFrom(parentOf(file)).map((folder) => join(dir, folder));
  const nearest = folders.find(linkStatOf) ?? dir;
  return linkStatOf(nearest)?.isDirectory() === true && isPlainFolder(dir, nearest);
}

async function writeFixesBack(copy: Snapshot, originals: Files): Promise<void> {
  for (const [file, original] of originals) {
    const before = copy.userCopies?.written.get(file) ?? original?.content;
    const after = readFileState(join(copy.dir, file))?.content;
    if (before && after && !after.equals(before)) {
      await writeFix(copy.checkout, file, { before, after }, scratchFolder(copy));
    }
  }
}
