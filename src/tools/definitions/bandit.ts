import { hasFlag } from '../flags.ts';
import { fileTypes } from '../languages.ts';
import { pyproject } from '../markers.ts';
import { type Diagnostic, FILES, type Output, type Request, type Tool } from '../types.ts';

interface Report {
  errors: { filename: string; reason: string }[];
  results: { filename: string; line_number: number; col_offset: number; test_id: string; issue_text: string }[];
}

const YAML_CONFIGS = ['bandit.yaml', 'bandit.yml', '.bandit.yaml', '.bandit.yml'];

function read({ stdout }: Output): Diagnostic[] {
  const { errors, results } = JSON.parse(stdout.slice(stdout.search(/^\{/m))) as Report;
  return [
    // It exits with 0 when it cannot read a file.
    ...errors.map(
      ({ filename, reason }): Diagnostic => ({
        file: filename,
        rule: 'syntax',
        severity: 'error',
        message: reason,
        masksOthers: true,
      }),
    ),
    ...results.map(
      (result): Diagnostic => ({
        file: result.filename,
        line: result.line_number,
        column: result.col_offset + 1,
        rule: result.test_id,
        severity: 'error',
        message: result.issue_text,
      }),
    ),
  ];
}

/** The flags that name its configs. Bandit finds none of them by itself when files are named. */
function configFlags({ folder, flags }: Request): string[] {
  if (hasFlag(flags, '--configfile', '-c', '--ini')) return [];
  const inPyproject = folder.text('pyproject.toml')?.includes('[tool.bandit');
  const config = YAML_CONFIGS.find(folder.has) ?? (inPyproject ? 'pyproject.toml' : undefined);
  return [...(folder.has('.bandit') ? ['--ini=.bandit'] : []), ...(config ? [`--configfile=${config}`] : [])];
}

export const bandit: Tool = {
  name: 'bandit',
  roles: ['lint'],
  files: fileTypes('.py'),
  markers: ['.bandit', ...YAML_CONFIGS, pyproject('bandit')],
  configOnly: true,
  commandLine: {
    keeps: '--configfile= -c= --ini= --exclude= -x= --skip= -s= --tests= -t= --baseline= -b= -l -ll -lll -i -ii -iii',
    drops: '--recursive -r --quiet -q --verbose -v --format= -f= --output= -o= --exit-zero',
  },
  supplementary: true,
  program: { bin: 'bandit', pypi: 'bandit' },
  standalone: true,
  // Its exclusions are written for the "./" paths that its own search gives.
  check: (request) => [
    { args: ['--quiet', '--format=json', ...configFlags(request), FILES], read, escapePath: (file) => `./${file}` },
  ],
};
