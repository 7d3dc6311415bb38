import { unique } from '../../shared/collections.ts';
import { fileTypes } from '../languages.ts';
import { readMatches, unformatted } from '../parsers/common.ts';
import { type Diagnostic, FILES, type Output, type Pass, type Request, type Tool } from '../types.ts';

const INVALID = /^error: (?<message>.*)\n\s*┌─ (?<file>.+):(?<line>\d+):(?<column>\d+)$/gm;
// The native build often exits before its log is written, and the npm build prints no diff.
const LOGGED = /not properly formatted path="(?<file>.+)"$/gm;
const DIFFED = /^--- a\/(?<file>.+)\n\+\+\+ b\/\k<file>$/gm;

function read({ stdout, stderr }: Output): Diagnostic[] {
  const files = [...readMatches(stdout, DIFFED), ...readMatches(stderr, LOGGED)].map(({ file }) => file);
  return [...readMatches(stderr, INVALID, { rule: 'syntax' }), ...unique(files).map(unformatted)];
}

function pass(...words: string[]): Pass {
  return {
    args: [...words, FILES],
    read,
    env: { RUST_LOG: 'error' },
    escapePath: (file) => file.replace(/[[\]*?]/g, '[$&]'),
  };
}

function passes({ roles }: Request, formatFlags: string[]): Pass[] {
  return [
    ...(roles.includes('format') ? [pass('format', ...formatFlags)] : []),
    // Schemas are fetched from the network.
    ...(roles.includes('lint') ? [pass('lint', '--no-schema')] : []),
  ];
}

export const taplo: Tool = {
  name: 'taplo',
  roles: ['format', 'lint'],
  files: fileTypes('.toml'),
  markers: ['taplo.toml', '.taplo.toml'],
  commandLine: {
    calls: { 'taplo fmt': ['format'], 'taplo format': ['format'], 'taplo lint': ['lint'], 'taplo check': ['lint'] },
    keeps: '--config= -c= --option= -o=',
    drops: '--check --diff --no-schema --schema= --default-schema-catalogs --colors=',
  },
  program: { bin: 'taplo', npm: '@taplo/cli', pypi: 'taplo' },
  standalone: true,
  check: (request) => passes(request, ['--check', '--diff']),
  fix: (request) => passes(request, []),
  fixReports: true,
};
