// Finds the file that an entry of `extends` stands for.
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { UserError } from '../shared/errors.ts';
import { CONFIG_FILE } from '../shared/paths.ts';
import { clip, printable } from '../shared/text.ts';
import type { Disk, Entry } from './disk.ts';
import { CORRECT_LINE } from './document.ts';
import { type ConfigLocation, shownPath } from './location.ts';
import { findPackage, installAdvice } from './packages.ts';
import { entryAt } from './plug-n-play.ts';

export interface ConfigFile extends Entry {
  /** Absolute, as it was named. */
  path: string;
}

/** One entry of `extends`. */
export interface Reference {
  written: string;
  /** Its file and line. */
  where: string;
  from: ConfigFile;
  isPersonal: boolean;
}

const URL_START = /^(?:[a-z][a-z\d+.-]+:|\/\/|[\w.-]+@[\w.-]+:|(?:www\.|github\.com\/))/i;
const PATH_START = /^(?:\.\.?|~)(?:\/|$)/;
const PACKAGE = /^((?:@[\w~-][\w.~-]*\/)?\w[\w.~-]*)(?:\/(.*))?$/;
const FILE_ENDING = /\.(?:ya?ml|json)$/i;

/** Throws a `UserError` if there is no such file. */
export function findExtended(reference: Reference, location: ConfigLocation, disk: Disk): ConfigFile {
  const name = nameIn(reference);
  if (URL_START.test(name)) {
    const nextStep = 'Copy the file into the repository, or install it as a package, and name that.';
    // A URL may hold a password or token.
    const written = name.replace(/\/\/[^/]*@/, '//').replace(/[?#].*/s, '');
    throw extendsFault({ ...reference, written }, 'is a URL, and nothing is ever fetched', nextStep);
  }
  if (name.startsWith('~/') && !reference.isPersonal) {
    throw extendsFault(reference, 'differs from one person to the next, so only personal files may start at ~');
  }
  const paths = pathsMeant(reference, location);
  for (const path of paths) {
    const file = fileAt(path, disk);
    if (file) return file;
  }
  const missing = paths[0] && extendsFault(reference, `is missing (no file at ${shownPath(paths[0], location)})`);
  if (missing && (isPath(name) || !name.includes('/'))) throw missing;
  return findInPackage(name, reference, location, disk, missing || undefined);
}

export function isFileName(path: string): boolean {
  return FILE_ENDING.test(path);
}

export function extendsFault({ where, written }: Reference, fault: string, nextStep = CORRECT_LINE): UserError {
  return new UserError(where, printable(`extends "${clip(written, 200)}", which ${fault}`), nextStep);
}

/** Where the file would be, if the entry can be a path. */
export function pathsMeant(reference: Reference, location: ConfigLocation): string[] {
  const name = nameIn(reference);
  const mayBePath = isPath(name) || (FILE_ENDING.test(name) && !name.startsWith('@'));
  return mayBePath ? pathsFor(name, reference.from, location) : [];
}

function nameIn({ written }: Reference): string {
  return written.trim().replaceAll('\\', '/');
}

function isPath(name: string): boolean {
  return PATH_START.test(name) || isAbsolute(name);
}

/** A file that is a link, as among dotfiles, may mean a neighbour of its real place or of the link. */
function pathsFor(name: string, from: ConfigFile, { home }: ConfigLocation): string[] {
  if (name.startsWith('~/')) return [join(home, name.slice(2))];
  return [from.real, from.path].map((file) => resolve(dirname(file), name));
}

/** A folder stands for its hookwright.yml. */
function fileAt(path: string, disk: Disk): ConfigFile | undefined {
  const entry = entryAt(disk, path);
  if (entry && !entry.isFolder) return { ...entry, path };
  const inside = join(path, CONFIG_FILE);
  const file = entryAt(disk, inside);
  return file && { ...file, path: inside };
}

/** `asPath` is the error for a name such as `config/base.yml`, which may have been meant as a path. */
function findInPackage(
  name: string,
  reference: Reference,
  location: ConfigLocation,
  disk: Disk,
  asPath: UserError | undefined,
): ConfigFile {
  const [, packageName, inner = ''] = PACKAGE.exec(name) ?? [];
  if (!packageName) {
    throw asPath ?? extendsFault(reference, 'is neither a path nor the name of a package, without a version');
  }
  const folder = findPackage(packageName, reference.from.real, location, disk);
  if (folder) {
    const file = fileAt(join(folder, inner), disk);
    if (file) return file;
    throw extendsFault(reference, `is missing (${packageName} is installed, but has no ${inner || CONFIG_FILE})`);
  }
  const { command, isDeclared } = installAdvice(packageName, reference.from.real, location, disk);
  if (!isDeclared && pathsFor(name, reference.from, location).some((path) => fileAt(path, disk))) {
    throw extendsFault(reference, `is read as a package; for the folder, write "./${name}"`);
  }
  if (asPath && !isDeclared) {
    throw new UserError(asPath.where, asPath.fault, `Correct the path. If it is a package, run "${command}".`);
  }
  if (!isDeclared && inner && !name.startsWith('@')) {
    throw extendsFault(
      reference,
      'is not installed',
      `For a path, start it with "./". If it is a package, run "${command}".`,
    );
  }
  throw extendsFault(reference, 'is not installed', `Run "${command}", then try again.`);
}
