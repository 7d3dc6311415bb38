import { PYTHON_PROJECT } from '../languages.ts';
import { pyproject } from '../markers.ts';
import { readMatches } from '../parsers/common.ts';
import type { Tool } from '../types.ts';

const LINE =
  /^(?<file>.+?):(?:(?<line>\d+):(?<column>\d+):)? (?<severity>error|warning)\[(?<rule>[\w-]+)\]:? (?<message>.*)/gm;

export const ty: Tool = {
  name: 'ty',
  roles: ['typecheck'],
  files: PYTHON_PROJECT,
  markers: ['ty.toml', pyproject('ty')],
  program: { bin: 'ty', pypi: 'ty' },
  wholeProject: true,
  check: () => [{ args: ['check', '--output-format=concise'], read: ({ stdout }) => readMatches(stdout, LINE) }],
};
