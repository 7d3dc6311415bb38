import { dirname, extname, isAbsolute, join, resolve } from 'node:path';
import { isRecord, parseObject } from '../shared/collections.ts';
import { type Environment, searchPath, WINDOWS } from '../shared/environment.ts';
import { listFolder, readText, realPath, statOf } from '../shared/files.ts';
import { programAt } from '../shared/windows.ts';
import { outsideVenvBins, venvBinsIn } from './python-environments.ts';
import type { Program } from './types.ts';

export interface Located {
  /** The words that start it. */
  command: string[];
  version?: string;
  /** The JavaScript file that the first word leads to, where it is a package's link or shim. */
  script?: string;
}

export interface SearchArea {
  /** Checkouts to look in, in order. */
  roots: string[];
  folder: string;
  env: Environment;
}

const MAX_SHIM_BYTES = 16 * 1024;

export const PLATFORM = `${process.platform}-${process.arch}`;

/**
 * Finds an installed program. The project's own copy of a program comes first, then PATH. Nothing is ever downloaded.
 */
export function locateProgram(program: Program, area: SearchArea): Located | undefined {
  if (/[\\/]/.test(program.bin)) return locatePath(program.bin, area);
  const folders = searchFolders(area);
  for (const folder of folders) {
    const found = inNodeModules(program, folder) ?? inFolders(program.bin, venvBinsIn(folder));
    if (found) return found;
  }
  return (
    inYarnPnp(program, folders, area) ??
    inBundle(program, folders, area) ??
    (program.pypi ? inFolders(program.bin, outsideVenvBins(folders, area.env)) : undefined) ??
    onPath(program.bin, area.env)
  );
}

/** The folders that a package manager would put first on PATH. */
export function binFolders(area: SearchArea): string[] {
  return searchFolders(area)
    .flatMap((folder) => [join(folder, 'node_modules', '.bin'), ...venvBinsIn(folder)])
    .filter((folder) => statOf(folder));
}

export function onPath(bin: string, env: Environment): Located | undefined {
  return inFolders(bin, searchPath(env));
}

function locatePath(path: string, { roots, folder }: SearchArea): Located | undefined {
  const candidates = isAbsolute(path) ? [path] : roots.map((root) => resolve(root, folder, path));
  const found = candidates.map((each) => executableAt(each) ?? (statOf(each)?.isFile() ? each : '')).find(Boolean);
  return found ? { command: [found] } : undefined;
}

/** The folders to look in: up from the folder to the top of the disk, as Node resolves packages. */
function searchFolders({ roots, folder }: SearchArea): string[] {
  const folders = new Set<string>();
  for (const root of roots) {
    for (let path = join(root, folder); !folders.has(path); path = dirname(path)) folders.add(path);
  }
  return [...folders];
}

function inFolders(bin: string, folders: string[]): Located | undefined {
  for (const folder of folders) {
    const found = executableAt(join(folder, bin));
    if (found) return { command: [found] };
  }
  return undefined;
}

function executableAt(path: string): string | undefined {
  if (WINDOWS) return isAbsolute(path) ? programAt(path) : undefined;
  const stat = statOf(path);
  return stat?.isFile() && stat.mode & 0o111 ? path : undefined;
}

function inNodeModules({ bin, npm = bin, native }: Program, folder: string): Located | undefined {
  const modules = join(folder, 'node_modules');
  if (!statOf(modules)) return undefined;
  const packageFolder = realPath(join(modules, npm));
  const manifest = packageFolder ? parseObject(readText(join(packageFolder, 'package.json'))) : undefined;
  const linked = inFolders(bin, [join(modules, '.bin')]);
  if (!packageFolder || !manifest) return linked;

  const version = typeof manifest.version === 'string' ? manifest.version : undefined;
  const binary = native && nativeBinary(packageFolder, native, manifest);
  if (binary) return { ...binary, version };
  const entry = isRecord(manifest.bin) ? manifest.bin[bin] : manifest.bin;
  const script = typeof entry === 'string' && join(packageFolder, entry);
  if (!script || !statOf(script)) return linked && { ...linked, version };
  // A batch file would only start the script, later and with a shorter command line.
  if (linked && !linked.command[0]?.endsWith('.cmd')) {
    return { ...linked, version, script: leadsTo(linked, script) ? script : undefined };
  }
  return { command: extname(script) === '.exe' ? [script] : [process.execPath, script], version };
}

/** Whether a file in .bin is a link to the script, or the shell script that pnpm writes in place of one. */
function leadsTo({ command: [bin = ''] }: Located, script: string): boolean {
  if (realPath(bin) === script) return true;
  const shim = (statOf(bin)?.size ?? 0) < MAX_SHIM_BYTES ? readText(bin) : undefined;
  const [, path] = /^\s*exec node\s+"\$basedir\/([^"]+)"/m.exec(shim ?? '') ?? [];
  return path !== undefined && realPath(join(dirname(bin), path)) === script;
}

function nativeBinary(packageFolder: string, native: string, manifest: Record<string, unknown>): Located | undefined {
  // TypeScript 5 has no binary, and must not pick up that of a TypeScript 7 beside it.
  const owner = native.split('/').slice(0, 2).join('/');
  if (!isRecord(manifest.optionalDependencies) || !(owner in manifest.optionalDependencies)) return undefined;
  if (statOf('/etc/alpine-release')) return undefined;
  const nearby = [packageFolder, dirname(dirname(packageFolder)), dirname(dirname(dirname(packageFolder)))];
  return inFolders(
    native,
    nearby.map((folder) => join(folder, 'node_modules')),
  );
}

/**
 * Finds a program under Yarn's Plug'n'Play, which has no node_modules. Binaries lie in .yarn/unplugged, and scripts
 * need Yarn to start them.
 */
function inYarnPnp({ bin, npm, native }: Program, folders: string[], area: SearchArea): Located | undefined {
  const project = npm && folders.find((folder) => statOf(join(folder, '.pnp.cjs')));
  if (!project) return undefined;
  const lockfile = readText(join(project, 'yarn.lock')) ?? '';
  const version = lockfile.split(`resolution: "${npm}@npm:`)[1]?.split('"')[0];
  if (!version) return undefined;
  const unplugged = join(project, '.yarn', 'unplugged');
  const packages = listFolder(unplugged).filter((name) => name.includes(`-npm-${version}-`));
  const moduleFolders = packages.map((name) => join(unplugged, name, 'node_modules'));
  const binary = native && inFolders(native, moduleFolders);
  if (binary) return { ...binary, version };
  const yarn = onPath('yarn', area.env);
  const atTop = readText(join(project, 'package.json'))?.includes(`"${npm}"`);
  return yarn && { command: [...yarn.command, 'run', '-B', ...(atTop ? ['-T'] : []), bin], version };
}

function inBundle({ bin, gem }: Program, folders: string[], area: SearchArea): Located | undefined {
  const isLocked = gem && folders.some((folder) => readText(join(folder, 'Gemfile.lock'))?.includes(`    ${gem} (`));
  const bundler = isLocked ? onPath('bundle', area.env) : undefined;
  return bundler && { command: [...bundler.command, 'exec', bin] };
}
