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
import { checkText } from './check-text.ts';
import { type FormatMemory, formatterOf, openFormatMemory, type Version } from './format-memory.ts';
import { checkJobs } from './run-jobs.ts';
import { toolJob } from './tool-job.ts';

/** "unknown" when the formatter could not say. */
export type Formatted = 'yes' | 'no' | 'unknown';

/** What the files are compared with. */
export interface Comparison {
  /** The commit that the files have changed from. Without one, the user has named them. */
  base?: string;
  /** They tell what a renamed file was. */
  changes?: FileChange[];
}

/** Whether a formatter accepted the earlier form of a file. */
interface Question {
  check: FileCheck;
  formatter: string;
  /** The file's path in the base. */
  formerPath: string;
  /** The earlier files that answer it. */
  samples: Version[];
}

const MAX_SAMPLES = 7;
const MAX_PATHS = 200;

/**
 * For each formatter that nobody demands: whether its file was formatted in the base, or is new among files that were.
 */
export async function formattedBefore(
  site: Site,
  checks: FileCheck[],
  { base, changes = [] }: Comparison,
): Promise<Map<FileCheck, Formatted>> {
  const undemanded = checks.filter(
    (check) => check.roles.includes('format') && !check.demand && (base !== undefined || !isSetUp(check, site)),
  );
  if (undemanded.length === 0) return new Map();
  const memory = openFormatMemory(site.checkout);
  const questions = questionsFor(site, undemanded, changes);
  const answers = new Map(questions.map((question) => [question.check, answerTo(question, memory)]));
  const open = questions.filter(({ check }) => answers.get(check) === 'unknown');
  if (open.length === 0) return answers;

  const sampled = await withSamplesFromBase(site, base ?? 'HEAD', open);
  if (site.runWarm) await noteAcceptedTexts(site, sampled, memory);
  await checkSamples(site, base ?? 'HEAD', sampled, memory);
  for (const question of sampled) answers.set(question.check, answerTo(question, memory));
  return answers;
}

/** One question for each check. Its sample is the file's version before the change, which needs no call of git. */
function questionsFor(site: Site, checks: FileCheck[], changes: FileChange[]): Question[] {
  const changeOf = new Map(changes.map((change) => [change.path, change]));
  return [...groupBy(checks, (check) => check.tool.name + keyOf(check)).values()].flatMap((same) => {
    const formatter = formatterOf(same[0] as FileCheck, site);
    return same.map((check): Question => {
      const change = changeOf.get(check.file);
      const formerPath = change?.oldPath ?? check.file;
      return { check, formatter, formerPath, samples: [{ path: formerPath, blob: change?.oldBlobs[0] ?? '' }] };
    });
  });
}

/** The same questions, with samples that are picked from the files of the base. */
async function withSamplesFromBase(site: Site, base: string, questions: Question[]): Promise<Question[]> {
  const earlier = await earlierFiles(site, base, unique(questions.map(({ formerPath }) => formerPath)));
  return questions.map((question) => ({
    ...question,
    samples: samplesFor({ ...question.check, file: question.formerPath }, earlier),
  }));
}

/** What the memory says of most of the samples. */
function answerTo({ formatter, samples }: Question, memory: FormatMemory): Formatted {
  const answers = samples.map((version) => memory.recall(formatter, version));
  if (answers.includes(undefined)) return 'unknown';
  return answers.length === 0 || answers.filter(Boolean).length > answers.length / 2 ? 'yes' : 'no';
}

/** Whether a command or config sets the formatter up. For files that the user has named, that is reason enough. */
function isSetUp({ tool, folder, use }: FileCheck, { folders }: Site): boolean {
  if (use) return !use.otherToolchain;
  return hasConfig(tool, folders(folder)) && !tool.onlyLints?.(folders(folder));
}

/** The files of the base by folder, or none before the first commit. Only a new file needs all of them. */
async function earlierFiles({ checkout }: Site, base: string, files: string[]): Promise<Map<string, Version[]>> {
  const emptyIfNoCommit = async (error: unknown): Promise<string> => {
    if (await resolveObject(checkout, base)) throw error;
    return '';
  };
  const list = async (paths: string[]): Promise<Version[]> =>
    nulSeparated(await git(checkout, ['ls-tree', '-r', '-z', base, '--', ...paths]).catch(emptyIfNoCommit)).flatMap(
      (entry) => {
        const [, blob, path] = /^100\d+ blob (\w+)\t(.+)/s.exec(entry) ?? [];
        return blob && path ? { path, blob } : [];
      },
    );
  const found = files.length <= MAX_PATHS ? await list(files) : [];
  return groupBy(found.length === files.length ? found : await list([]), ({ path }) => parentOf(path));
}

/** The file itself, or for a new one the nearest of its kind. */
function samplesFor({ file, folder, tool }: FileCheck, earlier: Map<string, Version[]>): Version[] {
  const itself = earlier.get(parentOf(file))?.find(({ path }) => path === file);
  if (itself && tool.accepts(file) && isUnder(folder, file)) return [itself];
  const ending = nameOf(file).replace(/^.*(?=\.)/, '');
  const isPeer = ({ path }: Version): boolean =>
    path.endsWith(ending) && tool.accepts(path) && !isUnder(SCRIPTS_FOLDER, path);
  const siblings = earlier.get(parentOf(file))?.filter(isPeer) ?? [];
  if (siblings.length > 0) return siblings.slice(0, MAX_SAMPLES);
  for (const above of foldersUpFrom(parentOf(file)).filter((path) => isUnder(folder, path))) {
    const peers = [...earlier].flatMap(([path, files]) => (isUnder(above, path) ? files.filter(isPeer) : []));
    if (peers.length > 0) return peers.slice(0, MAX_SAMPLES);
  }
  return [];
}

/** Asks formatters that are kept loaded. Only a yes counts, as that can add a check at a gate and never remove one. */
async function noteAcceptedTexts(site: Site, questions: Question[], memory: FormatMemory): Promise<void> {
  for (const { check, formatter, samples } of questions) {
    const job = toolJob({ ...check, roles: ['format'], files: [] });
    for (const sample of samples.filter((each) => memory.recall(formatter, each) === undefined)) {
      if ((await checkText(site, job, sample.path, sample.blob))?.length !== 0) return memory.save();
      memory.note(formatter, sample, true);
    }
  }
  memory.save();
}

/** Runs the formatters in the base on the samples that the memory lacks, and saves what they say. */
async function checkSamples(site: Site, base: string, questions: Question[], memory: FormatMemory): Promise<void> {
  const groups = [...groupBy(questions, ({ formatter }) => formatter)].flatMap(([formatter, same]) => {
    const samples = uniqueBy(
      same.flatMap((question) => question.samples),
      ({ path }) => path,
    ).filter((version) => memory.recall(formatter, version) === undefined);
    const files = samples.map(({ path }) => path);
    const job = toolJob({ ...(same[0] as Question).check, roles: ['format'], files });
    return files.length > 0 ? { formatter, samples, job } : [];
  });
  const tree = groups.length > 0 && (await resolveObject(site.checkout, `${base}^{tree}`));
  if (!tree) return;

  const jobs = groups.map(({ job }) => job);
  const results = await withSnapshot(site, 'base', { tree, touches: [] }, async (snapshot) => {
    const paths = jobs.flatMap(({ files = [] }) => files);
    copyLocalConfigs(snapshot, paths, new Set());
    await snapshot.prepareFor(jobs);
    return checkJobs(jobs, snapshot);
  });
  for (const [at, { formatter, samples }] of groups.entries()) {
    const unformatted = new Set(results[at]?.findings.map(({ file }) => file));
    if (!results[at]?.failure) for (const each of samples) memory.note(formatter, each, !unformatted.has(each.path));
  }
  memory.save();
}
