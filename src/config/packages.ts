// Finds the folder of an installed package. Only folders are looked at, so an `exports` map has no say.
import { basename, dirname, join } from 'node:path';
import { foldersOf } from '../project/folders.ts';
import { unique } from '../shared/collections.ts';
import { pathWithin } from '../shared/files.ts';
import { detectPackageManager, LOCKFILES } from '../shared/package-manager.ts';
import { shellWord } from '../shared/text.ts';
import type { Disk } from './disk.ts';
import { type ConfigLocation, shownPath } from './location.ts';
import { findInPlugNPlay } from './plug-n-play.ts';

const MANIFESTS = ['package.json', 'pnpm-workspace.yaml', '.yarnrc.yml', ...Object.keys(LOCKFILES)];

/** `issuer` is the real path of the file that names the package. */
export function findPackage(name: string, issuer: string, { roots }: ConfigLocation, disk: Disk): string | undefined {
  const lookIn = (folders: string[]): string | undefined => {
    for (const folder of folders) {
      const installed = join(folder, 'node_modules', name);
      // A project that has moved to Plug'n'Play may still have an old node_modules.
      const found = findInPlugNPlay(disk, folder, name, issuer) ?? (disk.entry(installed)?.isFolder && installed);
      if (found) return found;
    }
    return undefined;
  };
  const above = foldersAbove(issuer).filter((folder) => !/^node_modules$|^@|\.zip$/.test(basename(folder)));
  const isAboveProject = (folder: string): boolean => roots.some((root) => Boolean(pathWithin(folder, root)));
  const nearby = above.filter((folder) => !isAboveProject(folder));
  // A new worktree borrows what the main checkout has installed at the same place.
  const borrowed = nearby.flatMap((folder) => {
    const inner = pathWithin(roots[0] as string, folder);
    return inner === undefined ? [] : roots.map((root) => join(root, inner));
  });
  return (
    lookIn(unique([...nearby, ...borrowed, ...roots])) ??
    lookIn(roots.flatMap((root) => projectFolders(root, disk))) ??
    lookIn(above.filter(isAboveProject))
  );
}

/** The command that gets a missing package, and whether a package.json already asks for it. */
export function installAdvice(
  name: string,
  issuer: string,
  location: ConfigLocation,
  disk: Disk,
): { command: string; isDeclared: boolean } {
  const folders = foldersOf({
    list: (path) => MANIFESTS.filter((each) => disk.entry(join(path, each))),
    read: (path) => disk.entry(path)?.text ?? '',
  });
  const root = location.roots[0] as string;
  const projects = [root, ...projectFolders(root, disk)].map(folders).filter((each) => each.has('package.json'));
  const declaring = projects.find((each) => each.dependsOn(name));
  if (!declaring && issuer === (location.userFile && disk.entry(location.userFile)?.real)) {
    return { command: `npm install --prefix ${shellWord(dirname(issuer))} ${name}`, isDeclared: false };
  }
  const project = declaring ?? projects[0];
  // A member of a workspace has its lockfile at the top.
  const read = (file: string): string | undefined => project?.text(file) ?? folders(root).text(file);
  const manager = detectPackageManager(read)?.name ?? 'npm';
  const add = manager === 'npm' ? 'install -D' : `add -D${project?.has('pnpm-workspace.yaml') ? ' -w' : ''}`;
  const enter = project && project.path !== root ? `cd ${shellWord(shownPath(project.path, location))} && ` : '';
  return { command: `${enter}${manager} ${declaring ? 'install' : `${add} ${name}`}`, isDeclared: Boolean(declaring) };
}

function projectFolders(root: string, disk: Disk): string[] {
  return disk.subfolders(root).filter((folder) => basename(folder) !== 'node_modules');
}

/** The folders that hold a path, nearest first. */
function foldersAbove(path: string): string[] {
  const parent = dirname(path);
  return parent === path ? [] : [parent, ...foldersAbove(parent)];
}
