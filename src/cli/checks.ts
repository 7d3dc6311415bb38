// The list of checks that init and audit show.

import type { DetectedCheck, Project } from '../installer/detect/types.ts';
import { redactSecrets } from '../secrets/find.ts';
import { groupBy, unique, uniqueBy } from '../shared/collections.ts';
import { CONFIG_FILE, foldersUpFrom, inFolder } from '../shared/paths.ts';
import { clip, lineAt, plural } from '../shared/text.ts';
import { markerFile, markerOffset } from '../tools/markers.ts';
import type { Role } from '../tools/types.ts';
import { installCommand } from '../usage/install-command.ts';
import { isUnderstood } from '../usage/project-checks.ts';
import type { Source } from '../usage/types.ts';
import { table } from './detection-report.ts';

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
const DECLARING = /^(?:package\.json|pyproject\.toml|Gemfile|Pipfile|setup\.cfg|.*requirements.*\.(?:txt|in))$/;
const MAX_FOLDERS = 3;

export function listChecks(project: Project): CheckList {
  const { checks, optional, scripts, gaps } = project.chosen;
  const skipped = optional.filter(({ located }) => !located);
  const whole = scripts.filter((script) => !isUnderstood(script));
  return {
    checks: [
      ...[...checks, ...skipped].map((check): ListedCheck => {
        const { tool, roles, folder, flags } = check;
        const shown = flags.map((flag) => redactSecrets(flag));
        const onlyKeepsFormat = (roles.includes('format') && !check.demand) || undefined;
        return {
          name: tool.name,
          roles,
          folder,
          flags: shown,
          onlyKeepsFormat,
          ...sourceOf(check, project),
          fault: faultOf(check, project),
        };
      }),
      ...whole.map(({ name, role, folder, source }) => ({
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

function missingRoles({ chosen: { checks, scripts, sources } }: Project): string[] {
  const present = LANGUAGES.flatMap(([name, files, roles]) => {
    const sample = sources.find((path) => files.test(path));
    return sample ? [{ name, roles, sample }] : [];
  });
  return (Object.keys(TITLES) as Role[]).flatMap((role) => {
    const fillers = checks.filter(({ tool, roles }) => roles.includes(role) && !tool.supplementary);
    const isScripted = scripts.some((script) => script.role === role && !isUnderstood(script));
    const wanting = present.filter(({ roles }) => roles.includes(role));
    if (fillers.length === 0 && !isScripted)
      return wanting.length > 0 || present.length === 0 ? `no ${TITLES[role]} found` : [];
    const open = wanting.filter(
      ({ name, sample }) =>
        !fillers.some(({ tool }) => tool.accepts(sample)) && !(isScripted && name.endsWith('Script')),
    );
    return open.length > 0 ? `no ${TITLES[role]} found for ${unique(open.map(({ name }) => name)).join(' or ')}` : [];
  });
}

/** The command, or else the entry, config or dependency that shows the tool to be in use. */
function sourceOf({ tool, folder, use }: DetectedCheck, { folders }: Project): Source {
  if (use) return use.source;
  const { npm, pypi, gem } = tool.program;
  const above = foldersUpFrom(folder).map(folders);
  const place = (path: string, name: string, offset: (text: string) => number): Source[] => {
    const text = folders(path).text(name);
    const at = text === undefined ? -1 : offset(text);
    return at === -1 ? [] : [{ file: inFolder(path, name), line: lineAt(text as string, at) }];
  };
  const [found = { file: CONFIG_FILE, line: 1 }] = [
    ...(tool.forced || tool.asked.length > 0 ? place('', CONFIG_FILE, (text) => text.indexOf(`${tool.name}:`)) : []),
    ...above.flatMap(({ path }) =>
      tool.markers.flatMap((marker) => place(path, markerFile(marker), (text) => markerOffset(marker, text))),
    ),
    ...above.flatMap(({ path, names }) =>
      [...names()]
        .filter((name) => DECLARING.test(name))
        .flatMap((name) =>
          place(path, name, (text) => text.indexOf(name === 'package.json' ? `"${npm}"` : String(pypi ?? gem))),
        ),
    ),
    ...place(folder, `.venv/bin/${tool.program.bin}`, () => 0),
  ];
  return found;
}
