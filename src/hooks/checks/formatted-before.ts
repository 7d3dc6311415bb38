// Where no command demands a formatter, it only keeps formatted what is formatted already.
import { git, nulSeparated, resolveObject } from '../../git/git.ts';
import { readState, writeState } from '../../git/state.ts';
import { digest, groupBy, unique } from '../../shared/collections.ts';
import { foldersUpFrom, isUnder, nameOf, parentOf, SCRIPTS_FOLDER } from '../../shared/paths.ts';
import { hasConfig } from '../../tools/markers.ts';
import type { FileCheck } from '../../usage/file-checks.ts';
import { keyOf } from '../../usage/scope.ts';
import { copyLocalConfigs } from '../snapshot/local-configs.ts';
import { withSnapshot } from '../snapshot/snapshot.ts';
import { checkJobs } from './run-jobs.ts';
import { toolJob } from './tool-job.ts';
import type { Site } from './types.ts';

/** "unknown" when the formatter could not say. */
export type Formatted = 'yes' | 'no' | 'unknown';

interface Stored {
  tree: string;
  /** By formatter and file. */
  formatted: Record<string, boolean>;
}

const STATE_FILE = 'formatted.json';
const PEERS = 7;
const MAX_PATHS = 200;

/** For each formatter that has to ask: whether its file was formatted in the base, or is new among files that were. */
export async function formattedBefore(
  site: Site,
  checks: FileCheck[],
  base?: string,
): Promise<Map<FileCheck, Formatted>> {
  const asking = checks.filter(
    (check) => check.roles.includes('format') && !check.demand && (base !== undefined || !isSetUp(check, site)),
  );
  const tree = asking.length > 0 && (await resolveObject(site.checkout, `${base ?? 'HEAD'}^{tree}`));
  if (!tree) return new Map();
  const earlier = await earlierFiles(site, tree, unique(asking.map(({ file }) => file)));
  const witnesses = new Map(asking.map((check) => [check, witnessesFor(check, earlier)]));
  const formatted = await askFormatters(site, tree, witnesses);

  return new Map(
    [...witnesses].map(([check, files]): [FileCheck, Formatted] => {
      const answers = files.map((file) => formatted[entryOf(check, file)]);
      if (answers.includes(undefined)) return [check, 'unknown'];
      return [check, answers.length === 0 || answers.filter(Boolean).length > answers.length / 2 ? 'yes' : 'no'];
    }),
  );
}

/** For files that the user has named, a command or config that sets the formatter up is reason enough. */
function isSetUp({ tool, folder, use }: FileCheck, { folders }: Site): boolean {
  if (use) return !use.otherToolchain;
  return hasConfig(tool, folders(folder)) && !tool.onlyLints?.(folders(folder));
}

/** The files of the base by folder. Only a new file needs all of them. */
async function earlierFiles({ checkout }: Site, tree: string, files: string[]): Promise<Map<string, string[]>> {
  const list = async (paths: string[]): Promise<string[]> =>
    nulSeparated(await git(checkout, ['ls-tree', '-r', '-z', tree, '--', ...paths]))
      .filter((entry) => entry.startsWith('100'))
      .map((entry) => entry.slice(entry.indexOf('\t') + 1));
  const found = files.length <= MAX_PATHS ? await list(files) : [];
  return groupBy(found.length === files.length ? found : await list([]), parentOf);
}

/** The file itself, or for a new one the nearest of its kind. */
function witnessesFor({ file, folder, tool }: FileCheck, earlier: Map<string, string[]>): string[] {
  if (earlier.get(parentOf(file))?.includes(file)) return [file];
  const ending = nameOf(file).replace(/^.*(?=\.)/, '');
  const isPeer = (path: string): boolean =>
    path.endsWith(ending) && tool.accepts(path) && !isUnder(SCRIPTS_FOLDER, path);
  const siblings = earlier.get(parentOf(file))?.filter(isPeer) ?? [];
  if (siblings.length > 0) return siblings.slice(0, PEERS);
  for (const above of foldersUpFrom(parentOf(file)).filter((path) => isUnder(folder, path))) {
    const peers = [...earlier].flatMap(([path, files]) => (isUnder(above, path) ? files.filter(isPeer) : []));
    if (peers.length > 0) return peers.slice(0, PEERS);
  }
  return [];
}

function entryOf(check: FileCheck, file: string): string {
  return digest([check.tool.name, keyOf(check), file].join('\0'));
}

async function askFormatters(
  site: Site,
  tree: string,
  witnesses: Map<FileCheck, string[]>,
): Promise<Stored['formatted']> {
  const stored = readState<Stored>(site.checkout, STATE_FILE);
  const formatted = { ...(stored.tree === tree && stored.formatted) };
  const open = [...witnesses].flatMap(([check, files]) =>
    files.filter((file) => formatted[entryOf(check, file)] === undefined).map((file) => ({ ...check, file })),
  );
  if (open.length === 0) return formatted;

  const groups = [...groupBy(open, (check) => entryOf(check, '')).values()];
  const jobs = groups.map((group) =>
    toolJob({ ...(group[0] as FileCheck), roles: ['format'], files: unique(group.map(({ file }) => file)) }),
  );
  const results = await withSnapshot(site, 'base', { tree }, async (base) => {
    copyLocalConfigs(
      base,
      open.map(({ file }) => file),
      new Set(),
    );
    await base.prepareFor(jobs);
    return checkJobs(jobs, base);
  });
  for (const [at, { findings, failure }] of results.entries()) {
    const faulty = new Set(findings.map(({ file }) => file));
    for (const check of failure ? [] : (groups[at] ?? []))
      formatted[entryOf(check, check.file)] = !faulty.has(check.file);
  }
  writeState(site.checkout, STATE_FILE, { tree, formatted });
  return formatted;
}
