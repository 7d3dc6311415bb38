import { groupBy } from '../../shared/collections.ts';
import { globMatcher } from '../../shared/glob.ts';
import { isUnder, parentOf, SCRIPTS_FOLDER } from '../../shared/paths.ts';
import { type ConfiguredTool, configuredTools } from '../../tools/configured.ts';
import { hasConfig, homeFolder } from '../../tools/markers.ts';
import type { Role } from '../../tools/types.ts';
import type { Selection } from './selection.ts';
import { inEffect, type JobOptions, toolJob, type Use } from './tool-job.ts';
import type { Job, Site } from './types.ts';

interface Assignment extends Use {
  file: string;
  roles: Role[];
  beside: string[];
}

/** One job for each tool and config folder, in the order in which fixers must run. */
export function planFileJobs(site: Site, files: string[], selection: Selection, options: JobOptions = {}): Job[] {
  const tools = configuredTools(site.config).filter((tool) => !tool.wholeProject && files.some(tool.accepts));
  const assignments = [...groupBy(files, parentOf)].flatMap(([folder, siblings]) => {
    if (isUnder(SCRIPTS_FOLDER, folder)) return [];
    const candidates = tools.flatMap((tool) => (siblings.some(tool.accepts) ? useIn(site, tool, folder) : []));
    const uses = inEffect(candidates, site, selection);
    return siblings.flatMap((file) => assign(site, file, uses, selection));
  });
  const due = assignments.filter(({ tool }) => !(options.afterEdit && tool.slow));
  const groups = groupBy(due, ({ tool, home, roles, beside }) =>
    [tools.indexOf(tool), roles, tool.partial && beside, home].join(' '),
  );
  const jobs = [...groups.values()].flatMap((group) => {
    const first = group[0] as Assignment;
    const named = group.map(({ file }) => file);
    const files = withoutExcluded(site, first, named);
    // Formatting goes last, so that it also covers what a linter's fix wrote.
    const rank = tools.indexOf(first.tool) + (isFormatter(first) ? tools.length : 0);
    return files.length > 0 ? [{ job: toolJob({ ...first, ...options, files }), rank }] : [];
  });
  return jobs.sort((a, b) => a.rank - b.rank).map(({ job }) => job);
}

function useIn(site: Site, tool: ConfiguredTool, folder: string): Use[] {
  const home = homeFolder(tool, site.folders, folder) ?? (tool.forced ? '' : undefined);
  return home === undefined ? [] : [{ tool, home }];
}

function assign(site: Site, file: string, usesInFolder: Use[], selection: Selection): Assignment[] {
  const uses = usesInFolder.filter(({ tool }) => tool.accepts(file));
  const offers = uses.map(({ tool, home }): Assignment => {
    const rest = uses.filter((other) => other.tool !== tool);
    const others = new Map(rest.map((other) => [other.tool.name, site.folders(other.home)]));
    const asked = site.config.tools[tool.name] === true;
    const ceded = (asked ? undefined : tool.cedes?.({ file, folder: site.folders(home), others })) ?? [];
    return { tool, home, file, roles: tool.roles.filter((role) => !ceded.includes(role)), beside: [...others.keys()] };
  });
  const formatter = chooseFormatter(site, offers.filter(isFormatter));
  return offers.flatMap((offer) => {
    const outvoted = isFormatter(offer) && offer.tool.name !== formatter;
    const offered = offer.roles.filter((role) => role !== 'format' || !outvoted);
    const roles = selection.rolesFor(offer.tool.name, offered, file);
    return roles.length > 0 ? [{ ...offer, roles }] : [];
  });
}

function isFormatter({ tool, roles }: Assignment): boolean {
  return roles.includes('format') && !tool.partial;
}

/** A file has one formatter: one that hookwright.yml names, else one with a config, and of those the nearest. */
function chooseFormatter({ folders }: Site, rivals: Use[]): string | undefined {
  const standing = ({ tool, home }: Use): number => (tool.forced ? 2 : Number(hasConfig(tool, folders(home))));
  return rivals.sort((a, b) => standing(b) - standing(a) || b.home.length - a.home.length)[0]?.tool.name;
}

function withoutExcluded({ folders }: Site, { tool, home }: Use, files: string[]): string[] {
  const isExcluded = globMatcher(tool.excludes?.(folders(home), []) ?? []);
  return files.filter((file) => !isExcluded(file.slice(home ? home.length + 1 : 0)));
}
