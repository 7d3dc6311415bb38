// An editable install leads from a virtual environment back to the checkout's sources, where an untracked module would
// give a false pass. A snapshot gets a mirror of such an environment: links, except for the files that name the checkout.

import { constants, copyFileSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { toolRoots } from '../git/checkout.ts';
import { neutralEnvironment } from '../git/git.ts';
import { digest, unique } from '../shared/collections.ts';
import { searchPath } from '../shared/environment.ts';
import {
  linkStatOf,
  listFolder,
  readBytes,
  readText,
  realPath,
  removePath,
  stampOf,
  statOf,
  unlessAbsent,
} from '../shared/files.ts';
import { foldersUpFrom, parentOf } from '../shared/paths.ts';
import { relocated } from '../shared/relocate.ts';
import { binFolders } from '../tools/locate.ts';
import { outsideVenvBins } from '../tools/python-environments.ts';
import { link } from './links.ts';
import type { Site } from './site.ts';
import { movesIntoSnapshot, searchArea } from './tool-environment.ts';
import type { ToolRun } from './tool-run.ts';

const IMPORT_PATH_FILES = /\.(?:pth|egg-link)$|^_.*editable.*\.py$/;
/** ty also reads the packages of the environment that its real path lies in, so a link to it will not do. */
const COPIED_PROGRAMS = ['bin/ty'];
const MAX_SCRIPT_BYTES = 64 * 1024;
const STAMP_FILE = '.hookwright-stamp';

type Moves = ReadonlyMap<string, string>;

/** An entry of site-packages that leads into the checkout, as it has to be in the mirror. */
type Redirect = { path: string; text: string } | { path: string; target: string };

/** Mirrors the virtual environments that have editable installs, and notes them in `site.venvMirrors`. */
export function mirrorEnvironments(site: Site, ignoredFolders: string[], runs: ToolRun[]): void {
  for (const venv of unique([...ignoredFolders, ...reachableEnvironments(site, runs)])) {
    if (site.venvMirrors.has(venv) || !statOf(join(venv, 'pyvenv.cfg'))) continue;
    const mirror = join(site.cacheDir, `venv-${digest(venv)}`);
    const moves = new Map([[venv, mirror], ...movesIntoSnapshot(site)]);
    const sitePackages = listFolder(join(venv, 'lib')).map((python) => `lib/${python}/site-packages`);
    const redirects = sitePackages.flatMap((folder) => redirectsIn(venv, folder, moves));
    if (redirects.length === 0) continue;

    const stamps = ['bin', ...COPIED_PROGRAMS, ...sitePackages].map((path) => stampOf(join(venv, path)));
    const stamp = JSON.stringify([site.dir, redirects, stamps]);
    if (readText(join(mirror, STAMP_FILE)) !== stamp) {
      buildMirror(venv, mirror, redirects, moves);
      writeFileSync(join(mirror, STAMP_FILE), stamp);
    }
    site.venvMirrors.set(venv, mirror);
  }
}

/**
 * The snapshot's file for a link of a strict editable install, which setuptools makes as an ignored folder of links.
 */
export function editableLinkTarget(site: Site, path: string, source: string): string | undefined {
  const real = path.includes('/__editable__.') ? realPath(source) : undefined;
  return real && real !== source ? relocated(real, new Map(movesIntoSnapshot(site))) : undefined;
}

/** The folders above those in which the tools may find a program, whether git ignores them or not. */
function reachableEnvironments(site: Site, runs: ToolRun[]): string[] {
  const env = neutralEnvironment();
  const folders = unique(['', ...runs.map(({ folder }) => folder)]);
  const projects = toolRoots(site.checkout).flatMap((root) => folders.map((folder) => join(root, folder)));
  const bins = [
    ...folders.flatMap((folder) => binFolders(searchArea(site, folder))),
    ...outsideVenvBins(projects, env),
    ...searchPath(env).filter(isAccessible),
  ];
  return bins.map((bin) => dirname(bin));
}

/** Whether a folder on PATH can be looked into. It may be another user's. */
function isAccessible(folder: string): boolean {
  return isAbsolute(folder) && existsSync(folder);
}

function redirectsIn(venv: string, folder: string, moves: Moves): Redirect[] {
  const entries = unlessAbsent(() => readdirSync(join(venv, folder), { withFileTypes: true })) ?? [];
  return entries.flatMap((entry): Redirect[] => {
    const path = `${folder}/${entry.name}`;
    if (IMPORT_PATH_FILES.test(entry.name)) {
      const original = withRealPaths(readText(join(venv, path)) ?? '', join(venv, path));
      const text = relocated(original, moves);
      return text === original ? [] : [{ path, text }];
    }
    // As "flit install --symlink" makes.
    const real = entry.isSymbolicLink() ? realPath(join(venv, path)) : undefined;
    const target = real && relocated(real, moves);
    return target && target !== real ? [{ path, target }] : [];
  });
}

/** Resolves the lines of a .pth file, which may be relative or reach the checkout through a link. */
function withRealPaths(text: string, file: string): string {
  if (!file.endsWith('.pth')) return text;
  return text.replace(/^(?!#|import\s).+/gm, (line) => realPath(resolve(dirname(file), line.trim())) ?? line);
}

function buildMirror(venv: string, mirror: string, redirects: Redirect[], moves: Moves): void {
  removePath(mirror);
  const folders = unique([
    '.',
    'bin',
    ...redirects.flatMap(({ path }) => foldersUpFrom(parentOf(path)).filter(Boolean)),
  ]);
  for (const folder of folders) mkdirSync(join(mirror, folder), { recursive: true });
  // The base Python that it names may lie in the checkout too, and stays there.
  copyFileSync(join(venv, 'pyvenv.cfg'), join(mirror, 'pyvenv.cfg'));
  for (const name of listFolder(join(venv, 'bin'))) copyProgram(venv, mirror, `bin/${name}`, moves);
  for (const redirect of redirects) {
    if ('text' in redirect) writeFileSync(join(mirror, redirect.path), redirect.text);
    else link(redirect.target, join(mirror, redirect.path));
  }
  linkRemainingEntries(venv, mirror, folders);
}

function linkRemainingEntries(venv: string, mirror: string, folders: string[]): void {
  for (const folder of folders) {
    for (const name of listFolder(join(venv, folder))) {
      if (name === '__pycache__') continue;
      // Python looks for its packages under lib64 on some systems, where that is a link to lib.
      const source = folder === '.' && name === 'lib64' ? join(mirror, 'lib') : join(venv, folder, name);
      link(source, join(mirror, folder, name));
    }
  }
}

/**
 * Copies a script with its paths moved, since its first line names the environment's Python. What is not copied here is
 * linked.
 */
function copyProgram(venv: string, mirror: string, path: string, moves: Moves): void {
  const stat = linkStatOf(join(venv, path));
  if (!stat?.isFile()) return;
  const bytes = stat.size <= MAX_SCRIPT_BYTES ? readBytes(join(venv, path)) : undefined;
  if (bytes && !bytes.includes(0)) {
    writeFileSync(join(mirror, path), relocated(bytes.toString(), moves), { mode: stat.mode });
  } else if (COPIED_PROGRAMS.includes(path)) {
    copyFileSync(join(venv, path), join(mirror, path), constants.COPYFILE_FICLONE);
  }
}
