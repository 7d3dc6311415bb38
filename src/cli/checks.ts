// The list of checks that init and audit show.

import type { DetectedCheck, Project } from '../installer/detect/types.ts';
import { redactSecrets } from '../secrets/find.ts';
import { groupBy, unique, uniqueBy } from '../shared/collections.ts';
import { clip, plural } from '../shared/text.ts';
import type { Role } from '../tools/types.ts';
import { installCommand } from '../usage/install-command.ts';
import { isUnderstood } from '../usage/project-checks.ts';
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

export function listChecks(project: Project): CheckList {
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

export function checkLines({ checks, notCovered }: CheckList): string[] {
  const alike = groupBy(checks, ({ name, roles, flags, fault }) => JSON.stringify([name, roles, flags, fault]));
  const rows = [...alike.values()].flatMap((group) => {
    const shown = group.length > MAX_FOLDERS ? group.slice(0, 1) : group;
    const more = shown.length < group.length ? ` and ${plural(group.length - 1, 'more folder')}` : '';
    return shown.map((check) => [`${check.fault ? '✗' : '✓'} ${check.roles.join(', ')}`, describe(check, more)]);
  });
  return table([...uniqueBy(rows, String), ...notCovered.map((text) => ['- not covered', text])]);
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
