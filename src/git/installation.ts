import { join, relative } from 'node:path';
import { parseObject } from '../shared/collections.ts';
import { readText, statOf } from '../shared/files.ts';
import type { Manifest } from '../shared/manifest.ts';
import { LOCAL_FOLDER, MANIFEST_NAME, SCRIPTS_FOLDER } from '../shared/paths.ts';
import { shellWord } from '../shared/text.ts';
import { type Checkout, toolRoots } from './checkout.ts';

/** Where `init --local` keeps our files. No tool of the project looks there, and all worktrees share it. */
export function localFolder({ commonDir }: Checkout): string {
  return join(commonDir, LOCAL_FOLDER);
}

/** The folders that may hold our files for a checkout, best first. */
function ownFolders(checkout: Checkout): string[] {
  return [...toolRoots(checkout).map((root) => join(root, SCRIPTS_FOLDER)), localFolder(checkout)];
}

/** Reads the manifest without validating it: for hooks, which only take hints from it. One with git hooks comes first. */
export function peekManifest(checkout: Checkout): Partial<Manifest> {
  const manifests = ownFolders(checkout)
    .map((folder) => parseObject(readText(join(folder, MANIFEST_NAME))))
    .filter(Boolean) as Partial<Manifest>[];
  const [first = {}] = manifests;
  return first.git ? first : (manifests.find(({ git }) => git?.local) ?? first);
}

/** The words that start our entry script from `cwd`, for advice. */
export function entryCommand(checkout: Checkout, cwd = checkout.root): string {
  const scripts = ownFolders(checkout).map((folder) => join(folder, 'hookwright'));
  const script = scripts.find(statOf) ?? (scripts[0] as string);
  return `node ${shellWord(relative(cwd, script).replaceAll('\\', '/'))}`;
}
