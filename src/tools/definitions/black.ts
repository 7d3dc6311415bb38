import type { Folder } from '../../project/folders.ts';
import { PYTHON } from '../languages.ts';
import { pyproject } from '../markers.ts';
import { NOT_FORMATTED, readMatches } from '../parsers/common.ts';
import { listAt, pyprojectSettings } from '../settings.ts';
import { type Diagnostic, FILES, type Output, type Pass, type Request, type Tool } from '../types.ts';

const CANNOT_FORMAT = 123;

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

/** For a file that is named, Black heeds only `force-exclude`. As in Black, a pattern of several lines is verbose. */
function exclusions(folder: Folder): string[] {
  const patterns = listAt(pyprojectSettings(folder, 'black'), 'exclude', 'extend-exclude', 'force-exclude')
    .filter(Boolean)
    .map((pattern) => (/\n|^\(\?x\)/.test(pattern) ? `(?x:${pattern.replace('(?x)', '')}\n)` : `(?-x:${pattern})`));
  return patterns.length > 0 ? [`--force-exclude=${patterns.join('|')}`] : [];
}

function pass({ folder, cacheDir }: Request, flags: string[]): Pass[] {
  const args = [...flags, ...exclusions(folder), FILES];
  return [{ args, read, codes: [0, 1, CANNOT_FORMAT], env: { BLACK_CACHE_DIR: cacheDir } }];
}

export const black: Tool = {
  name: 'black',
  roles: ['format'],
  files: PYTHON,
  markers: [pyproject('black')],
  program: { bin: 'black', pypi: 'black' },
  standalone: true,
  check: (request) => pass(request, ['--check']),
  fix: (request) => pass(request, []),
  fixReports: true,
};
