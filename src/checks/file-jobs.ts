import { groupBy } from '../shared/collections.ts';
import { globMatcher } from '../shared/glob.ts';
import type { Site } from '../snapshot/site.ts';
import { TOOLS } from '../tools/registry.ts';
import { chooseFileChecks, type FileCheck, isFormatter, withoutFormat } from '../usage/file-checks.ts';
import { keyOf } from '../usage/scope.ts';
import { choosingAt } from './choice-context.ts';
import { formatterOf } from './format-memory.ts';
import { type Before, formattedBefore } from './formatted-before.ts';
import { generatedAmong } from './generated-files.ts';
import type { Selection } from './selection.ts';
import { type JobOptions, toolJob } from './tool-job.ts';
import type { Job } from './types.ts';

export type FileOptions = JobOptions & Before;

/** One job for each way to run a tool, in the order in which fixers must run. */
export function planFileJobs(
  site: Site,
  files: string[],
  selection: Selection,
  options: FileOptions = {},
): Promise<Job[]> {
  return jobsOf(site, chooseFileChecks(choosingAt(site, selection), files), selection, options);
}

export async function jobsOf(
  site: Site,
  chosen: FileCheck[],
  selection: Selection,
  options: FileOptions,
): Promise<Job[]> {
  const due = withoutExcluded(site, chosen)
    .filter(({ tool }) => !(options.afterEdit && tool.slow))
    .map((check) => ({ ...check, roles: selection.rolesFor(check.tool.name, check.roles, check.file, keyOf(check)) }))
    .filter(({ roles }) => roles.length > 0);
  const generated = await generatedAmong(
    site,
    due.flatMap(({ tool, file }) => (tool.fix ? file : [])),
  );
  const written = due.map((check) => (generated.has(check.file) ? withoutFormat(check) : check));
  const verdicts = await formattedBefore(site, written, options);
  const checks = written.map((check) => (verdicts.get(check) === 'no' ? withoutFormat(check) : check));
  const readOnly = new Set(checks.filter((check) => generated.has(check.file) || verdicts.get(check) === 'unknown'));

  const tools = [...new Set(checks.map(({ tool }) => tool))];
  const groups = groupBy(
    checks.filter(({ roles }) => roles.length > 0),
    (check) =>
      [
        tools.indexOf(check.tool),
        check.roles,
        check.tool.partial && check.beside,
        readOnly.has(check),
        keyOf(check),
      ].join(' '),
  );
  const jobs = [...groups.values()].map((group) => {
    const first = group[0] as FileCheck;
    const job = toolJob({ ...first, ...options, files: group.map(({ file }) => file) });
    if (verdicts.has(first)) job.formatter = formatterOf(first, site);
    return { job: readOnly.has(first) ? { ...job, fixes: undefined } : job, rank: rankOf(first) };
  });
  return jobs.sort((a, b) => a.rank - b.rank).map(({ job }) => job);
}

/** Formatting goes last, so that it also covers what a linter's fix wrote. The user's own tools follow the catalogue's. */
function rankOf(check: FileCheck): number {
  const known = TOOLS.findIndex(({ name }) => name === check.tool.name);
  return (known === -1 ? TOOLS.length : known) + (isFormatter(check) ? TOOLS.length + 1 : 0);
}

function withoutExcluded({ folders }: Site, checks: FileCheck[]): FileCheck[] {
  const matchers = new Map<string, (path: string) => boolean>();
  return checks.filter((check) => {
    const { tool, folder, flags, file } = check;
    if (!tool.excludes) return true;
    const key = tool.name + keyOf(check);
    const isExcluded = matchers.get(key) ?? globMatcher(tool.excludes(folders(folder), flags));
    matchers.set(key, isExcluded);
    return !isExcluded(file.slice(folder ? folder.length + 1 : 0));
  });
}
