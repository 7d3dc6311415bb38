import type { Folder } from '../../project/folders.ts';
import { listAt, pyprojectSettings } from '../../project/settings.ts';
import { fileTypes } from '../languages.ts';
import { pyproject } from '../markers.ts';
import { severityFromExitCode } from '../parsers/common.ts';
import { type Diagnostic, FILES, type Output, type Tool } from '../types.ts';

interface Reported {
  path: string;
  line: number;
  column: number;
  type: string;
  symbol: string;
  message: string;
}

const RC_FILES = ['pylintrc', '.pylintrc'];
/** Its exit code has one bit for each kind of message. 32 is a usage error. */
const CODES = Array.from({ length: 32 }, (_, code) => code);

function read({ code, stdout }: Output): Diagnostic[] {
  return (JSON.parse(stdout) as Reported[]).map(({ path, line, column, type, symbol, message }) => ({
    file: path,
    line,
    column: column + 1,
    rule: symbol,
    severity: type === 'info' ? 'warning' : severityFromExitCode(code),
    message,
    masksOthers: type === 'fatal' || symbol === 'syntax-error',
    unused: /^unused-(?:import|variable|argument|wildcard-import|private-member)$/.test(symbol),
  }));
}

/** The names in its `ignore` setting. pylint skips such a folder only while it searches for files itself. */
function excludes(folder: Folder): string[] {
  const inRcFile = /^ignore[ \t]*=(.*(?:\r?\n[ \t]+\S.*)*)/m.exec(RC_FILES.map(folder.text).join('\n'))?.[1] ?? '';
  const inToml = listAt(
    pyprojectSettings(folder, 'pylint'),
    'ignore',
    'main.ignore',
    'MAIN.ignore',
    'master.ignore',
    'MASTER.ignore',
  );
  return [inRcFile, ...inToml].flatMap((names) => names.split(/[\s,]+/)).filter(Boolean);
}

export const pylint: Tool = {
  name: 'pylint',
  roles: ['lint'],
  files: fileTypes('.py'),
  markers: [
    ...RC_FILES,
    'pylintrc.toml',
    '.pylintrc.toml',
    pyproject('pylint'),
    { file: 'setup.cfg', holds: /^\[pylint[.\]]/m },
  ],
  excludes,
  commandLine: {
    keeps:
      '--rcfile= --disable= -d= --enable= -e= --ignore= --ignore-paths= --fail-under= --jobs= -j= ' +
      '--load-plugins= -E',
    drops: '--output-format= -f= --output= --persistent= --reports= -r= --score= -s= --recursive= --exit-zero',
  },
  program: { bin: 'pylint', pypi: 'pylint' },
  slow: true,
  check: () => [
    {
      args: ['--output-format=json', '--persistent=n', FILES],
      read,
      codes: CODES,
    },
  ],
};
