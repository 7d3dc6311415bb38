import type { Folder } from '../../project/folders.ts';
import { hasFlag, valuesOf } from '../flags.ts';
import { fileTypes } from '../languages.ts';
import { readMatches } from '../parsers/common.ts';
import { type Diagnostic, FILES, type Output, type Tool } from '../types.ts';

/** In the order in which flake8 tries them. It reads the first that has its section. */
const CONFIGS = ['setup.cfg', 'tox.ini', '.flake8'];
const SECTION = /^\[flake8\]/m;
/** The prefix tells a finding from the source lines and statistics that a config may ask for. */
const FORMAT = 'flake8|%(code)s|%(row)d|%(col)d|%(path)s\t%(text)s';
const FINDING = /^flake8\|(?<rule>\w+)\|(?<line>\d+)\|(?<column>\d+)\|(?<file>.+?)\t(?<message>.*)/gm;

function read({ stdout }: Output): Diagnostic[] {
  return readMatches(stdout, FINDING).map((diagnostic) => ({
    ...diagnostic,
    masksOthers: /^E(?:902|999)$/.test(diagnostic.rule),
    unused: /^F(?:401|841)$/.test(diagnostic.rule),
  }));
}

function configSection(folder: Folder, flags: string[]): string {
  if (hasFlag(flags, '--isolated')) return '';
  const named = valuesOf(flags, '--config').map((path) => path.replace(/^\.\//, ''));
  const text = (named.length > 0 ? named : CONFIGS).map(folder.text).find((each) => SECTION.test(each ?? ''));
  const section = text?.split(SECTION)[1]?.split(/^\[/m)[0] ?? '';
  return section.replace(/^[ \t]*(?:[#;].*)?\r?\n/gm, '');
}

/**
 * The patterns that its config or flags exclude. flake8 skips an excluded folder only while it searches for files
 * itself.
 */
function excludes(folder: Folder, flags: string[]): string[] {
  const section = configSection(folder, flags);
  const lists = ['exclude', 'extend-exclude'].map((option) => {
    const setting = new RegExp(`^${option.replace('-', '[-_]')}[ \\t]*[=:](.*(?:\\r?\\n[ \\t]+.*)*)`, 'm');
    return valuesOf(flags, `--${option}`).at(-1) ?? setting.exec(section)?.[1] ?? '';
  });
  // Its "*" crosses folders.
  return lists
    .flatMap((list) => list.split(/[\s,]+/))
    .filter(Boolean)
    .map((pattern) => pattern.replace(/^\*\//, '**/'));
}

export const flake8: Tool = {
  name: 'flake8',
  roles: ['lint'],
  commandLine: {
    keeps:
      '--config= --append-config= --exclude= --extend-exclude= --filename= --per-file-ignores= --select= --extend-select= --ignore= --extend-ignore= --isolated --disable-noqa --doctests --hang-closing',
    drops:
      '--format= --color= --output-file= --tee --exit-zero --count --statistics --show-source --no-show-source --benchmark --quiet -q --verbose -v',
    checksNothing: '--bug-report',
  },
  files: fileTypes('.py'),
  markers: ['.flake8', ...['setup.cfg', 'tox.ini'].map((file) => ({ file, holds: SECTION }))],
  excludes,
  program: { bin: 'flake8', pypi: 'flake8' },
  check: () => [{ args: [`--format=${FORMAT}`, FILES], read }],
};
