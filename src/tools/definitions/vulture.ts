import { listAt, pyprojectSettings } from '../../project/settings.ts';
import { PYTHON_PROJECT } from '../languages.ts';
import { pyproject } from '../markers.ts';
import { readMatches } from '../parsers/common.ts';
import type { Diagnostic, Output, Request, Tool } from '../types.ts';

const LINE = /^(?<file>.+?):(?<line>\d+): (?<message>.*)/gm;
const NOT_SOURCE = ['.venv', 'venv', '.tox', '.nox', 'node_modules', 'site-packages'].map((name) => `*/${name}/*`);

function read({ stdout, stderr }: Output): Diagnostic[] {
  const dead = readMatches(stdout, LINE).map((found) => {
    const kind = /^unused (\w+)/.exec(found.message)?.[1];
    return { ...found, rule: kind ? `unused-${kind}` : 'unreachable-code', unused: kind !== undefined };
  });
  return [
    ...dead,
    ...readMatches(stderr, /^(?<file>.+?):(?<line>\d+): (?!\w+Warning)(?<message>.*)/gm, { rule: 'syntax' }),
  ];
}

function targets({ folder }: Request): string[] {
  const settings = pyprojectSettings(folder, 'vulture');
  if (listAt(settings, 'paths').length > 0) return [];
  return ['.', `--exclude=${[...listAt(settings, 'exclude'), ...NOT_SOURCE].join(',')}`];
}

export const vulture: Tool = {
  name: 'vulture',
  roles: ['lint'],
  files: PYTHON_PROJECT,
  markers: [pyproject('vulture')],
  configOnly: true,
  commandLine: {
    keeps: '--config= --min-confidence= --exclude= --ignore-names= --ignore-decorators=',
    drops: '--sort-by-size --verbose -v',
    checksNothing: '--make-whitelist',
    takesFiles: true,
  },
  supplementary: true,
  program: { bin: 'vulture', pypi: 'vulture' },
  wholeProject: true,
  check: (request) => [{ args: request.paths ?? targets(request), read, codes: [0, 1, 3] }],
};
