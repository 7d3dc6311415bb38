import { ANY_SOURCE } from '../languages.ts';
import { PLATFORM } from '../locate.ts';
import { type Diagnostic, FILES, type Output, type Tool } from '../types.ts';

interface Match {
  file: string;
  ruleId: string;
  severity: string;
  message: string;
  range: { start: { line: number; column: number } };
}

const ABI: Record<string, string> = { linux: '-gnu', win32: '-msvc' };

function read({ stdout }: Output): Diagnostic[] {
  return (JSON.parse(stdout) as Match[]).map(({ file, ruleId, severity, message, range: { start } }) => ({
    file,
    line: start.line + 1,
    column: start.column + 1,
    rule: ruleId,
    severity: severity === 'error' ? 'error' : 'warning',
    message,
  }));
}

export const astGrep: Tool = {
  name: 'ast-grep',
  roles: ['lint'],
  files: ANY_SOURCE,
  markers: ['sgconfig.yml', 'sgconfig.yaml'],
  configOnly: true,
  commandLine: {
    calls: { 'ast-grep scan': ['lint'], 'sg scan': ['lint'] },
    keeps: '--config= -c= --rule= -r= --filter= --globs=',
    drops: '--json --format= --report-style= --color= --update-all -U --interactive -i',
  },
  program: {
    bin: 'ast-grep',
    npm: '@ast-grep/cli',
    native: `@ast-grep/cli-${PLATFORM}${ABI[process.platform] ?? ''}/ast-grep`,
    pypi: 'ast-grep-cli',
  },
  supplementary: true,
  standalone: true,
  check: () => [{ args: ['scan', '--json=compact', FILES], read }],
};
