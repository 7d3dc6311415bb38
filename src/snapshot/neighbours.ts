// Links what lies beside the repository to the same place beside its snapshot, if a manifest names it.

import { readlinkSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { toolRoots } from '../git/checkout.ts';
import { type GitOptions, git, nulSeparated } from '../git/git.ts';
import { unique } from '../shared/collections.ts';
import { linkStatOf, listFolder, pathWithin, readText, realPath, removePath, statOf } from '../shared/files.ts';
import { foldersUpFrom, inFolder } from '../shared/paths.ts';
import { topFolders } from './ancestors.ts';
import { relink } from './links.ts';
import { isManifest, MANIFEST_NAMES, namedPaths } from './named-paths.ts';
import type { Site } from './site.ts';
import type { ToolRun } from './tool-run.ts';

/**
 * Links the neighbours that manifests in and above the runs' folders name. That is enough for tools that only read
 * their config, which may extend one beside the repository.
 */
export function linkNeighboursNear(site: Site, runs: ToolRun[]): void {
  const folders = unique(runs.flatMap(({ folder }) => foldersUpFrom(folder)));
  const manifests = folders.flatMap((folder) =>
    [...site.folders(folder).names()].filter(isManifest).map((name) => inFolder(folder, name)),
  );
  linkNeighbours(site, manifests);
}

export async function trackedManifests({ checkout }: Site, options: GitOptions): Promise<string[]> {
  const patterns = MANIFEST_NAMES.map((name) => `:(glob)**/${name}`);
  const env = { ...options.env, GIT_LITERAL_PATHSPECS: undefined };
  return nulSeparated(await git(checkout, ['ls-files', '-z', '--', ...patterns], { ...options, env }));
}

/** Links the neighbours that these manifests name. */
export function linkNeighbours(site: Site, manifests: string[]): void {
  for (const path of namedNeighbours(site, manifests))
    for (const entry of entriesToLink(site, path)) linkEntry(site, entry);
}

/** The files and folders beside the checkout that its manifests name. */
export async function neighboursOnDisk(site: Site): Promise<string[]> {
  const named = [...namedNeighbours(site, await trackedManifests(site, {}))];
  return unique(named.flatMap((path) => (holdsSnapshot(site, path) ? [] : realLocations(site, path)))).filter(statOf);
}

/** Their own manifests are followed too, once the caller has linked them, since one may depend on another. */
function* namedNeighbours(site: Site, manifests: string[]): Generator<string> {
  const top = topFolders(site).copy;
  const files = new Set(manifests.map((path) => join(site.dir, path)));
  for (const file of files) {
    for (const named of namedPaths(basename(file), readText(file) ?? '')) {
      const path = resolve(dirname(file), named.replace(/[^/]*\*.*/, ''));
      if (pathWithin(site.dir, path) !== undefined || pathWithin(top, path) === undefined) continue;
      yield path;
      for (const manifest of manifestsOf(site, path)) files.add(manifest);
    }
  }
}

/** The outermost folder of the path that does not hold the snapshot. For a path that holds it, all else in there. */
function entriesToLink(site: Site, path: string): string[] {
  if (!holdsSnapshot(site, path))
    return holdsSnapshot(site, dirname(path)) ? [path] : entriesToLink(site, dirname(path));
  const names = listFolder(realLocations(site, path)[0] as string).filter((name) => !name.startsWith('.'));
  return names.map((name) => join(path, name));
}

function linkEntry(site: Site, entry: string): void {
  const present = linkStatOf(entry);
  // A folder is never replaced, and removing a link never follows it.
  if (present?.isDirectory() || entry === resolve(site.dir, '../node_modules')) return;
  const source = linkSourceOf(site, entry);
  if (!source || (present?.isSymbolicLink() && readlinkSync(entry) !== source)) removePath(entry);
  if (source) relink(source, entry);
}

/**
 * Where the link for an entry leads. A neighbour that is another name for the checkout must not lead to the work tree.
 */
function linkSourceOf(site: Site, entry: string): string | undefined {
  const real = realLocations(site, entry).map(realPath).find(Boolean);
  if (!real || holdsSnapshot(site, real)) return undefined;
  const inner = pathWithin(site.checkout.root, real);
  return inner === undefined ? real : join(site.dir, inner);
}

/** Where a path beside the snapshot really is: beside this checkout, and for a linked worktree beside the main one. */
function realLocations({ checkout, dir }: Site, path: string): string[] {
  return toolRoots(checkout).map((root) => resolve(root, relative(dir, path)));
}

/** The file that the path names, or the manifests in and above it, where a Cargo workspace has its dependencies. */
function manifestsOf(site: Site, path: string): string[] {
  const file = [path, `${path}.json`].find((each) => statOf(each)?.isFile());
  if (file) return isManifest(basename(file)) ? [file] : [];
  const own = listFolder(path)
    .filter(isManifest)
    .map((name) => join(path, name));
  return holdsSnapshot(site, path) || holdsSnapshot(site, dirname(path))
    ? own
    : [...own, ...manifestsOf(site, dirname(path))];
}

function holdsSnapshot({ dir }: Site, folder: string): boolean {
  return pathWithin(folder, dir) !== undefined;
}
