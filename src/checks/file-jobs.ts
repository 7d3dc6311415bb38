import { groupBy } from '../shared/collections.ts';
import { globMatcher } from '../shared/glob.ts';
import type { Site } from '../snapshot/site.ts';
import { withoutOptions } from '../tools/flags.ts';
import { TOOLS } from '../tools/registry.ts';
import { chooseFileChecks, type FileCheck, isFormatter, withoutFormat } from '../usage/file-checks.ts';
import { keyOf } from '../usage/scope.ts';
import { choiceContextAt } from './choice-context.ts';
import { formatterOf } from './format-memory.ts';
import { type Comparison, formattedBefore } from './formatted-before.ts';
import { generatedAmong } from './generated-files.ts';
import type { Selection } from './selection.ts';
import { type JobOptions, toolJob } from './tool-job.ts';
import type { Job } from './types.ts';

export type FileOptions = JobOptions &
  Comparison & {
    /** Files that are linted, and neither formatted nor fixed. */
    readOnly?: string[];
    /** Files whose fixers remove no unused code and apply no unsafe fix. */
    cautious?: string[];
  };

/** One job for each way to run a tool, in the order in which fixers must run. */
export function planFileJobs(
  site: Site,
  files: string[],
  selection: Selection,
  options: FileOptions = {},
): Promise<Job[]> {
  return planChosenChecks(site, chooseFileChecks(choiceContextAt(site, selection), files), selection, options);
}

/** Like `planFileJobs`, for checks that have been chosen already. */
export async function planChosenChecks(
  site: Site,
  chosen: FileCheck[],
  selection: Selection,
  options: FileOptions,
): Promise<Job[]> {
  const selected = withoutLaxer(selectedChecks(site, chosen, selection, options));
  const fixable = selected.flatMap(({ tool, file }) => (tool.fix ? file : []));
  const kept = new Set([...(await generatedAmong(site, fixable)), ...(options.readOnly ?? [])]);
  const candidates = selected.map((check) => (kept.has(check.file) ? withoutFormat(check) : check));
  const wasFormatted = await formattedBefore(site, candidates, options);
  const checks = candidates.map((check) => (wasFormatted.get(check) === 'no' ? withoutFormat(check) : check));
  const isReadOnly = (check: FileCheck): boolean => kept.has(check.file) || wasFormatted.get(check) === 'unknown';

  const cautious = new Set(options.cautious);
  const isCautious = ({ file, roles }: FileCheck): boolean => cautious.has(file) && roles.includes('lint');

  const jobs = groupByCall(checks, (check) => [isReadOnly(check), isCautious(check)]).map((group) => {
    const first = group[0] as FileCheck;
    const job = toolJob({ ...first, ...options, isCautious: isCautious(first), files: group.map(({ file }) => file) });
    if (wasFormatted.has(first)) job.formatter = formatterOf(first, site);
    return { job: isReadOnly(first) ? { ...job, fixes: undefined } : job, rank: fixOrderOf(first) };
  });
  return jobs.sort((a, b) => a.rank - b.rank).map(({ job }) => job);
}

/** The checks that are to run this time, each with the roles that the selection leaves to it. */
function selectedChecks(site: Site, chosen: FileCheck[], selection: Selection, options: JobOptions): FileCheck[] {
  return withoutExcluded(site, chosen)
    .filter(({ tool }) => !(options.afterEdit && tool.slow))
    .map((check) => ({ ...check, roles: selection.rolesFor(check.tool.name, check.roles, check.file, keyOf(check)) }))
    .filter(({ roles }) => roles.length > 0);
}

/** Leaves out a check if the same file gets a stricter one, as when CI allows no warnings and lint-staged does. */
function withoutLaxer(checks: FileCheck[]): FileCheck[] {
  const laxKey = (check: FileCheck): string => {
    const options = check.tool.commandLine?.tightens?.split(' ') ?? [];
    const valued = options.flatMap((name) => (name.endsWith('=') ? name.slice(0, -1) : []));
    const flags = withoutOptions(check.flags, ...valued).filter((flag) => !options.includes(flag));
    return keyOf({ ...check, flags });
  };
  const idOf = ({ tool, roles, file }: FileCheck, key: string): string => [tool.name, roles, key, file].join(' ');
  const strict = checks.filter((check) => check.tool.commandLine?.tightens && laxKey(check) !== keyOf(check));
  const covered = new Set(strict.map((check) => idOf(check, laxKey(check))));
  return covered.size > 0 ? checks.filter((check) => !covered.has(idOf(check, keyOf(check)))) : checks;
}

/** Groups the checks that one call of a tool can make together. */
function groupByCall(checks: FileCheck[], treatmentOf: (check: FileCheck) => boolean[]): FileCheck[][] {
  const tools = [...new Set(checks.map(({ tool }) => tool))];
  const callKey = (check: FileCheck): string => {
    const { tool, roles, beside } = check;
    return [tools.indexOf(tool), roles, tool.partial && beside, treatmentOf(check), keyOf(check)].join(' ');
  };
  const withRoles = checks.filter(({ roles }) => roles.length > 0);
  return [...groupBy(withRoles, callKey).values()];
}

/**
 * A check's place in the order of fixers. Formatting goes last, so that it also covers what a linter's fix wrote. The
 * user's own tools follow the catalogue's.
 */
function fixOrderOf(check: FileCheck): number {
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
