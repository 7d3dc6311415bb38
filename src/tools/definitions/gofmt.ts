import { readFileList, readSyntaxErrors } from '../parsers/common.ts';
import { type Diagnostic, FILES, type Output, type Pass, type Tool } from '../types.ts';

function read({ stdout, stderr }: Output): Diagnostic[] {
  return [...readFileList(stdout), ...readSyntaxErrors(stderr)];
}

function pass(mode: string): Pass[] {
  return [{ args: [mode, FILES], read, codes: [0, 2] }];
}

export const gofmt: Tool = {
  name: 'gofmt',
  roles: ['format'],
  files: /^(?!(?:.*\/)?(?:vendor|testdata)\/).*\.go$/,
  markers: ['go.mod'],
  commandLine: {
    calls: { gofmt: ['format'], 'go fmt': { roles: ['format'], asWritten: true } },
    keeps: '-s -e -r=',
    drops: '-l -w -d -x -mod=',
  },
  program: { bin: 'gofmt' },
  standalone: true,
  check: () => pass('-l'),
  fix: () => pass('-w'),
  fixReports: true,
};
