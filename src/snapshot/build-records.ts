// Reads the .tsbuildinfo files of a build, to tell later which of its projects have nothing new to look at.
import { dirname, join, resolve } from 'node:path';
import { digest, parseObject, unique, valueIn } from '../shared/collections.ts';
import { pathWithin, readText, stampOf, statOf } from '../shared/files.ts';
import { nameOf } from '../shared/paths.ts';
import { SCRIPTS } from '../tools/languages.ts';

/** What one project was compiled from. */
export interface BuildRecord {
  /** Of its .tsbuildinfo file. */
  path: string;
  /** The files that it read and that the build did not write, by their full paths. */
  inputs: string[];
  stamps: string;
  /** The records of the projects whose output it read. */
  needs: string[];
}

const PACKAGE = /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/;

export function isBuildRecord(path: string): boolean {
  return /tsbuildinfo/i.test(nameOf(path)) && !SCRIPTS.test(path);
}

/** The records among a build's output. One is left out unless it tells all that its project read, as that is now. */
export function readRecords(dir: string, output: string[]): BuildRecord[] {
  const written = new Set(output.map((path) => join(dir, path)));
  const projects = output.filter(isBuildRecord).map((path) => ({ path, ...readProject(join(dir, path)) }));
  const writersOf = (file: string): string[] =>
    projects.flatMap(({ path, outputFolder }) => (outputFolder && pathWithin(outputFolder, file) ? path : []));

  return projects.flatMap(({ path, files }) => {
    const builtAt = statOf(join(dir, path))?.mtimeMs ?? 0;
    const writers = files.filter((file) => written.has(file)).map(writersOf);
    const isOutdated = files.some((file) => (statOf(file)?.mtimeMs ?? 0) > builtAt);
    if (files.length === 0 || isOutdated || writers.some((each) => each.length === 0)) return [];
    const manifests = unique(files.flatMap((file) => PACKAGE.exec(file) ?? [])).map((home) =>
      join(home, 'package.json'),
    );
    const inputs = [...files.filter((file) => !written.has(file)), ...manifests];
    return { path, inputs, stamps: stampsOf(inputs), needs: unique(writers.flat()) };
  });
}

/** The paths of the records whose inputs are as they were, as are those of the projects that they need. */
export function currentRecords(records: BuildRecord[]): string[] {
  const current = new Set(records.flatMap(({ path, inputs, stamps }) => (stampsOf(inputs) === stamps ? path : [])));
  for (let size = 0; size !== current.size; ) {
    size = current.size;
    for (const { path, needs } of records) if (!needs.every((other) => current.has(other))) current.delete(path);
  }
  return [...current];
}

function stampsOf(files: string[]): string {
  return digest(files.map(stampOf).join());
}

function readProject(record: string): { files: string[]; outputFolder?: string } {
  const parsed = parseObject(readText(record));
  // Before TypeScript 5.6, it all lies one level down.
  const info = valueIn(parsed, ['program']) ?? parsed;
  const names = valueIn(info, ['fileNames']);
  const folder = valueIn(info, ['options', 'declarationDir']) ?? valueIn(info, ['options', 'outDir']);
  return {
    files: Array.isArray(names) ? names.map((name) => resolve(dirname(record), String(name))) : [],
    outputFolder: typeof folder === 'string' ? resolve(dirname(record), folder) : undefined,
  };
}
