import { splitLines } from '../../shared/text.ts';
import { ANY_SOURCE } from '../languages.ts';
import { type Diagnostic, FILES, type Output, type Tool } from '../types.ts';

interface Result {
  check_id: string;
  path: string;
  start: { line: number; col: number };
  extra: { message: string; severity: string };
}

const RULES = ['.semgrep.yml', '.semgrep.yaml', '.semgrep', 'semgrep.yml', 'semgrep.yaml'];
const OFFLINE = ['--metrics=off', '--disable-version-check'];

function read({ stdout }: Output): Diagnostic[] {
  return (JSON.parse(stdout) as { results: Result[] }).results.map(({ check_id, path, start, extra }) => ({
    file: path,
    line: start.line,
    column: start.col,
    rule: check_id,
    severity: /^(?:ERROR|HIGH|CRITICAL)$/.test(extra.severity) ? 'error' : 'warning',
    message: extra.message.trim(),
  }));
}

export const semgrep: Tool = {
  name: 'semgrep',
  roles: ['lint'],
  files: ANY_SOURCE,
  // A semgrep.yml without rules is a CI workflow.
  markers: RULES.map((file) => (file.startsWith('.') ? file : { file, holds: /^rules:/m })),
  configOnly: true,
  excludes: (folder) =>
    splitLines(folder.text('.semgrepignore') ?? '')
      .map((line) => line.trim())
      .filter((line) => /^[^#:!]/.test(line)),
  // Its commands mostly fetch their rules, which a hook must not.
  commandLine: {
    calls: {},
  },
  program: { bin: 'semgrep', pypi: 'semgrep' },
  supplementary: true,
  slow: true,
  standalone: true,
  check({ folder }) {
    // With no --config it would fetch rules, so a missing file is named all the same.
    const present = RULES.filter(folder.has);
    const configs = (present.length > 0 ? present : RULES.slice(0, 1)).map((name) => `--config=./${name}`);
    return [
      { args: ['scan', ...configs, ...OFFLINE, '--no-rewrite-rule-ids', '--json', '--quiet', FILES], read, codes: [0] },
    ];
  },
};
