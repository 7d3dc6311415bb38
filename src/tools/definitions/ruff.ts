import type { Folder } from '../../project/folders.ts';
import { hasConfig, isDependency, pyproject } from '../markers.ts';
import { readRuffFormat, readRuffJson } from '../parsers/ruff.ts';
import { listAt, pyprojectSettings, type Settings, tomlSettings } from '../settings.ts';
import { type Company, FILES, type Pass, type Request, type Tool } from '../types.ts';
import { black } from './black.ts';

// Without --force-exclude, Ruff checks a file that its config excludes when the file is named.
const COMMON = ['--force-exclude', '--no-cache', FILES];

function lint({ roles }: Request, flags: string[]): Pass[] {
  const args = ['check', ...flags, '--output-format=json', ...COMMON];
  return roles.includes('lint') ? [{ args, read: readRuffJson }] : [];
}

function format({ roles }: Request, flags: string[]): Pass[] {
  const args = ['format', ...flags, ...COMMON];
  // Older versions refuse this as a flag.
  const env = { RUFF_OUTPUT_FORMAT: 'concise' };
  return roles.includes('format') ? [{ args, read: readRuffFormat, codes: [0, 1, 2], env }] : [];
}

function fixFlags({ unused, unsafe }: Request): string[] {
  return ['--fix', unsafe ? '--unsafe-fixes' : '--no-unsafe-fixes', ...(unused ? [] : ['--unfixable=F401,F841'])];
}

export function ruffSettings(folder: Folder): Settings {
  const own = folder.text('.ruff.toml') ?? folder.text('ruff.toml');
  return own === undefined ? pyprojectSettings(folder, 'ruff') : tomlSettings(own);
}

export function ruffSortsImports(folder: Folder): boolean {
  const settings = ruffSettings(folder);
  const names = (key: string): boolean =>
    listAt(settings, key, `extend-${key}`, `lint.${key}`, `lint.extend-${key}`).some((rule) =>
      /^(?:ALL|I(?:00?|001)?)$/.test(rule),
    );
  return names('select') && !names('ignore');
}

/** Ruff formats, unless the project configures and installs Black and sets Ruff up as a linter only. */
function leavesFormatToBlack({ folder, others }: Company): boolean {
  const theirs = others.get('black');
  if (!theirs || !hasConfig(black, theirs) || !isDependency(black, theirs)) return false;
  const { format, lint, select } = ruffSettings(folder);
  return !format && Boolean(lint ?? select);
}

export const ruff: Tool = {
  name: 'ruff',
  roles: ['format', 'lint'],
  files: /\.(?:pyi?|ipynb)$/,
  markers: ['ruff.toml', '.ruff.toml', pyproject('ruff'), pyproject('ruffian')],
  cedes: (company) => (leavesFormatToBlack(company) ? ['format'] : []),
  program: { bin: 'ruff', pypi: 'ruff' },
  standalone: true,
  check: (request) => [...lint(request, ['--no-fix']), ...format(request, ['--check'])],
  fix: (request) => [...lint(request, fixFlags(request)), ...format(request, [])],
  fixReports: true,
};
