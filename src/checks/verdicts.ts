// What checks have found in earlier trees, so that the same content is not checked twice.
import { join } from 'node:path';
import type { Checkout } from '../git/checkout.ts';
import { readState, writeState } from '../git/state.ts';
import { listFolder, removePath, statOf } from '../shared/files.ts';
import type { Site } from '../snapshot/site.ts';
import type { Finding } from '../tools/findings.ts';
import { debtKey, isError, mayBeOld } from './outcome.ts';
import type { Job, JobResult } from './types.ts';
import { openInputs } from './verdict-inputs.ts';

/** A finding without its text, which may quote a secret. */
export interface KeptFinding extends Pick<Finding, 'file' | 'severity' | 'unused' | 'fixable'> {
  key: string;
}

interface Verdict {
  /** When the run began, by the clock of the disk. */
  since: number;
  /** When a build ended that was a part of the run, or came before it. Its output is what was judged. */
  builtAt?: number;
  files?: string[];
  findings: KeptFinding[];
}

export interface Verdicts {
  /** Undefined unless the job has judged this tree, with all else as it is now. */
  findingsOf(job: Job, tree: string): Promise<KeptFinding[] | undefined>;
  /** Keeps the complete verdicts among the results: not that of a tool which failed or stopped early. */
  record(results: JobResult[], tree: string, builtAt?: number): Promise<void>;
}

const FOLDER = 'verdicts';
const MAX_TREES = 100;
const MAX_RUNS_OF_A_JOB = 4;

/**
 * Whether a verdict is kept. A step may do anything, a tool in the checkout sees more than the files that it is given,
 * and a quick tool answers sooner than its verdict is confirmed.
 */
export function isWorthKeeping({ written, place, files, standalone, slow }: Job): boolean {
  return written !== 'step' && !(files && place === 'checkout') && (!standalone || slow === true);
}

/** To be opened before the jobs start: what changes after that voids their verdicts. */
export function openVerdicts(site: Site): Verdicts {
  const store = openStore(site);
  // They only save time, so a folder that we may not read must not stop a check.
  return {
    findingsOf: (...args) => store.findingsOf(...args).catch(() => undefined),
    record: (...args) => store.record(...args).catch(() => {}),
  };
}

function openStore(site: Site): Verdicts {
  const { checkout } = site;
  const since = timeOnDisk(checkout);
  const inputs = openInputs(site);
  const fileOf = (tree: string): string => `${FOLDER}/${tree}.json`;
  const read = (tree: string): Partial<Record<string, Verdict[]>> => readState(checkout, fileOf(tree));
  const runsAt = (kept: ReturnType<typeof read>, key = ''): Verdict[] => [kept[key] ?? []].flat().filter(isVerdict);

  return {
    async findingsOf(job, tree) {
      const kept = isWorthKeeping(job) ? read(tree) : {};
      const runs = Object.keys(kept).length > 0 ? runsAt(kept, await inputs.keyOf(job)) : [];
      if (!findingsIn(runs, job)) return undefined;
      const { output, rest } = await inputs.lastChanges(job);
      // A verdict from the future means that the clock was set back.
      const holds = (run: Verdict): boolean =>
        rest < run.since && output < (run.builtAt ?? run.since) && run.since <= (since ?? 0);
      return findingsIn(runs.filter(holds), job);
    },
    async record(results, tree, builtAt) {
      const complete = results.filter((result) => isWorthKeeping(result.job) && isComplete(result));
      if (since === undefined || complete.length === 0) return;
      const keys = await Promise.all(complete.map(({ job }) => inputs.keyOf(job)));
      const kept = read(tree);
      for (const [at, { job, findings }] of complete.entries()) {
        const [key, run] = [keys[at], { since, builtAt, files: job.files, findings: findings.map(toKept) }];
        if (key) kept[key] = [run, ...runsAt(kept, key)].slice(0, job.files ? MAX_RUNS_OF_A_JOB : 1);
      }
      if (writeState(checkout, fileOf(tree), kept)) removeOldest(join(checkout.stateDir, FOLDER));
    },
  };
}

/** The `builtAt` for jobs that have just run in the checkout. */
export function endOfBuild(checkout: Checkout, jobs: Job[]): number | undefined {
  return jobs.some(({ sharesOutput }) => sharesOutput) ? timeOnDisk(checkout) : undefined;
}

export function toKept(finding: Finding): KeptFinding {
  const { file, severity, unused, fixable, rule } = finding;
  return { key: debtKey(finding), file, severity, unused, fixable: fixable || rule === 'format' };
}

function isComplete({ findings, failure, passedBefore }: JobResult): boolean {
  return !failure && !passedBefore && findings.filter(isError).every(mayBeOld);
}

function isVerdict(run: Verdict | null): boolean {
  return Array.isArray(run?.findings) && Array.isArray(run.files ?? []);
}

/** What the runs, the latest first, have found in the job's files. Undefined if they leave one out. */
function findingsIn(runs: Verdict[], { files }: Job): KeptFinding[] | undefined {
  if (!files) return runs.find((run) => !run.files)?.findings;
  const open = new Set(files);
  const findings = runs.flatMap((run) => {
    const given = new Set(run.files);
    const taken = new Set([...given].filter((file) => open.delete(file)));
    return taken.size > 0 ? run.findings.filter(({ file }) => taken.has(file) || !given.has(file)) : [];
  });
  return runs.length > 0 && open.size === 0 ? findings : undefined;
}

/** The time that a file would get now. A mounted disk may have another clock than ours, or a coarser one. */
function timeOnDisk(checkout: Checkout): number | undefined {
  return writeState(checkout, 'clock', {}) ? statOf(join(checkout.stateDir, 'clock'))?.ctimeMs : undefined;
}

function removeOldest(folder: string): void {
  const paths = listFolder(folder).map((name) => join(folder, name));
  if (paths.length <= MAX_TREES) return;
  const ages = new Map(paths.map((path) => [path, statOf(path)?.mtimeMs ?? 0]));
  paths.sort((a, b) => (ages.get(a) as number) - (ages.get(b) as number));
  for (const path of paths.slice(0, MAX_TREES / 2)) removePath(path);
}
