// Runs the tools on a session's files, and keeps their verdicts for the commit.

import { passedBefore } from '../../checks/passed-before.ts';
import { checkJobs, fixFiles } from '../../checks/run-jobs.ts';
import type { Job, JobResult } from '../../checks/types.ts';
import { endOfBuild, isWorthKeeping, type Verdicts } from '../../checks/verdicts.ts';
import { type TreeOnDisk, treeOnDisk } from '../../snapshot/on-disk.ts';
import type { Site } from '../../snapshot/site.ts';
import { buildsInPlace, checkOnDisk } from '../check-on-disk.ts';
import { withCommittedLineEnds } from '../converted-checkout.ts';
import { watchFiles } from '../work-tree.ts';

export interface TurnChecks {
  site: Site;
  verdicts: Verdicts;
  fileJobs: Job[];
  projectJobs: Job[];
  /** The fixers run with some rules off, so what they report is not all that a check would. */
  fixesInPart: boolean;
  /** Starts the fixers, for a caller that has to tell their changes from anyone else's. It may narrow their files. */
  aroundFixers<Result>(fix: (only?: Set<string>) => Promise<Result>): Promise<Result>;
}

/** The checks of the whole project on one state of the files. */
interface ProjectRun {
  onDisk?: TreeOnDisk;
  results: Promise<JobResult[]>;
  builtAt?: number;
  /** Ends its tools, and waits until they are gone. */
  cancel(): Promise<unknown>;
}

/**
 * Fixers seldom have work left after the edit hook, so slow ones run beside the project's checks. If they do change a
 * file, those checks start again.
 */
export async function runTurnChecks(checks: TurnChecks): Promise<JobResult[]> {
  const { site, verdicts, fileJobs, fixesInPart, aroundFixers } = checks;
  const changedFiles = watchFiles(
    site,
    fileJobs.flatMap(({ files = [] }) => files),
  );
  const early = fileJobs.some(({ fixes, standalone }) => fixes && !standalone) ? await startProject(checks) : undefined;
  const settled = await aroundFixers((only) => {
    const fixers = fileJobs.flatMap((job) => (job.fixes ? narrowedTo(only, job) : []));
    return withCommittedLineEnds(site, fixers, (place) => fixFiles(fixers, place));
  });
  const isFixed = changedFiles().length > 0;
  if (isFixed) await early?.cancel();

  const project = early && !isFixed ? early : await startProject(checks);
  const pending = fileJobs.filter((job) => !settled.has(job));
  const checking = withCommittedLineEnds(site, pending, (place) => checkJobs(fileJobs, place, settled));
  const results = (await Promise.all([checking, project.results])).flat();
  if (project.onDisk && (await project.onDisk.isUntouched().catch(() => false))) {
    const isCurrent = ({ job }: JobResult): boolean => !settled.has(job) || !(isFixed || fixesInPart);
    await verdicts.record(results.filter(isCurrent), project.onDisk.tree, project.builtAt);
  }
  return results;
}

/** It waits for a script that builds packages, since a linter with types would read half of their output. */
async function startProject({ site, verdicts, fileJobs, projectJobs }: TurnChecks): Promise<ProjectRun> {
  const { checkout } = site;
  const onDisk = [...fileJobs, ...projectJobs].some(isWorthKeeping)
    ? await treeOnDisk(checkout).catch(() => undefined)
    : undefined;
  const passed = onDisk && (await passedBefore(projectJobs, { checkout, verdicts, tree: onDisk.tree, base: 'HEAD' }));

  const stop = new AbortController();
  const results = checkOnDisk(projectJobs, { ...site, signal: stop.signal }, { settled: passed });
  // A failure is met by whoever waits for the results.
  const ended = results.catch(() => {});
  const building = buildsInPlace(projectJobs, passed);
  if (building.length > 0) await ended;
  return {
    onDisk,
    results,
    builtAt: endOfBuild(checkout, building),
    cancel() {
      stop.abort();
      return ended;
    },
  };
}

function narrowedTo(only: Set<string> | undefined, job: Job): Job[] {
  const files = job.files?.filter((file) => only?.has(file) ?? true);
  if (files?.length === job.files?.length) return [job];
  return files?.length ? [{ ...job, files }] : [];
}
