import { severityFromExitCode } from '../parsers/common.ts';
import { type Diagnostic, FILES, type Output, type Tool } from '../types.ts';

interface Reported {
  file: string;
  line: number;
  column: number;
  code: string;
  level: string;
  message: string;
}

function read(output: Output): Diagnostic[] {
  return (JSON.parse(output.stdout) as Reported[]).map(({ file, line, column, code, level, message }) => ({
    file,
    line,
    column,
    rule: code,
    severity: level === 'style' ? 'warning' : severityFromExitCode(output.code),
    message,
    masksOthers: code === 'DL1000',
  }));
}

export const hadolint: Tool = {
  name: 'hadolint',
  roles: ['lint'],
  files: /(?:^|\/)(?:Docker|Container)file(?:\.(?!dockerignore$|md$|j2$|[jt]s$)[\w.-]+)?$|\.[Dd]ockerfile$/,
  markers: ['.hadolint.yaml', '.hadolint.yml'],
  commandLine: {
    keeps: '--config= -c= --ignore= --failure-threshold= -t=',
    drops: '--format= -f= --no-color',
  },
  program: { bin: 'hadolint' },
  standalone: true,
  check: () => [{ args: ['--format=json', FILES], read }],
};
