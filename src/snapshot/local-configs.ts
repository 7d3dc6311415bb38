import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { filesOnDisk, foldersOf } from '../project/folders.ts';
import { linkStatOf, readText, removePath, statOf, writeAtomically } from '../shared/files.ts';
import { foldersAbove, foldersUpFrom, inFolder, nameOf, parentOf } from '../shared/paths.ts';
import { hasConfig, markerFile } from '../tools/markers.ts';
import { TOOLS } from '../tools/registry.ts';
import type { Site } from './site.ts';

const CONFIG_NAMES = new Set([
  'package.json',
  '.gitignore',
  '.editorconfig',
  ...TOOLS.flatMap(({ markers }) => markers.map(markerFile)),
]);

/**
 * Copies tool configs that are on disk but not in the index. Without this, a config that has not been added yet would
 * switch its tool off without a word.
 */
export function copyLocalConfigs(site: Site, files: string[], deleted: Set<string>): void {
  const onDisk = foldersOf(filesOnDisk(site.checkout.root));
  const missing = foldersAbove(files).flatMap((folder) =>
    [...onDisk(folder).names()]
      .filter((name) => CONFIG_NAMES.has(name))
      .map((name) => inFolder(folder, name))
      // A config that a later commit added is no part of a replayed one.
      .filter((path) => !site.checkout.rehearsal?.tracked.has(path))
      .filter(
        (path) =>
          !deleted.has(path) && !linkStatOf(join(site.dir, path)) && linkStatOf(join(site.dir, folder))?.isDirectory(),
      )
      .filter((path) => statOf(join(site.checkout.root, path))?.isFile() && !wouldOverride(site, path)),
  );
  if (missing.length > 0) writeAtomically(listFile(site.dir), JSON.stringify([...localConfigs(site.dir), ...missing]));
  for (const path of missing) copyFileSync(join(site.checkout.root, path), join(site.dir, path));
}

/**
 * Whether a local config would override one of the commit. The commit's own counts, as it will for everyone who checks
 * it out.
 */
function wouldOverride({ dir }: Site, path: string): boolean {
  const name = nameOf(path);
  const above = foldersUpFrom(parentOf(path)).map(foldersOf(filesOnDisk(dir)));
  const tools = TOOLS.filter(({ markers }) => markers.map(markerFile).includes(name));
  const isSet = tools.length > 0 && tools.every((tool) => above.some((folder) => hasConfig(tool, folder)));
  return isSet || above.some((folder) => folder.has(name));
}

/** The paths that `copyLocalConfigs` has copied into this snapshot. */
export function localConfigs(dir: string): string[] {
  return JSON.parse(readText(listFile(dir)) ?? '[]') as string[];
}

export function removeLocalConfigs(dir: string): void {
  const copied = localConfigs(dir);
  for (const path of copied) removePath(join(dir, path));
  if (copied.length > 0) removePath(listFile(dir));
}

function listFile(dir: string): string {
  return join(dir, '.git', 'local-configs');
}
