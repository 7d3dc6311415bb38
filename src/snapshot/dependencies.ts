import { constants, copyFileSync, mkdirSync, utimesSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { toolRoots } from '../git/checkout.ts';
import { type GitOptions, git, nulSeparated } from '../git/git.ts';
import { linkStatOf, listFolder, realPath, removePath, statOf } from '../shared/files.ts';
import { foldersUpFrom, nameOf, parentOf } from '../shared/paths.ts';
import { editableOriginal, standInForEnvironments } from './editable-installs.ts';
import { copyHooksForKnip } from './git-hooks.ts';
import { CACHE_FOLDERS, ignoredContent } from './ignored.ts';
import { localConfigs } from './local-configs.ts';
import { isManifest } from './named-paths.ts';
import { linkNeighbours, trackedManifests } from './neighbours.ts';
import { isPlainFolder, link, linkOuterPackages, linkPackages } from './packages.ts';
import { installPlugNPlay } from './plug-n-play.ts';
import { holdsCredentials } from './secret-copies.ts';
import type { Site } from './site.ts';
import { staleOutput } from './stale-output.ts';
import type { ToolRun } from './tool-run.ts';

type Target = Site & { gitOptions: GitOptions };

/**
 * Gives a snapshot what git ignores but checks need. Generated files are copied, so that a build in the snapshot
 * cannot write into the checkout. Credentials are linked, so that no copy of them stays behind.
 */
export async function provideDependencies(snapshot: Target, runs: ToolRun[]): Promise<void> {
  const { checkout, dir, gitOptions } = snapshot;
  const [content, manifests, extras] = await Promise.all([
    ignoredContent(checkout),
    trackedManifests(snapshot, gitOptions),
    git(checkout, ['ls-files', '-z', '--others', '--exclude=node_modules', '--exclude=.pnp.*'], gitOptions).then(
      nulSeparated,
    ),
  ]);
  const untracked = new Set(extras);
  const stale = staleOutput(content, (path) => !untracked.has(path) && linkStatOf(join(dir, path))?.isFile() === true);
  const files = new Map([...content.files].filter(([path]) => !stale.has(path)));
  const buildInfo = extras.filter((path) => path.endsWith('.tsbuildinfo'));
  const isCache = (path: string): boolean =>
    parentOf(path)
      .split('/')
      .some((name) => CACHE_FOLDERS.test(name));
  const kept = new Set([...buildInfo, ...localConfigs(dir)]);
  const leftovers = extras.filter((path) => !files.has(path) && !isCache(path) && !kept.has(path));
  for (const path of leftovers) removePath(join(dir, path));

  let outputChanged = leftovers.some((path) => !content.environments.has(path));
  for (const [path, source] of files) {
    const original = editableOriginal(snapshot, path, source);
    if (original) linkIntoSnapshot(dir, path, original);
    else if (await copyIfChanged(dir, path, source, untracked.has(path))) outputChanged = true;
  }
  // Build information would vouch for output that is no longer there.
  if (outputChanged) for (const path of buildInfo) removePath(join(dir, path));

  standInForEnvironments(snapshot, [...content.environments.values()], runs);
  for (const [path, source] of content.environments) {
    if (isPlainFolder(dir, join(dir, parentOf(path)))) link(snapshot.standIns.get(source) ?? source, join(dir, path));
  }
  for (const [path, source] of content.packages) linkPackages(snapshot, path, source);
  linkOuterPackages(snapshot);
  linkNeighbours(snapshot, [
    ...manifests,
    ...[...files.keys(), ...localConfigs(dir)].filter((path) => isManifest(nameOf(path))),
  ]);
  await linkSubmodules(snapshot);
  await copyHooksForKnip(snapshot);
  await installPlugNPlay(snapshot);
}

async function copyIfChanged(dir: string, path: string, source: string, isEarlierCopy: boolean): Promise<boolean> {
  const target = join(dir, path);
  const [original, copy] = [statOf(source), linkStatOf(target)];
  if (!original || (copy && !isEarlierCopy)) return false;
  if (copy?.isSymbolicLink() && realPath(target) === realPath(source)) return false;
  if (copy?.size === original.size && Math.abs(copy.mtimeMs - original.mtimeMs) < 0.01) return false;
  if (!makeRoom(dir, path)) return false;
  if (await holdsCredentials(path, source)) {
    link(source, target);
    return true;
  }
  copyFileSync(source, target, constants.COPYFILE_FICLONE);
  utimesSync(target, original.atimeMs / 1000, original.mtimeMs / 1000);
  return true;
}

function linkIntoSnapshot(dir: string, path: string, original: string): void {
  if (makeRoom(dir, path)) link(original, join(dir, path));
}

/** False when the path leads through a link, so that nothing may be written there. */
function makeRoom(dir: string, path: string): boolean {
  const existing = foldersUpFrom(parentOf(path)).find((folder) => linkStatOf(join(dir, folder))) ?? '';
  if (!isPlainFolder(dir, join(dir, existing))) return false;
  removePath(join(dir, path));
  mkdirSync(dirname(join(dir, path)), { recursive: true });
  return true;
}

/** A tree holds only a submodule's commit id, so checks see the submodule as it is checked out. */
async function linkSubmodules({ checkout, dir, gitOptions }: Target): Promise<void> {
  if (!statOf(join(dir, '.gitmodules'))) return;
  const rows = nulSeparated(await git(checkout, ['ls-files', '-z', '--stage'], gitOptions));
  for (const row of rows.filter((each) => each.startsWith('160000 '))) {
    const path = row.slice(row.indexOf('\t') + 1);
    const source = toolRoots(checkout)
      .map((root) => join(root, path))
      .find((folder) => statOf(join(folder, '.git')));
    if (!source || !isPlainFolder(dir, join(dir, path))) continue;
    for (const name of listFolder(source)) if (name !== '.git') link(join(source, name), join(dir, path, name));
  }
}
