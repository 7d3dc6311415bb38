import type { Folder } from '../../project/folders.ts';
import { listAt, pyprojectSettings, type Settings, tomlSettings } from '../../project/settings.ts';
import { withoutOptions } from '../flags.ts';
import { fileTypes } from '../languages.ts';
import { hasConfig, isDependency, pyproject } from '../markers.ts';
import { readRuffFormat, readRuffJson } from '../parsers/ruff.ts';
import { FILES, type FileTools, type Pass, type Request, type Tool } from '../types.ts';
import { black } from './black.ts';

// Without --force-exclude, Ruff checks a file that its config excludes when the file is named.
const COMMON = ['--force-exclude', '--no-cache', FILES];
/** `ruff format` refuses these. */
const RULE_OPTIONS = ['select', 'ignore', 'per-file-ignores', 'fixable', 'unfixable'].flatMap((name) => [
  `--${name}`,
  `--extend-${name}`,
]);

function lint({ roles }: Request, flags: string[]): Pass[] {
  const args = ['check', ...flags, '--output-format=json', ...COMMON];
  return roles.includes('lint') ? [{ args, read: readRuffJson }] : [];
}

function format({ roles, flags: given }: Request, mode: string[]): Pass[] {
  const args = ['format', ...mode, ...COMMON];
  const flags = withoutOptions(given, ...RULE_OPTIONS);
  // Older versions refuse this as a flag.
  const env = { RUFF_OUTPUT_FORMAT: 'concise' };
  return roles.includes('format') ? [{ args, flags, read: readRuffFormat, codes: [0, 1, 2], env }] : [];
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
  const listsImportRule = (key: string): boolean =>
    listAt(settings, key, `extend-${key}`, `lint.${key}`, `lint.extend-${key}`).some((rule) =>
      /^(?:ALL|I(?:00?|001)?)$/.test(rule),
    );
  return listsImportRule('select') && !listsImportRule('ignore');
}

function onlyLints(folder: Folder): boolean {
  const { format, lint, select } = ruffSettings(folder);
  return !format && Boolean(lint ?? select);
}

/** Ruff formats, unless the project configures and installs Black and sets Ruff up as a linter only. */
function leavesFormatToBlack({ folder, others }: FileTools): boolean {
  const blackFolder = others.get('black');
  return (
    blackFolder !== undefined && hasConfig(black, blackFolder) && isDependency(black, blackFolder) && onlyLints(folder)
  );
}

export const ruff: Tool = {
  name: 'ruff',
  roles: ['format', 'lint'],
  files: fileTypes('.py .pyi .ipynb'),
  markers: ['ruff.toml', '.ruff.toml', pyproject('ruff'), pyproject('ruffian')],
  leavesRoles: (fileTools) => (leavesFormatToBlack(fileTools) ? ['format'] : []),
  commandLine: {
    calls: { 'ruff check': ['lint'], 'ruff format': ['format'], ruff: ['lint'] },
    keeps:
      '--config= --select= --extend-select= --ignore= --exclude= --extend-exclude= --per-file-ignores= ' +
      '--target-version= --line-length= --preview --isolated',
    drops:
      '--fix --no-fix --unsafe-fixes --no-unsafe-fixes --show-fixes --exit-non-zero-on-fix ' +
      '--exit-non-zero-on-format --exit-zero --diff --check --output-format= --format= --output-file= -o= ' +
      '--force-exclude --no-cache -n --cache-dir= --quiet -q --silent -s --verbose -v --statistics ' +
      '--show-source',
    checksNothing: '--fix-only --add-noqa --show-settings --show-files',
  },
  onlyLints,
  program: { bin: 'ruff', pypi: 'ruff' },
  standalone: true,
  check: (request) => [...lint(request, ['--no-fix']), ...format(request, ['--check'])],
  fix: (request) => [...lint(request, fixFlags(request)), ...format(request, [])],
  fixReports: true,
};
