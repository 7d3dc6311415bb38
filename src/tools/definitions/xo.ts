import { allowsNoWarnings } from '../flags.ts';
import { SCRIPTS } from '../languages.ts';
import { type Diagnostic, FILES, type Output, type Pass, type Request, type Tool } from '../types.ts';
import { eslint } from './eslint.ts';

const CONFIGS = [
  ...['js', 'cjs', 'mjs', 'ts', 'cts', 'mts'].map((ending) => `xo.config.${ending}`),
  ...['', '.json', '.js', '.cjs'].map((ending) => `.xo-config${ending}`),
];

/** XO reads each name as a glob, and passes when that matches nothing. */
function escapeGlob(file: string): string {
  return file.replace(/[()[\]{}*?|!]/g, '\\$&');
}

function pass(request: Request, ...flags: string[]): Pass {
  const [{ read }] = eslint.check(request) as [Pass];
  return { args: [...flags, '--reporter=json', FILES], read, escapePath: escapeGlob };
}

/** XO cannot switch a rule off for one run. So while the work is unfinished, it fixes only if nothing unused would go. */
function fix(request: Request): Pass[] {
  const fixing = pass(request, '--fix');
  if (request.unused) return [fixing];
  const checking = pass(request);
  const fixable: Diagnostic[] = [];
  const read = (output: Output): Diagnostic[] => {
    const found = checking.read(output);
    fixable.push(...found.filter((diagnostic) => diagnostic.fixable));
    return found;
  };
  const isNeeded = (): boolean => fixable.length > 0 && !fixable.some(({ unused }) => unused);
  return [
    { ...checking, read, isFalseReport: isNeeded },
    { ...fixing, isNeeded },
  ];
}

export const xo: Tool = {
  name: 'xo',
  roles: ['lint'],
  commandLine: {
    keeps: '--config= --ignore= --ignores= --max-warnings= --quiet --react --prettier --semicolon --no-semicolon',
    drops: '--fix --reporter= --open',
    checksNothing: '--print-config=',
    unsupported: '--stdin --stdin-filename= --cwd=',
  },
  failsOnWarnings: allowsNoWarnings,
  files: SCRIPTS,
  markers: [...CONFIGS, { file: 'package.json', holds: /"xo"\s*:\s*[{[]/ }],
  replaces: ['eslint'],
  program: { bin: 'xo', npm: 'xo' },
  // Each run writes its list of files into one tsconfig.
  exclusive: true,
  check: (request) => [pass(request)],
  fix,
  fixReports: true,
};
