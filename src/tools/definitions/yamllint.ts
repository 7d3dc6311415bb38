import { hasFlag } from '../flags.ts';
import { fileTypes } from '../languages.ts';
import { readMatches } from '../parsers/common.ts';
import { type Diagnostic, FILES, type Output, type Tool } from '../types.ts';

const LINE = /^(?<file>.+?):(?<line>\d+):(?<column>\d+): \[(?<severity>\w+)\] (?<message>.*) \((?<rule>[\w-]+)\)$/gm;

function read({ stdout }: Output): Diagnostic[] {
  return readMatches(stdout, LINE).map((found) => ({ ...found, masksOthers: found.rule === 'syntax' }));
}

export const yamllint: Tool = {
  name: 'yamllint',
  roles: ['lint'],
  files: fileTypes('.yaml .yml'),
  markers: ['.yamllint', '.yamllint.yml', '.yamllint.yaml'],
  // Other packages bring it in, and its defaults refuse most YAML.
  configOnly: true,
  commandLine: {
    keeps: '--config-file= -c= --config-data= -d= --strict -s --no-warnings',
    drops: '--format= -f=',
  },
  failsOnWarnings: ({ flags }) => hasFlag(flags, '--strict', '-s'),
  program: { bin: 'yamllint', pypi: 'yamllint' },
  standalone: true,
  check: () => [{ args: ['--format=parsable', FILES], read, codes: [0, 1, 2] }],
};
