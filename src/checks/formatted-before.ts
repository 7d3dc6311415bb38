// Where no command demands a formatter, it only keeps formatted what is formatted already.

import type { FileChange } from '../git/changes.ts';
import { git, nulSeparated, resolveObject } from '../git/git.ts';
import { groupBy, unique, uniqueBy } from '../shared/collections.ts';
import { foldersUpFrom, isUnder, nameOf, parentOf, SCRIPTS_FOLDER } from '../shared/paths.ts';
import { copyLocalConfigs } from '../snapshot/local-configs.ts';
import type { Site } from '../snapshot/site.ts';
import { withSnapshot } from '../snapshot/snapshot.ts';
import { hasConfig } from '../tools/markers.ts';
import type { FileCheck } from '../usage/file-checks.ts';
import { keyOf } from '../usage/scope.ts';
import { type FormatMemory, formatterOf, openFormatMemory, type Version } from './format-memory.ts';
import { checkJobs } from './run-jobs.ts';
import { toolJob } from './tool-job.ts';

/** "unknown" when the formatter could not say. */
export type Formatted = 'yes' | 'no' | 'unknown';

export interface Before {
  /** The commit that the files have changed from. Without one, the user has named them. */
  base?: string;
  /** They tell what a renamed file was. */
  changes?: FileChange[];
}

interface Question {
  check: FileCheck;
  formatter: string;
  /** The earlier files that answer it. */
  witnesses: Version[];
}

const PEERS = 7;
const MAX_PATHS = 200;

/** For each formatter that has to ask: whether its file was formatted in the base, or is new among files that were. */
export async function formattedBefore(
  site: Site,
  checks: FileCheck[],
  { base, changes = [] }: Before,
): Promise<Map<FileCheck, Formatted>> {
  const asking = checks.filter(
    (check) => check.roles.includes('format') && !check.demand && (base !== undefined || !isSetUp(check, site)),
  );
  if (asking.length === 0) return new Map();
  const memory = openFormatMemory(site.checkout);
  const changeOf = new Map(changes.map((change) => [change.path, change]));
  const formerName = (file: string): string => changeOf.get(file)?.oldPath ?? file;
  const byFormatter = groupBy(asking, (check) => check.tool.name + keyOf(check));
  const questions = [...byFormatter.values()].flatMap((same) => {
    const formatter = formatterOf(same[0] as FileCheck, site);
    return same.map((check): Question => {
      const blob = changeOf.get(check.file)?.oldBlobs[0] ?? '';
      return { check, formatter, witnesses: [{ path: formerName(check.file), blob }] };
    });
  });
  const answersTo = ({ formatter, witnesses }: Question): (boolean | undefined)[] =>
    witnesses.map((version) => memory.recall(formatter, version));

  const open = questions.filter((question) => answersTo(question).includes(undefined));
  if (open.length > 0) {
    const earlier = await earlierFiles(site, base ?? 'HEAD', unique(open.map(({ check }) => formerName(check.file))));
    for (const question of open) {
      question.witnesses = witnessesFor({ ...question.check, file: formerName(question.check.file) }, earlier);
    }
    await askFormatters(site, base ?? 'HEAD', open, memory);
  }
  return new Map(questions.map((question) => [question.check, majority(answersTo(question))]));
}

function majority(answers: (boolean | undefined)[]): Formatted {
  if (answers.includes(undefined)) return 'unknown';
  return answers.length === 0 || answers.filter(Boolean).length > answers.length / 2 ? 'yes' : 'no';
}

/** For files that the user has named, a command or config that sets the formatter up is reason enough. */
function isSetUp({ tool, folder, use }: FileCheck, { folders }: Site): boolean {
  if (use) return !use.otherToolchain;
  return hasConfig(tool, folders(folder)) && !tool.onlyLints?.(folders(folder));
}

/** The files of the base by folder, or none before the first commit. Only a new file needs all of them. */
async function earlierFiles({ checkout }: Site, base: string, files: string[]): Promise<Map<string, Version[]>> {
  const unlessUnborn = async (error: unknown): Promise<string> => {
    if (await resolveObject(checkout, base)) throw error;
    return '';
  };
  const list = async (paths: string[]): Promise<Version[]> =>
    nulSeparated(await git(checkout, ['ls-tree', '-r', '-z', base, '--', ...paths]).catch(unlessUnborn)).flatMap(
      (entry) => {
        const [, blob, path] = /^100\d+ blob (\w+)\t(.+)/s.exec(entry) ?? [];
        return blob && path ? { path, blob } : [];
      },
    );
  const found = files.length <= MAX_PATHS ? await list(files) : [];
  return groupBy(found.length === files.length ? found : await list([]), ({ path }) => parentOf(path));
}

/** The file itself, or for a new one the nearest of its kind. */
function witnessesFor({ file, folder, tool }: FileCheck, earlier: Map<string, Version[]>): Version[] {
  const itself = earlier.get(parentOf(file))?.find(({ path }) => path === file);
  if (itself && tool.accepts(file) && isUnder(folder, file)) return [itself];
  const ending = nameOf(file).replace(/^.*(?=\.)/, '');
  const isPeer = ({ path }: Version): boolean =>
    path.endsWith(ending) && tool.accepts(path) && !isUnder(SCRIPTS_FOLDER, path);
  const siblings = earlier.get(parentOf(file))?.filter(isPeer) ?? [];
  if (siblings.length > 0) return siblings.slice(0, PEERS);
  for (const above of foldersUpFrom(parentOf(file)).filter((path) => isUnder(folder, path))) {
    const peers = [...earlier].flatMap(([path, files]) => (isUnder(above, path) ? files.filter(isPeer) : []));
    if (peers.length > 0) return peers.slice(0, PEERS);
  }
  return [];
}

async function askFormatters(site: Site, base: string, questions: Question[], memory: FormatMemory): Promise<void> {
  const groups = [...groupBy(questions, ({ formatter }) => formatter)].flatMap(([formatter, same]) => {
    const witnesses = uniqueBy(
      same.flatMap((question) => question.witnesses),
      ({ path }) => path,
    ).filter((version) => memory.recall(formatter, version) === undefined);
    const files = witnesses.map(({ path }) => path);
    const job = toolJob({ ...(same[0] as Question).check, roles: ['format'], files });
    return files.length > 0 ? { formatter, witnesses, job } : [];
  });
  const tree = groups.length > 0 && (await resolveObject(site.checkout, `${base}^{tree}`));
  if (!tree) return;

  const jobs = groups.map(({ job }) => job);
  const results = await withSnapshot(site, 'base', { tree, touches: [] }, async (snapshot) => {
    copyLocalConfigs(
      snapshot,
      jobs.flatMap(({ files = [] }) => files),
      new Set(),
    );
    await snapshot.prepareFor(jobs);
    return checkJobs(jobs, snapshot);
  });
  for (const [at, { formatter, witnesses }] of groups.entries()) {
    const faulty = new Set(results[at]?.findings.map(({ file }) => file));
    if (!results[at]?.failure) for (const each of witnesses) memory.note(formatter, each, !faulty.has(each.path));
  }
  memory.save();
}
