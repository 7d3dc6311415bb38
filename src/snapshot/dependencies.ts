import { join } from 'node:path';
import { toolRoots } from '../git/checkout.ts';
import { type GitOptions, git, nulSeparated } from '../git/git.ts';
import { listFolder, statOf } from '../shared/files.ts';
import { foldersAbove, nameOf, parentOf } from '../shared/paths.ts';
import { mirrorEnvironments } from './editable-installs.ts';
import { copyHooksForKnip } from './git-hooks.ts';
import { ignoredContent } from './ignored.ts';
import { syncIgnoredFiles } from './ignored-copies.ts';
import { linkForThisRun } from './links.ts';
import { removeLintCaches } from './lint-caches.ts';
import { localConfigs } from './local-configs.ts';
import { isManifest } from './named-paths.ts';
import { linkNeighbours, trackedManifests } from './neighbours.ts';
import { noInstallVariables } from './no-installs.ts';
import { isPlainFolder, linkOuterPackages, linkPackages } from './packages.ts';
import { installPlugNPlay } from './plug-n-play.ts';
import type { Site } from './site.ts';
import type { ToolRun } from './tool-run.ts';

type Target = Site & { gitOptions: GitOptions };

/** Gives a snapshot what git ignores but checks need. */
export async function provideDependencies(snapshot: Target, runs: ToolRun[]): Promise<void> {
  const { checkout, dir, gitOptions } = snapshot;
  if (runs.some(({ mayCacheLint }) => mayCacheLint)) await removeLintCaches(snapshot, gitOptions);
  const [content, manifests, untracked] = await Promise.all([
    ignoredContent(checkout),
    trackedManifests(snapshot, gitOptions),
    untrackedFiles(snapshot),
  ]);
  const generated = await syncIgnoredFiles(snapshot, content, untracked);
  linkEnvironments(snapshot, content.environments, runs);
  for (const [path, source] of content.packages) linkPackages(snapshot, path, source);
  linkOuterPackages(snapshot);
  const untrackedManifests = [...generated, ...localConfigs(dir)].filter((path) => isManifest(nameOf(path)));
  linkNeighbours(snapshot, [...manifests, ...untrackedManifests]);
  // A command may change into any project's folder.
  const projects = foldersAbove([...content.packages.keys(), ...content.environments.keys(), ...manifests]);
  snapshot.env = { ...snapshot.env, ...noInstallVariables(dir, projects) };
  await linkSubmodules(snapshot);
  await copyHooksForKnip(snapshot);
  await installPlugNPlay(snapshot);
}

export async function untrackedFiles({ checkout, gitOptions }: Target): Promise<string[]> {
  const args = ['ls-files', '-z', '--others', '--exclude=node_modules', '--exclude=.pnp.*'];
  return nulSeparated(await git(checkout, args, gitOptions));
}

function linkEnvironments(snapshot: Site, environments: Map<string, string>, runs: ToolRun[]): void {
  const { dir, venvMirrors } = snapshot;
  mirrorEnvironments(snapshot, [...environments.values()], runs);
  for (const [path, source] of environments) {
    if (isPlainFolder(dir, join(dir, parentOf(path)))) linkForThisRun(dir, path, venvMirrors.get(source) ?? source);
  }
}

/** Links each submodule as it is checked out, since a tree holds only its commit id. */
async function linkSubmodules({ checkout, dir, gitOptions }: Target): Promise<void> {
  if (!statOf(join(dir, '.gitmodules'))) return;
  const rows = nulSeparated(await git(checkout, ['ls-files', '-z', '--stage'], gitOptions));
  for (const row of rows.filter((each) => each.startsWith('160000 '))) {
    const path = row.slice(row.indexOf('\t') + 1);
    const source = toolRoots(checkout)
      .map((root) => join(root, path))
      .find((folder) => statOf(join(folder, '.git')));
    if (!source || !isPlainFolder(dir, join(dir, path))) continue;
    for (const name of listFolder(source))
      if (name !== '.git') linkForThisRun(dir, `${path}/${name}`, join(source, name));
  }
}
