// The list of checks that init and audit show.

import { describeLoosened } from '../config/notes.ts';
import { detectChecks } from '../installer/detect/checks.ts';
import type { DetectedCheck, DetectedChecks, Project } from '../installer/detect/types.ts';
import { redactSecrets } from '../secrets/find.ts';
import { groupBy, unique, uniqueBy } from '../shared/collections.ts';
import { clip, plural } from '../shared/text.ts';
import { TOOLS } from '../tools/registry.ts';
import type { Role } from '../tools/types.ts';
import { installCommand } from '../usage/install-command.ts';
import { usageOf } from '../usage/load.ts';
import { isUnderstood } from '../usage/project-checks.ts';
import { readFolder } from '../usage/read/index.ts';
import type { Source } from '../usage/types.ts';
import { sourceOf } from './check-source.ts';
import { table } from './table.ts';

export interface ListedCheck extends Source {
  name: string;
  roles: Role[];
  folder: string;
  flags: string[];
  /** No command demands its formatting, so it leaves alone what is not formatted yet. */
  onlyKeepsFormat?: boolean;
  /** Why it does not run. */
  fault?: string;
}

export interface CheckList {
  checks: ListedCheck[];
  notCovered: string[];
  /** What personal settings turn off or narrow. */
  personal?: string[];
}

const TITLES: Record<Role, string> = { format: 'formatter', lint: 'linter', typecheck: 'type checker' };
const LANGUAGES: [name: string, files: RegExp, roles: Role[]][] = [
  ['JavaScript', /\.[cm]?jsx?$/, ['format', 'lint']],
  ['TypeScript', /\.[cm]?tsx?$/, ['format', 'lint', 'typecheck']],
  ['Python', /\.py$/, ['format', 'lint', 'typecheck']],
  ['Go', /\.go$/, ['format', 'lint']],
  ['Rust', /\.rs$/, ['format', 'lint']],
  ['Ruby', /\.rb$/, ['lint']],
];
const MAX_FOLDERS = 3;

/** The checks that run in this clone, and those of the team that personal settings keep from running. */
export function listChecks(project: Project): CheckList {
  const { loadedConfig, effectiveConfig } = project;
  const { loosened, origins } = effectiveConfig;
  const team = listDetected(project);
  const hasSameTools = JSON.stringify(loadedConfig.config.tools) === JSON.stringify(effectiveConfig.config.tools);
  const own = hasSameTools ? team : listDetected({ ...project, detectedChecks: withPersonalSettings(project) });
  const turnedOff = team.checks.flatMap((check) => {
    const running = own.checks.filter(({ name, folder }) => name === check.name && folder === check.folder);
    const roles = check.roles.filter((role) => !running.some((each) => each.roles.includes(role)));
    const file = (origins[`tools.${check.name}`] ?? origins[`tools.${roles[0]}`])?.file ?? 'personal settings';
    return roles.length > 0 ? { ...check, roles, fault: `turned off by ${file}` } : [];
  });
  // A local installation has no list of the team's, so a tool that is off there cannot be told from an unused one.
  const mayBeUsed = (tool: string): boolean =>
    (loadedConfig === effectiveConfig ? TOOLS : team.checks).some(({ name }) => name === tool);
  const personal = describeLoosened(loosened.filter(({ tool }) => tool === undefined || mayBeUsed(tool)));
  if (effectiveConfig.error && !loadedConfig.error) personal.push(`commits are refused: ${effectiveConfig.error}`);
  return {
    checks: [...own.checks, ...turnedOff],
    notCovered: team.notCovered,
    ...(personal.length > 0 && { personal }),
  };
}

function withPersonalSettings(project: Project): DetectedChecks {
  const { folders, hookManifest, effectiveConfig } = project;
  const usage = usageOf(folders, (path) => readFolder({ folders, hookManifest }, path));
  return detectChecks(project, { folders, usage, config: effectiveConfig.config });
}

function listDetected(project: Project): CheckList {
  const { checks, optional, scripts, gaps } = project.detectedChecks;
  const skipped = optional.filter(({ located }) => !located);
  const wholeScripts = scripts.filter((script) => !isUnderstood(script));
  return {
    checks: [
      ...[...checks, ...skipped].map((check) => listedCheck(check, project)),
      ...wholeScripts.map(({ name, role, folder, source }) => ({
        name: `"${name}" script`,
        roles: [role],
        folder,
        flags: [],
        ...source,
      })),
    ],
    notCovered: [
      ...missingRoles(project),
      ...uniqueBy(gaps, ({ command }) => command).map(
        ({ command, source }) => `${clip(redactSecrets(command), 60)} (${source.file}:${source.line}) is not run`,
      ),
    ],
  };
}

function listedCheck(check: DetectedCheck, project: Project): ListedCheck {
  const { tool, roles, folder, flags } = check;
  return {
    name: tool.name,
    roles,
    folder,
    flags: flags.map((flag) => redactSecrets(flag)),
    onlyKeepsFormat: (roles.includes('format') && !check.demand) || undefined,
    ...sourceOf(check, project),
    fault: faultOf(check, project),
  };
}

export function checkLines({ checks, notCovered, personal = [] }: CheckList): string[] {
  const alike = groupBy(checks, ({ name, roles, flags, fault }) => JSON.stringify([name, roles, flags, fault]));
  const rows = [...alike.values()].flatMap((group) => {
    const shown = group.length > MAX_FOLDERS ? group.slice(0, 1) : group;
    const more = shown.length < group.length ? ` and ${plural(group.length - 1, 'more folder')}` : '';
    return shown.map((check) => [`${check.fault ? '✗' : '✓'} ${check.roles.join(', ')}`, describe(check, more)]);
  });
  return table([
    ...uniqueBy(rows, String),
    ...notCovered.map((text) => ['- not covered', text]),
    ...personal.map((text) => ['! personal', text]),
  ]);
}

function describe({ name, flags, folder, file, line, fault, onlyKeepsFormat }: ListedCheck, more: string): string {
  const place = folder || more ? ` in ${folder || '.'}${more}` : '';
  const remark = fault ?? (onlyKeepsFormat && 'formats only files that were formatted before');
  return `${clip([name, ...flags].join(' '), 80)}${place} (${file}:${line})${remark ? `: ${remark}` : ''}`;
}

/** The roles that some check fills, of those that do run. */
export function rolesCovered({ checks }: CheckList): Role[] {
  return (Object.keys(TITLES) as Role[]).filter((role) =>
    checks.some(({ roles, fault }) => !fault && roles.includes(role)),
  );
}

function faultOf(check: DetectedCheck, { folders }: Project): string | undefined {
  if (check.located) return undefined;
  const command = installCommand(check, folders);
  return `not installed, so ${check.required ? 'changes that need it are refused' : 'it is skipped'}${command ? `; run "${command}"` : ''}`;
}

function missingRoles({ detectedChecks: { checks, scripts, sources } }: Project): string[] {
  const present = LANGUAGES.flatMap(([name, files, roles]) => {
    const sample = sources.find((path) => files.test(path));
    return sample ? [{ name, roles, sample }] : [];
  });
  return (Object.keys(TITLES) as Role[]).flatMap((role) => {
    const checksInRole = checks.filter(({ tool, roles }) => roles.includes(role) && !tool.supplementary);
    const isScripted = scripts.some((script) => script.role === role && !isUnderstood(script));
    const languagesInNeed = present.filter(({ roles }) => roles.includes(role));
    if (checksInRole.length === 0 && !isScripted)
      return languagesInNeed.length > 0 || present.length === 0 ? `no ${TITLES[role]} found` : [];
    const uncovered = languagesInNeed.filter(
      ({ name, sample }) =>
        !checksInRole.some(({ tool }) => tool.accepts(sample)) && !(isScripted && name.endsWith('Script')),
    );
    return uncovered.length > 0
      ? `no ${TITLES[role]} found for ${unique(uncovered.map(({ name }) => name)).join(' or ')}`
      : [];
  });
}
