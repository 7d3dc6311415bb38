import type { Folder } from '../../project/folders.ts';
import { listAt, pyprojectSettings } from '../../project/settings.ts';
import { PYTHON_PROJECT } from '../languages.ts';
import { pyproject } from '../markers.ts';
import { readMatches } from '../parsers/common.ts';
import type { Diagnostic, Output, Tool } from '../types.ts';

const STOPPED_EARLY = 2;
const ERROR =
  /^(?<file>.+?)(?::(?<line>\d+))?(?::(?<column>\d+))?(?::\d+:\d+)?: error: (?<message>.*?)(?: {2}\[(?<rule>[\w-]+)\])?$/gm;
const PLAIN = ['--no-pretty', '--no-color-output', '--show-column-numbers', '--show-error-codes', '--no-install-types'];

function read({ code, stdout, stderr }: Output): Diagnostic[] {
  return readMatches(`${stdout}\n${stderr}`, ERROR, { masksOthers: code === STOPPED_EARLY });
}

function configNamesTargets(folder: Folder): boolean {
  const sections = ['mypy.ini', '.mypy.ini', 'setup.cfg'].map(
    (name) =>
      folder
        .text(name)
        ?.split(/^\[mypy\]/m)[1]
        ?.split(/^\[/m)[0],
  );
  return (
    /^(?:files|packages|modules)\s*[=:]/m.test(sections.join('\n')) ||
    listAt(pyprojectSettings(folder, 'mypy'), 'files', 'packages', 'modules').length > 0
  );
}

export const mypy: Tool = {
  name: 'mypy',
  roles: ['typecheck'],
  files: PYTHON_PROJECT,
  markers: ['mypy.ini', '.mypy.ini', pyproject('mypy'), { file: 'setup.cfg', holds: /^\[mypy\]/m }],
  configOnly: true,
  commandLine: {
    keeps:
      '--config-file= --exclude= --package= -p= --module= -m= --python-version= --python-executable= ' + '--platform=',
    drops:
      '--cache-dir= --pretty --color-output --install-types --non-interactive --no-incremental --junit-xml= ' +
      '--html-report= --txt-report= --cobertura-xml-report= --output= -O=',
    takesFiles: true,
  },
  program: { bin: 'mypy', pypi: 'mypy' },
  wholeProject: true,
  sharesCache: true,
  check: ({ folder, cacheDir, paths = configNamesTargets(folder) ? [] : ['.'] }) => [
    {
      args: [...PLAIN, `--cache-dir=${cacheDir}`, ...paths],
      read,
      codes: [0, 1, STOPPED_EARLY],
    },
  ],
};
