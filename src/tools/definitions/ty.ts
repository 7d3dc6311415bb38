import { pyprojectSettings, settingAt, tomlSettings } from '../../project/settings.ts';
import { PYTHON_PROJECT } from '../languages.ts';
import { pyproject } from '../markers.ts';
import { readMatches } from '../parsers/common.ts';
import type { Request, Tool } from '../types.ts';

const LINE =
  /^(?<file>.+?):(?:(?<line>\d+):(?<column>\d+):)? (?<severity>error|warning)\[(?<rule>[\w-]+)\]:? (?<message>.*)/gm;

function failsOnWarnings({ flags, above }: Pick<Request, 'flags' | 'above'>): boolean {
  const configs = above.flatMap((folder) => [
    tomlSettings(folder.text('ty.toml') ?? ''),
    pyprojectSettings(folder, 'ty'),
  ]);
  return (
    flags.includes('--error-on-warning') || configs.some((config) => settingAt(config, 'terminal.error-on-warning'))
  );
}

export const ty: Tool = {
  name: 'ty',
  roles: ['typecheck'],
  files: PYTHON_PROJECT,
  markers: ['ty.toml', pyproject('ty')],
  commandLine: {
    calls: { 'ty check': ['typecheck'] },
    keeps:
      '--config-file= --config= -c= --python= --python-version= --extra-search-path= --exclude= --error= ' +
      '--warn= --ignore= --error-on-warning',
    drops: '--output-format= --color= --no-progress --quiet -q --verbose -v --exit-zero',
    checksNothing: '-W --add-ignore',
    target: '--project=',
    takesFiles: true,
  },
  failsOnWarnings,
  program: { bin: 'ty', pypi: 'ty' },
  wholeProject: true,
  check: ({ paths = [] }) => [
    { args: ['check', '--output-format=concise', ...paths], read: ({ stdout }) => readMatches(stdout, LINE) },
  ],
};
