import { listAt, pyprojectSettings } from '../../project/settings.ts';
import { valuesOf, withoutOptions } from '../flags.ts';
import { PYTHON } from '../languages.ts';
import { pyproject } from '../markers.ts';
import { NOT_FORMATTED, readMatches } from '../parsers/common.ts';
import { type Diagnostic, FILES, type Output, type Pass, type Request, type Tool } from '../types.ts';

const CANNOT_FORMAT = 123;
const EXCLUSIONS = ['exclude', 'extend-exclude', 'force-exclude'];

function read({ stderr }: Output): Diagnostic[] {
  const syntax = { rule: 'syntax', message: 'Black cannot parse the file.' };
  return [
    ...readMatches(stderr, /^would reformat (?<file>.+)/gm, { rule: 'format', message: NOT_FORMATTED, fixable: true }),
    ...readMatches(stderr, /^error: cannot parse[^:\n]*: (?<file>.+):(?<line>\d+):\d+$/gm, syntax),
    ...readMatches(
      stderr,
      /^error: cannot format (?<file>.+?): (?:Cannot parse[^:\n]*: (?<line>\d+):|(?<message>.*))/gm,
      syntax,
    ),
  ];
}

/**
 * Joins all exclusions into `--force-exclude`, the only one that Black heeds for a file that is named. As in Black, a
 * pattern of several lines is verbose.
 */
function forceExcludeFlags({ folder, flags }: Request): string[] {
  const settings = pyprojectSettings(folder, 'black');
  const patterns = EXCLUSIONS.flatMap((name) => valuesOf(flags, `--${name}`).at(-1) ?? listAt(settings, name))
    .filter(Boolean)
    .map((pattern) => (/\n|^\(\?x\)/.test(pattern) ? `(?x:${pattern.replace('(?x)', '')}\n)` : `(?-x:${pattern})`));
  return patterns.length > 0 ? [`--force-exclude=${patterns.join('|')}`] : [];
}

function pass(request: Request, mode: string[]): Pass[] {
  const args = [...mode, ...forceExcludeFlags(request), FILES];
  const flags = withoutOptions(request.flags, ...EXCLUSIONS.map((name) => `--${name}`));
  return [{ args, flags, read, codes: [0, 1, CANNOT_FORMAT], env: { BLACK_CACHE_DIR: request.cacheDir } }];
}

export const black: Tool = {
  name: 'black',
  roles: ['format'],
  files: PYTHON,
  markers: [pyproject('black')],
  commandLine: {
    keeps:
      '--config= --line-length= -l= --target-version= -t= --include= --exclude= --extend-exclude= ' +
      '--force-exclude= -S -C --preview',
    drops: '--check --diff --color --quiet -q --verbose -v',
  },
  program: { bin: 'black', pypi: 'black' },
  standalone: true,
  check: (request) => pass(request, ['--check']),
  fix: (request) => pass(request, []),
  fixReports: true,
};
