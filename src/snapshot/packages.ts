import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { type Checkout, toolRoots } from '../git/checkout.ts';
import { unique } from '../shared/collections.ts';
import { listFolder, pathWithin, readText, realPath, removePath, stampOf, statOf } from '../shared/files.ts';
import { foldersUpFrom, inFolder } from '../shared/paths.ts';
import { link } from './links.ts';
import type { Site } from './site.ts';
import type { ToolRun } from './tool-run.ts';

/** In each node_modules folder of a snapshot. Its text changes with every install. */
export const STAMP_FILE = '.hookwright-stamp';

/** Whether tools keep their caches in this entry of a node_modules folder. */
export function isScratch(name: string): boolean {
  return /^\.(?:cache|tmp|vite)/.test(name);
}

/**
 * Links the node_modules in and above the runs' folders. That is enough for a tool that only reads its config, which
 * may extend an installed package.
 */
export function linkPackagesNear(site: Site, runs: ToolRun[]): void {
  for (const folder of unique(runs.flatMap((run) => foldersUpFrom(run.folder)))) {
    const path = inFolder(folder, 'node_modules');
    const source = toolRoots(site.checkout)
      .map((root) => join(root, path))
      .find(statOf);
    if (source) linkPackages(site, path, source);
  }
}

/** Rebuilds a node_modules folder from links: to the installed packages, and for workspace packages into the snapshot. */
export function linkPackages(site: Site, path: string, source: string): void {
  const target = join(site.dir, path);
  const scopes = listFolder(source).filter((name) => name.startsWith('@'));
  const stamp = [source, ...['', ...scopes].map((scope) => stampOf(join(source, scope)))].join('\n');
  if (!isPlainFolder(site.dir, dirname(target)) || readText(join(target, STAMP_FILE)) === stamp) return;

  removePath(target);
  for (const scope of ['', ...scopes]) {
    mkdirSync(join(target, scope), { recursive: true });
    for (const entry of readdirSync(join(source, scope), { withFileTypes: true })) {
      if (scopes.includes(entry.name) || isScratch(entry.name)) continue;
      const installed = join(source, scope, entry.name);
      const workspace = entry.isSymbolicLink() ? workspacePath(site, installed) : undefined;
      link(workspace === undefined ? installed : join(site.dir, workspace), join(target, scope, entry.name));
    }
  }
  writeFileSync(join(target, STAMP_FILE), stamp);
}

/** The nearest node_modules above the repository, which may lie inside a project whose packages it uses. */
export function outerPackages({ root, mainRoot }: Checkout): string | undefined {
  for (let folder = dirname(mainRoot ?? root); folder !== dirname(folder); folder = dirname(folder)) {
    if (statOf(join(folder, 'node_modules'))) return join(folder, 'node_modules');
  }
  return undefined;
}

export function linkOuterPackages({ checkout, dir }: Site): void {
  const [source, target] = [outerPackages(checkout), resolve(dir, '..', 'node_modules')];
  if (target !== dir) removePath(target);
  if (source) link(source, target);
}

/** Whether the folder is there, and is reached through no link that could lead a write out of the snapshot. */
export function isPlainFolder(snapshotDir: string, folder: string): boolean {
  return folder === snapshotDir || realPath(folder) === folder;
}

function workspacePath({ checkout }: Site, installed: string): string | undefined {
  const real = realPath(installed);
  const path =
    real &&
    toolRoots(checkout)
      .map((root) => pathWithin(root, real))
      .find((each) => each !== undefined);
  return path === undefined || /(?:^|\/)(?:node_modules|\.yarn|\.pnpm-store)(?:\/|$)/.test(path) ? undefined : path;
}
