import { PYTHON } from '../languages.ts';
import { hasConfig, pyproject } from '../markers.ts';
import { readMatches } from '../parsers/common.ts';
import {
  type Diagnostic,
  FILES,
  type FileTools,
  type Output,
  type Pass,
  type Request,
  type Role,
  type Tool,
} from '../types.ts';
import { ruffSortsImports } from './ruff.ts';

const SHARED_CONFIGS = ['setup.cfg', 'tox.ini'];

function read({ stderr }: Output): Diagnostic[] {
  const unsorted = { rule: 'imports', message: 'The imports are not sorted.', fixable: true };
  return readMatches(stderr, /^ERROR: (?<file>.+) Imports are incorrectly sorted/gm, unsorted);
}

function rolesLeftToOthers({ folder, others }: FileTools): Role[] {
  const ruff = others.get('ruff');
  // pylint depends on isort, so a frozen list of requirements names it without the project having chosen it.
  const cameWithPylint = others.has('pylint') && !hasConfig(isort, folder);
  return cameWithPylint || (ruff && ruffSortsImports(ruff)) ? ['format'] : [];
}

function pass({ folder, beside, paths }: Request, flags: string[]): Pass[] {
  const configs = ['.isort.cfg', 'pyproject.toml', ...SHARED_CONFIGS].map(folder.text).join('\n');
  // By default isort wraps imports in a way that the formatter would undo.
  const clashes =
    !paths && beside.some((name) => name === 'black' || name === 'ruff') && !/^\s*profile\s*[=:]/m.test(configs);
  return [{ args: [...flags, ...(clashes ? ['--profile=black'] : []), '--filter-files', FILES], read }];
}

export const isort: Tool = {
  name: 'isort',
  roles: ['format'],
  files: PYTHON,
  markers: [
    '.isort.cfg',
    pyproject('isort'),
    ...SHARED_CONFIGS.map((file) => ({ file, holds: /^\[(?:tool:)?isort\]/m })),
  ],
  leavesRoles: rolesLeftToOthers,
  partial: true,
  commandLine: {
    keeps: '--profile= --settings-path= --settings-file= --sp= --skip= -s= --skip-glob= --src= --project= -p=',
    drops: '--check --check-only -c --diff --df --color --filter-files --quiet -q',
  },
  program: { bin: 'isort', pypi: 'isort' },
  check: (request) => pass(request, ['--check-only']),
  fix: (request) => pass(request, []),
  fixReports: true,
};
