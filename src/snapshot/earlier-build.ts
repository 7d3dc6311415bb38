// Keeps what `tsc --build` wrote in a snapshot, so that its next run there compiles only what has changed.
//
// Build mode takes a project for up to date by file times, and never looks at installed packages. So every config is
// made newer than its output, and tsc compares contents with its records, unless we know that a project is unchanged.
import { constants, copyFileSync, mkdirSync, renameSync, utimesSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { git, nulSeparated, runGit } from '../git/git.ts';
import { isTsconfig } from '../project/tsconfig.ts';
import { digest, parseObject } from '../shared/collections.ts';
import { linkStatOf, listFolder, readText, removePath, stampOf, statOf, writeAtomically } from '../shared/files.ts';
import { nameOf } from '../shared/paths.ts';
import { SCRIPTS } from '../tools/languages.ts';
import { type BuildRecord, currentRecords, isBuildRecord, readRecords } from './build-records.ts';
import { isInCacheFolder } from './ignored.ts';
import { clearForWriting } from './ignored-copies.ts';
import { STAMP_FILE } from './packages.ts';
import type { Snapshot } from './snapshot.ts';

interface SavedBuild {
  /** A digest of the files that say what is built, and where to. */
  configs: string;
  sources: string[];
  /** A digest of what decides where an import leads: the names of the files, and the installed packages. */
  layout: string;
  records: BuildRecord[];
  /** Each is saved under its position in this list. */
  output: string[];
}

const MAX_BUILDS = 4;
const LONG_AGO_SECONDS = 1e9;
const RUNNER_CACHES = /(?:^|\/)\.(?:turbo|nx)\//;

/** Runs a build on top of the output of the last one with this name. Its own is kept if it `isComplete`. */
export async function withEarlierBuild<Result>(
  snapshot: Snapshot,
  name: string,
  build: () => Promise<Result>,
  isComplete: (result: Result) => boolean,
): Promise<Result> {
  const { dir, cacheDir } = snapshot;
  const store = join(cacheDir, 'tsc-builds', digest(name));
  const [tracked, untracked] = await Promise.all([listFiles(snapshot, '--cached'), listFiles(snapshot, '--others')]);
  const configs = tracked.filter((path) => isTsconfig(nameOf(path)) || nameOf(path) === 'package.json');
  const state = digest(configs.map((path) => path + readText(join(dir, path))).join());

  for (const path of untracked.filter(isBuildRecord)) removePath(join(dir, path));
  const before = new Map(untracked.map((path) => [path, stampOf(join(dir, path))]));
  const saved = restore(dir, store, state, new Set(tracked));
  const layoutWithout = (output: string[]): string => layoutOf(dir, [...tracked, ...untracked], new Set(output));
  const current = saved && saved.layout === layoutWithout(saved.output) ? currentRecords(saved.records) : [];
  await touch(snapshot, [...configs.filter((path) => isTsconfig(nameOf(path))), ...current]);
  const result = await build();

  const written = (await listFiles(snapshot, '--others')).filter(
    (path) => before.get(path) !== stampOf(join(dir, path)),
  );
  const output = new Set(written);
  const sources = [...tracked, ...untracked].filter((path) => SCRIPTS.test(path) && !output.has(path));
  if (isComplete(result)) {
    const layout = layoutWithout(written);
    save(dir, store, { configs: state, sources, layout, records: readRecords(dir, written), output: written });
  }
  // Nothing else clears these away, and they would vouch for output that is replaced.
  for (const path of written) if (isBuildRecord(path) || isInCacheFolder(path)) removePath(join(dir, path));
  return result;
}

function layoutOf(dir: string, paths: string[], output: Set<string>): string {
  const names = paths.filter((path) => (SCRIPTS.test(path) || path.endsWith('.json')) && !output.has(path));
  const packages = paths.filter((path) => nameOf(path) === STAMP_FILE).map((path) => readText(join(dir, path)));
  return digest([...names, ...packages].join('\0'));
}

async function listFiles({ checkout, dir, gitOptions }: Snapshot, kind: string): Promise<string[]> {
  const paths = nulSeparated(await git(checkout, ['ls-files', '-z', kind], gitOptions));
  return kind === '--cached'
    ? paths
    : paths.filter((path) => !RUNNER_CACHES.test(path) && linkStatOf(join(dir, path))?.isFile());
}

/** Moves the saved output in, unless a source is gone or a config differs: tsc would leave what it wrote for those. */
function restore(dir: string, store: string, configs: string, tracked: Set<string>): SavedBuild | undefined {
  const saved = parseObject(readText(join(store, 'build.json'))) as SavedBuild | undefined;
  removePath(join(store, 'build.json'));
  const fits =
    saved?.configs === configs &&
    saved.sources.every((path) => linkStatOf(join(dir, path))) &&
    saved.output.every((path, at) => !tracked.has(path) && statOf(join(store, String(at))));
  for (const [at, path] of fits ? saved.output.entries() : []) {
    if (!clearForWriting(dir, path)) continue;
    renameSync(join(store, String(at)), join(dir, path));
    utimesSync(join(dir, path), LONG_AGO_SECONDS, LONG_AGO_SECONDS);
  }
  removePath(store);
  return fits ? saved : undefined;
}

async function touch({ checkout, dir, gitOptions }: Snapshot, paths: string[]): Promise<void> {
  const now = new Date();
  for (const path of paths) if (linkStatOf(join(dir, path))?.isFile()) utimesSync(join(dir, path), now, now);
  // A step may ask git whether the files are clean.
  await runGit(checkout, ['update-index', '-q', '--refresh'], gitOptions);
}

function save(dir: string, store: string, build: SavedBuild): void {
  const others = listFolder(dirname(store)).map((name) => join(dirname(store), name));
  const byAge = others.sort((a, b) => (statOf(b)?.mtimeMs ?? 0) - (statOf(a)?.mtimeMs ?? 0));
  for (const old of byAge.slice(MAX_BUILDS - 1)) removePath(old);
  try {
    mkdirSync(store, { recursive: true });
    for (const [at, path] of build.output.entries()) {
      copyFileSync(join(dir, path), join(store, String(at)), constants.COPYFILE_FICLONE);
    }
    writeAtomically(join(store, 'build.json'), JSON.stringify(build));
  } catch {
    // It only saves time.
    removePath(store);
  }
}
