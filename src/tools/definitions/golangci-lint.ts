import { valuesOf } from '../flags.ts';
import { GO_PROJECT } from '../languages.ts';
import { severityFromExitCode } from '../parsers/common.ts';
import type { Diagnostic, Output, Pass, Request, Tool } from '../types.ts';
import { unfetchedModules } from '../unfetched.ts';
import { flagsAndPackages, GO_OFFLINE } from './go-vet.ts';

interface Issue {
  FromLinter: string;
  Text: string;
  Pos: { Filename: string; Line: number; Column: number };
}

const CONFIGS = ['yml', 'yaml', 'toml', 'json'].map((ending) => `.golangci.${ending}`);
const NO_GO_FILES = 5;
const EVERY_ISSUE = ['--max-issues-per-linter=0', '--max-same-issues=0', '--issues-exit-code=1'];

function read({ code, stdout }: Output): Diagnostic[] {
  const { Issues } = JSON.parse(/^\{"Issues".*/m.exec(stdout)?.[0] ?? '') as { Issues: Issue[] | null };
  return (Issues ?? []).map(({ FromLinter, Text, Pos }) => ({
    file: Pos.Filename,
    line: Pos.Line,
    column: Pos.Column || undefined,
    rule: FromLinter,
    severity: severityFromExitCode(code),
    message: Text,
    masksOthers: FromLinter === 'typecheck',
    unused: FromLinter === 'unused',
  }));
}

/**
 * The flags for a JSON report, which differ between major versions. Each refuses the other's config, so the config
 * tells which one is in use.
 */
function outputFlags({ above, flags }: Request): string[] {
  const names = [...valuesOf(flags, '--config', '-c').map((path) => path.replace(/^\.\//, '')), ...CONFIGS];
  const config = above.flatMap((folder) => names.map(folder.text)).find((text) => text !== undefined);
  const isVersion1 = config !== undefined && !/(?:^|")version"?\s*[:=]\s*["']?2/m.test(config);
  return isVersion1 ? ['--out-format=json'] : ['--output.json.path=stdout', '--path-mode=abs'];
}

/**
 * Lints, then lists the packages if it found no files. It reports "no Go files" for a module without packages, but also
 * for one that did not load. Go tells which.
 */
function check(request: Request): Pass[] {
  let foundNoFiles = false;
  const linting: Pass = {
    args: ['run', ...outputFlags(request), ...EVERY_ISSUE, '--fix=false', '--allow-parallel-runners'],
    flags: flagsAndPackages(request),
    read,
    obstacle: unfetchedModules,
    hadNothingToCheck({ code }) {
      foundNoFiles = code === NO_GO_FILES;
      return foundNoFiles;
    },
    env: { ...GO_OFFLINE, GOLANGCI_LINT_CACHE: request.cacheDir },
  };
  const listing: Pass = {
    bin: 'go',
    args: ['list'],
    flags: flagsAndPackages({ ...request, flags: [] }),
    isNeeded: () => foundNoFiles,
    read({ stdout }) {
      if (stdout.trim()) throw new Error('there are packages');
      return [];
    },
    obstacle: unfetchedModules,
    env: GO_OFFLINE,
  };
  return [linting, listing];
}

export const golangciLint: Tool = {
  name: 'golangci-lint',
  roles: ['lint'],
  files: GO_PROJECT,
  markers: CONFIGS,
  runsIn: (above) => above.find((folder) => folder.has('go.mod')),
  replaces: ['go-vet'],
  commandLine: {
    calls: { 'golangci-lint run': { roles: ['lint'], paths: ['./...'] } },
    keeps: '--config= -c= --enable= -E= --disable= -D= --build-tags= --timeout= --modules-download-mode=',
    drops:
      '--fix --new -n --new-from-rev= --new-from-merge-base= --new-from-patch= --whole-files --verbose -v ' +
      '--color= --out-format= --output.text.path= --output.json.path= --path-mode= --path-prefix= ' +
      '--issues-exit-code= --max-issues-per-linter= --max-same-issues= --allow-parallel-runners',
  },
  program: { bin: 'golangci-lint' },
  wholeProject: true,
  check,
};
