// Looks after a cache like mypy's: it holds in any copy of the project, but knows files only by size and whole second.
import { cpSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { projectFiles } from '../git/changes.ts';
import { git, nulSeparated } from '../git/git.ts';
import { parseObject } from '../shared/collections.ts';
import { listFolder, readText, removePath, stampOf, statOf, writeAtomically } from '../shared/files.ts';
import { tryLock, waitForLock } from '../shared/lock.ts';
import { snapshotFolder } from '../snapshot/location.ts';
import { checkoutSite, type Site } from '../snapshot/site.ts';
import type { Job } from './types.ts';

/** By file: what the tool knows it by, and what changes with every write. */
type Stamps = Record<string, [string, string]>;

const STAMPS_FILE = 'hookwright-stamps.json';

/** Runs the job with its cache `name` ready: taken from another site if this one has none, and dropped if it would mislead. */
export async function withToolCache<Result>(
  site: Site,
  job: Job,
  name: string,
  run: () => Promise<Result>,
): Promise<Result> {
  const cache = join(site.cacheDir, name);
  const lock = await waitForLock(`${cache}.lock`, (job.timeout ?? site.config.timeout) * 1000);
  if (!lock) return run();
  try {
    if (!statOf(cache)) copyFromOtherSite(site, name);
    const before = parseObject(readText(join(cache, STAMPS_FILE))) as Stamps | undefined;
    const now = await stampsOfSources(site, job);
    const looksTheSame = ([path, [coarse, exact]]: [string, [string, string]]): boolean =>
      before?.[path]?.[0] === coarse && before[path][1] !== exact;
    if (!before || Object.entries(now).some(looksTheSame)) removePath(cache);
    writeAtomically(join(cache, STAMPS_FILE), JSON.stringify(now));
    return await run();
  } finally {
    lock.release();
  }
}

function copyFromOtherSite({ checkout, config, cacheDir }: Site, name: string): void {
  const snapshots = snapshotFolder(checkout);
  const others = [
    checkoutSite(checkout, config).cacheDir,
    ...listFolder(snapshots).map((slot) => join(snapshots, slot, 'cache')),
  ];
  const source = others.map((folder) => join(folder, name)).find(statOf);
  // One that is in use may be half written.
  const lock = source && tryLock(`${source}.lock`);
  if (!lock) return;
  const draft = join(cacheDir, `${name}-copy`);
  try {
    removePath(draft);
    cpSync(source, draft, { recursive: true, preserveTimestamps: true });
    renameSync(draft, join(cacheDir, name));
  } catch {
    removePath(draft);
  } finally {
    lock.release();
  }
}

async function stampsOfSources({ checkout, dir, tree }: Site, { accepts }: Job): Promise<Stamps> {
  const paths = tree
    ? nulSeparated(await git(checkout, ['ls-tree', '-r', '-z', '--name-only', tree]))
    : await projectFiles(checkout);
  return Object.fromEntries(
    paths.flatMap((path) => {
      const stat = accepts?.(path) && statOf(join(dir, path));
      return stat ? [[path, [`${stat.size}:${Math.floor(stat.mtimeMs / 1000)}`, stampOf(join(dir, path))]]] : [];
    }),
  );
}
