import { fileTypes } from '../languages.ts';
import { readMatches } from '../parsers/common.ts';
import { type Diagnostic, FILES, type Output, type Pass, type Tool } from '../types.ts';

const LINE =
  /^(?<file>.+?):(?<line>\d+)(?::(?<column>\d+))? (?:(?<severity>error|warning) )?(?<rule>[^\s/]+)\S* (?<message>.*)/gm;

function read({ stderr }: Output): Diagnostic[] {
  return readMatches(stderr, LINE);
}

export const markdownlint: Tool = {
  name: 'markdownlint',
  roles: ['lint'],
  files: fileTypes('.md .markdown'),
  markers: ['.markdownlintrc', ...['json', 'jsonc', 'yaml', 'yml'].map((ending) => `.markdownlint.${ending}`)],
  commandLine: {
    keeps: '--config= -c= --ignore= -i= --ignore-path= -p= --rules= -r= --dot -d',
    drops: '--fix -f --json -j --quiet -q --output= -o=',
    unsupported: '--disable --enable',
  },
  program: { bin: 'markdownlint', npm: 'markdownlint-cli' },
  check: () => [{ args: [FILES], read }],
  fix: () => [{ args: ['--fix', FILES], read }],
  fixReports: true,
};

function cli2Passes(...flags: string[]): Pass[] {
  return [{ args: [...flags, '--no-globs', FILES], read, escapePath: (file) => `:${file}` }];
}

export const markdownlintCli2: Tool = {
  ...markdownlint,
  name: 'markdownlint-cli2',
  markers: ['jsonc', 'yaml', 'cjs', 'mjs'].map((ending) => `.markdownlint-cli2.${ending}`),
  replaces: ['markdownlint'],
  commandLine: {
    calls: { 'markdownlint-cli2': { roles: ['lint'], asWritten: true } },
    keeps: '--config=',
    drops: '--fix --no-globs',
  },
  program: { bin: 'markdownlint-cli2', npm: 'markdownlint-cli2' },
  check: () => cli2Passes(),
  fix: () => cli2Passes('--fix'),
};
