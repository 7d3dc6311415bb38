import { fileTypes } from '../languages.ts';
import { severityFromExitCode } from '../parsers/common.ts';
import { type Diagnostic, FILES, type Output, type Pass, type Request, type Tool } from '../types.ts';

interface Offense {
  cop_name: string;
  message: string;
  corrected?: boolean;
  correctable?: boolean;
  severity: string;
  location: { line: number; column: number };
}

const UNUSED = ['Lint/UselessAssignment', 'Lint/UnusedMethodArgument', 'Lint/UnusedBlockArgument'];

function read({ code, stdout }: Output): Diagnostic[] {
  const { files } = JSON.parse(stdout.slice(stdout.indexOf('{"metadata"'))) as {
    files: { path: string; offenses: Offense[] }[];
  };
  return files.flatMap(({ path, offenses }) =>
    offenses
      .filter(({ corrected }) => !corrected)
      .map(({ cop_name, message, correctable, severity, location }) => ({
        file: path,
        line: location.line,
        column: location.column,
        rule: cop_name,
        severity: severity === 'info' ? 'warning' : severityFromExitCode(code),
        message: message.replace(`${cop_name}: `, ''),
        masksOthers: cop_name === 'Lint/Syntax',
        unused: UNUSED.includes(cop_name),
        fixable: correctable,
      })),
  );
}

function pass({ cacheDir }: Request, flags: string[]): Pass[] {
  return [
    { args: [...flags, '--format=json', '--force-exclusion', FILES], read, env: { RUBOCOP_CACHE_ROOT: cacheDir } },
  ];
}

function fix(request: Request): Pass[] {
  // With those cops off, comments that disable them would be removed as needless.
  const keepUnused = request.unused ? [] : [`--except=${UNUSED.join(',')},Lint/RedundantCopDisableDirective`];
  return pass(request, [request.unsafe ? '-A' : '-a', ...keepUnused]);
}

export const rubocop: Tool = {
  name: 'rubocop',
  roles: ['lint'],
  files: fileTypes('.rb .rake .gemspec .ru', /(?:^|\/)(?:Gemfile|Rakefile)$/),
  markers: ['.rubocop.yml'],
  commandLine: {
    keeps: '--config= -c= --only= --except= --require= -r= --plugin= --fail-level=',
    drops:
      '-a -A --autocorrect --autocorrect-all --auto-correct --format= -f= --out= -o= --parallel -P ' +
      '--force-exclusion --color',
    checksNothing: '--auto-gen-config',
  },
  program: { bin: 'rubocop', gem: 'rubocop' },
  check: (request) => pass(request, []),
  fix,
  fixReports: true,
};
