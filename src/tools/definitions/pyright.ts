import { PYTHON_PROJECT } from '../languages.ts';
import { pyproject } from '../markers.ts';
import type { Diagnostic, Output, Tool } from '../types.ts';

interface Reported {
  file: string;
  severity: string;
  message: string;
  rule?: string;
  range?: { start: { line: number; character: number } };
}

function read({ stdout }: Output): Diagnostic[] {
  const { generalDiagnostics } = JSON.parse(stdout.slice(stdout.search(/^\{/m))) as { generalDiagnostics: Reported[] };
  return generalDiagnostics
    .filter(({ severity }) => severity !== 'information')
    .map(({ file, severity, message, rule = 'syntax', range }) => ({
      file,
      line: range && range.start.line + 1,
      column: range && range.start.character + 1,
      rule,
      severity: severity === 'error' ? 'error' : 'warning',
      message: message.replace(/\n\s*/g, ' '),
      unused: /^reportUnused(?:Import|Variable|Parameter)$/.test(rule),
    }));
}

export const pyright: Tool = {
  name: 'pyright',
  roles: ['typecheck'],
  files: PYTHON_PROJECT,
  markers: ['pyrightconfig.json', pyproject('pyright')],
  commandLine: {
    keeps: '--pythonversion= --pythonplatform= --pythonpath= --venvpath= --level= --warnings',
    drops: '--outputjson --stats --verbose',
    checksNothing: '-w --createstub= --writebaseline',
    otherJobs: '--verifytypes=',
    target: '--project= -p=',
    takesFiles: true,
  },
  failsOnWarnings: ({ flags }) => flags.includes('--warnings'),
  program: { bin: 'pyright', npm: 'pyright', pypi: 'pyright' },
  wholeProject: true,
  // The variable keeps the PyPI wrapper from asking for a later version.
  check: ({ paths = [] }) => [{ args: ['--outputjson', ...paths], read, env: { PYRIGHT_PYTHON_IGNORE_WARNINGS: '1' } }],
};

export const basedpyright: Tool = {
  ...pyright,
  name: 'basedpyright',
  markers: [pyproject('basedpyright')],
  replaces: ['pyright'],
  program: { bin: 'basedpyright', npm: 'basedpyright', pypi: 'basedpyright' },
  // It rewrites its baseline when an error in it is gone.
  emits: (folder) => folder.has('.basedpyright'),
};
