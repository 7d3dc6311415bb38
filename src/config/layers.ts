// Finds the config files and what they extend, and puts them in order.
import { join } from 'node:path';
import { UserError } from '../shared/errors.ts';
import { CONFIG_FILE, LOCAL_CONFIG_FILE } from '../shared/paths.ts';
import { printable } from '../shared/text.ts';
import type { Disk } from './disk.ts';
import { type ConfigDocument, readDocument } from './document.ts';
import { type ConfigFile, extendsFault, findExtended, isFileName, pathsMeant, type Reference } from './extends.ts';
import { type ConfigLocation, shownPath, userConfigFile } from './location.ts';

export interface Layer extends ConfigDocument {
  /** As reports name its file. */
  name: string;
  isPersonal: boolean;
}

export interface Layers {
  /** The sound ones, weakest first. */
  layers: Layer[];
  /** The broken ones too. */
  files: ConfigFile[];
  /** The paths of files that are extended, whether they exist or not. */
  named: string[];
  errors: UserError[];
}

interface Walk extends Omit<Layers, 'layers'> {
  location: ConfigLocation;
  disk: Disk;
}

const MAX_FILES = 100;

/** `projectRoots` are the folders in which to look for hookwright.yml. */
export function readLayers(location: ConfigLocation, disk: Disk, projectRoots: string[]): Layers {
  const walk: Walk = { location, disk, files: [], named: [], errors: [] };
  const readFirst = (paths: string[], isPersonal: boolean): Layer[] => {
    const path = paths.find((each) => disk.entry(each));
    const entry = path && disk.entry(path);
    return entry ? visit({ ...entry, path }, [], isPersonal, walk) : [];
  };
  const { roots, userFile } = location;
  // A file that is reached twice belongs to the first of these. So the team's layers are the same for everyone.
  const team = readFirst(
    projectRoots.map((root) => join(root, CONFIG_FILE)),
    false,
  );
  const local = readFirst(userFile ? roots.map((root) => join(root, LOCAL_CONFIG_FILE)) : [], true);
  const user = readFirst(userFile ? [userFile] : [], true);
  return { layers: [...user, ...team, ...local], files: walk.files, named: walk.named, errors: walk.errors };
}

/** What a file extends, and then the file. `chain` holds the files that led to it. */
function visit(file: ConfigFile, chain: ConfigFile[], isPersonal: boolean, walk: Walk): Layer[] {
  if (walk.files.some(({ real }) => real === file.real)) return [];
  walk.files.push(file);
  return noteError(walk, () => {
    const name = printable(shownPath(file.path, walk.location));
    if (file.text === undefined) throw new UserError(name, file.fault ?? '', 'Repair or remove it, then try again.');
    const document = readDocument(name, file.text, chain.length === 0 && !isPersonal);
    const extended = ([document.input.extends ?? []].flat() as string[]).flatMap((written, index) => {
      const reference = { written, where: `${name}:${document.lineOf(['extends', index])}`, from: file, isPersonal };
      return noteError(walk, () => follow(reference, [...chain, file], walk));
    });
    return [...extended, { ...document, name, isPersonal }];
  });
}

function follow(reference: Reference, chain: ConfigFile[], walk: Walk): Layer[] {
  const { location, disk } = walk;
  walk.named.push(...pathsMeant(reference, location).filter(isFileName).slice(0, 1));
  const file = findExtended(reference, location, disk);
  const start = chain.findIndex(({ real }) => real === file.real);
  if (start !== -1) {
    const loop = [...chain.slice(start), file].map(({ path }) => shownPath(path, location)).join(' → ');
    throw extendsFault(reference, `makes a loop (${loop})`, 'Take one of these out of "extends", then try again.');
  }
  if (!reference.isPersonal && isPersonalFile(file.path, location)) {
    throw extendsFault(reference, 'holds personal settings, and applies without being named');
  }
  if (walk.files.length >= MAX_FILES) throw extendsFault(reference, `makes more than ${MAX_FILES} config files`);
  return visit(file, chain, reference.isPersonal, walk);
}

function isPersonalFile(path: string, { roots, home, userFile }: ConfigLocation): boolean {
  return [...roots.map((root) => join(root, LOCAL_CONFIG_FILE)), userFile ?? userConfigFile(home, {})].includes(path);
}

/** A broken file costs only its own settings. */
function noteError(walk: Walk, read: () => Layer[]): Layer[] {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    walk.errors.push(error);
    return [];
  }
}
