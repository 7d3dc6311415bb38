import { allowsNoWarnings, hasFlag, valuesOf } from '../flags.ts';
import { SCRIPTS } from '../languages.ts';
import { type Diagnostic, FILES, type Output, type Pass, type Request, type Tool } from '../types.ts';

interface Reported {
  filename?: string;
  code?: string;
  severity: string;
  message: string;
  labels?: { span: { line: number; column: number } }[];
}

const CONFIGS = ['.oxlintrc.json', '.oxlintrc.jsonc', 'oxlint.config.ts', 'oxlint.config.mts'];
const STRICT_CONFIG = /^(?!\s*\/\/).*\b(?:denyWarnings"?\s*:\s*true|maxWarnings"?\s*:\s*0)\b/m;
const UNUSED = ['no-unused-vars', 'prefer-const'];
const NO_FILES = 'No files found to lint';

function read({ stdout }: Output): Diagnostic[] {
  const { diagnostics } = JSON.parse(stdout.slice(stdout.indexOf('{'))) as { diagnostics: Reported[] };
  const found = diagnostics.map(({ filename = '', code, severity, message, labels }): Diagnostic => {
    const rule =
      code?.replace(/^(.+)\((.+)\)$/, '$1/$2').replace(/^eslint\//, '') ??
      (/^Unused \S+ directive/.test(message) ? 'directive' : 'syntax');
    return {
      file: filename,
      line: labels?.[0]?.span.line,
      column: labels?.[0]?.span.column,
      rule,
      severity: severity === 'error' ? 'error' : 'warning',
      message,
      masksOthers: rule === 'syntax',
      unused: UNUSED.includes(rule),
    };
  });
  // It fails when its config ignores every file, and only recent versions have a flag against that.
  return stdout.startsWith(NO_FILES) ? [{ file: '', rule: '', severity: 'warning', message: NO_FILES }] : found;
}

function failsOnWarnings({ flags, above }: Pick<Request, 'flags' | 'above'>): boolean {
  const names = [...valuesOf(flags, '--config', '-c').map((path) => path.replace(/^\.\//, '')), ...CONFIGS];
  const config = above.flatMap((folder) => names.map(folder.text)).find(Boolean) ?? '';
  return hasFlag(flags, '--deny-warnings') || allowsNoWarnings({ flags }) || STRICT_CONFIG.test(config);
}

/** Runs it with our flags after the project's, since the last flag on a rule decides. */
function pass({ flags }: Request, ...mode: string[]): Pass[] {
  return [
    {
      args: ['--format=json', FILES],
      flags: [...flags, ...mode],
      read,
      isFalseReport: ({ message }) => message === NO_FILES,
    },
  ];
}

export const oxlint: Tool = {
  name: 'oxlint',
  roles: ['lint'],
  files: SCRIPTS,
  markers: CONFIGS,
  commandLine: {
    keeps:
      '--config= -c= --tsconfig= --ignore-path= --ignore-pattern= --max-warnings= --allow= -A= --deny= -D= ' +
      '--warn= -W= --type-aware --type-check --deny-warnings --quiet',
    drops: '--fix --fix-suggestions --fix-dangerously --format= -f= --silent',
    checksNothing: '--rules --print-config --init',
  },
  failsOnWarnings,
  program: { bin: 'oxlint', npm: 'oxlint' },
  check: (request) => pass(request),
  fix(request) {
    const keepUnused = request.unused ? [] : UNUSED.map((rule) => `--allow=${rule}`);
    return pass(request, '--fix', ...(request.unsafe ? ['--fix-suggestions'] : []), ...keepUnused);
  },
};
