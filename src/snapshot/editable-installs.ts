// An editable install leads from a virtual environment back to the checkout's sources, where an untracked module would
// give a false pass. A snapshot gets a stand-in for such an environment: links, except for the files that name the checkout.

import { constants, copyFileSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, isAbsolute, join, resolve } from 'node:path';
import { toolRoots } from '../git/checkout.ts';
import { neutralEnvironment } from '../git/git.ts';
import { digest, unique } from '../shared/collections.ts';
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
import { link } from './packages.ts';
import type { Site } from './site.ts';
import { intoSnapshot, searchArea } from './tool-environment.ts';
import type { ToolRun } from './tool-run.ts';

const LEADS_ELSEWHERE = /\.(?:pth|egg-link)$|^_.*editable.*\.py$/;
/** ty also reads the packages of the environment that its real path lies in, so a link to it will not do. */
const COPIED_PROGRAMS = ['bin/ty'];
const MAX_SCRIPT_BYTES = 64 * 1024;
const STAMP_FILE = '.hookwright-stamp';

type Moves = ReadonlyMap<string, string>;

/** An entry of site-packages that leads into the checkout, as it has to be in the stand-in. */
type Lead = { path: string; text: string } | { path: string; target: string };

/** Makes the stand-ins that are needed, and notes them in `site.standIns`. `inside` are the checkout's ignored folders. */
export function standInForEnvironments(site: Site, inside: string[], runs: ToolRun[]): void {
  for (const venv of unique([...inside, ...reachableEnvironments(site, runs)])) {
    if (site.standIns.has(venv) || !statOf(join(venv, 'pyvenv.cfg'))) continue;
    const standIn = join(site.cacheDir, `venv-${digest(venv)}`);
    const moves = new Map([[venv, standIn], ...intoSnapshot(site)]);
    const sitePackages = listFolder(join(venv, 'lib')).map((python) => `lib/${python}/site-packages`);
    const leads = sitePackages.flatMap((folder) => leadsIn(venv, folder, moves));
    if (leads.length === 0) continue;

    const stamps = ['bin', ...COPIED_PROGRAMS, ...sitePackages].map((path) => stampOf(join(venv, path)));
    const stamp = JSON.stringify([site.dir, leads, stamps]);
    if (readText(join(standIn, STAMP_FILE)) !== stamp) {
      build(venv, standIn, leads, moves);
      writeFileSync(join(standIn, STAMP_FILE), stamp);
    }
    site.standIns.set(venv, standIn);
  }
}

/** A strict editable install of setuptools is an ignored folder of links. Gives the snapshot's file for one of them. */
export function editableOriginal(site: Site, path: string, source: string): string | undefined {
  const real = path.includes('/__editable__.') ? realPath(source) : undefined;
  return real && real !== source ? relocated(real, new Map(intoSnapshot(site))) : undefined;
}

/** The folders above those in which the tools may find a program, whether git ignores them or not. */
function reachableEnvironments(site: Site, runs: ToolRun[]): string[] {
  const env = neutralEnvironment();
  const folders = unique(['', ...runs.map(({ folder }) => folder)]);
  const projects = toolRoots(site.checkout).flatMap((root) => folders.map((folder) => join(root, folder)));
  const bins = [
    ...folders.flatMap((folder) => binFolders(searchArea(site, folder))),
    ...outsideVenvBins(projects, env),
    ...(env.PATH ?? '').split(delimiter).filter(isReadable),
  ];
  return bins.map((bin) => dirname(bin));
}

/** PATH may name another user's folder. */
function isReadable(folder: string): boolean {
  return isAbsolute(folder) && existsSync(folder);
}

function leadsIn(venv: string, folder: string, moves: Moves): Lead[] {
  const entries = unlessAbsent(() => readdirSync(join(venv, folder), { withFileTypes: true })) ?? [];
  return entries.flatMap((entry): Lead[] => {
    const path = `${folder}/${entry.name}`;
    if (LEADS_ELSEWHERE.test(entry.name)) {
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

/** A line of a .pth file may be relative, or reach the checkout through a link. */
function withRealPaths(text: string, file: string): string {
  if (!file.endsWith('.pth')) return text;
  return text.replace(/^(?!#|import\s).+/gm, (line) => realPath(resolve(dirname(file), line.trim())) ?? line);
}

function build(venv: string, standIn: string, leads: Lead[], moves: Moves): void {
  removePath(standIn);
  const folders = unique(['.', 'bin', ...leads.flatMap(({ path }) => foldersUpFrom(parentOf(path)).filter(Boolean))]);
  for (const folder of folders) mkdirSync(join(standIn, folder), { recursive: true });
  // The base Python that it names may lie in the checkout too, and stays there.
  copyFileSync(join(venv, 'pyvenv.cfg'), join(standIn, 'pyvenv.cfg'));
  for (const name of listFolder(join(venv, 'bin'))) copyProgram(venv, standIn, `bin/${name}`, moves);
  for (const lead of leads) {
    if ('text' in lead) writeFileSync(join(standIn, lead.path), lead.text);
    else link(lead.target, join(standIn, lead.path));
  }
  for (const folder of folders) {
    for (const name of listFolder(join(venv, folder))) {
      if (name === '__pycache__') continue;
      // Python looks for its packages under lib64 on some systems, where that is a link to lib.
      const source = folder === '.' && name === 'lib64' ? join(standIn, 'lib') : join(venv, folder, name);
      link(source, join(standIn, folder, name));
    }
  }
}

/** A script's first line names the environment's Python. What is not copied here is linked. */
function copyProgram(venv: string, standIn: string, path: string, moves: Moves): void {
  const stat = linkStatOf(join(venv, path));
  if (!stat?.isFile()) return;
  const bytes = stat.size <= MAX_SCRIPT_BYTES ? readBytes(join(venv, path)) : undefined;
  if (bytes && !bytes.includes(0)) {
    writeFileSync(join(standIn, path), relocated(bytes.toString(), moves), { mode: stat.mode });
  } else if (COPIED_PROGRAMS.includes(path)) {
    copyFileSync(join(venv, path), join(standIn, path), constants.COPYFILE_FICLONE);
  }
}
