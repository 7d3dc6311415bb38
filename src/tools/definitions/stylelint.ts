import type { Folder } from '../../project/folders.ts';
import { allowsNoWarnings, valuesOf } from '../flags.ts';
import { COMPONENTS, fileTypes } from '../languages.ts';
import { type Diagnostic, FILES, type Output, type Pass, type Tool } from '../types.ts';

interface Result {
  source: string;
  warnings: { line?: number; column?: number; rule: string; severity: Diagnostic['severity']; text: string }[];
  parseErrors?: { line?: number; column?: number; text: string }[];
  invalidOptionWarnings?: { text: string }[];
}

const CODE = ['js', 'mjs', 'cjs', 'ts'];
const CONFIGS = [
  '.stylelintrc',
  ...['json', 'yaml', 'yml', ...CODE].map((ending) => `.stylelintrc.${ending}`),
  ...CODE.map((ending) => `stylelint.config.${ending}`),
];
const READS_MARKUP = /postcss-html|stylelint-config-[\w-]*(?:html|vue)/;
const FOUND_PROBLEMS = 2;

function read({ stdout, stderr }: Output): Diagnostic[] {
  // The report is on stderr since version 16, among Node's own warnings.
  const [report = ''] = /^\[(?:\{".*)?\]/m.exec(`${stderr}\n${stdout}`) ?? [];
  return (JSON.parse(report) as Result[]).flatMap(diagnosticsOf);
}

function diagnosticsOf({ source: file, warnings, parseErrors = [], invalidOptionWarnings = [] }: Result): Diagnostic[] {
  const faults = invalidOptionWarnings.map(
    ({ text }): Diagnostic => ({ file: '', rule: 'config', severity: 'error', message: text, masksOthers: true }),
  );
  const unparsed = parseErrors.map((error) => ({ ...error, rule: 'parse-error', severity: 'error' as const }));
  const found = [...unparsed, ...warnings].map(
    ({ line, column, rule, severity, text }): Diagnostic => ({
      file,
      line,
      column,
      rule: rule === 'CssSyntaxError' ? 'syntax' : rule,
      severity,
      message: text.replace(` (${rule})`, ''),
      masksOthers: rule === 'CssSyntaxError' || text.startsWith('Unknown rule '),
    }),
  );
  return [...faults, ...found];
}

/** Excludes pages and components unless a syntax for them is set up. Stylelint would read them as CSS. */
function excludes(folder: Folder, flags: string[]): string[] {
  const named = valuesOf(flags, '--config', '-c').map((path) => path.replace(/^\.\//, ''));
  const settings = [...[...CONFIGS, ...named, 'package.json'].map(folder.text), ...flags].join('\n');
  return READS_MARKUP.test(settings) ? [] : ['*.{html,vue,svelte,astro}'];
}

function pass(...flags: string[]): Pass[] {
  return [{ args: [...flags, '--formatter=json', '--allow-empty-input', FILES], read, codes: [0, FOUND_PROBLEMS] }];
}

export const stylelint: Tool = {
  name: 'stylelint',
  roles: ['lint'],
  commandLine: {
    keeps:
      '--config= -c= --config-basedir= --ignore-path= -i= --ignore-pattern= --ip= --custom-syntax= --max-warnings= --mw= --suppress-location= --globby-options= --go= --quiet -q --ignore-disables --id --disable-default-ignores --di --report-needless-disables --rd --report-invalid-scope-disables --risd --report-descriptionless-disables --rdd',
    drops:
      '--fix --formatter= -f= --custom-formatter= --output-file= -o= --color --no-color --cache --no-cache --cache-location= --cache-strategy= --allow-empty-input --aei --compute-edit-info --cei',
    checksNothing: '--print-config --suppress -v',
    unsupported: '--stdin --stdin-filename=',
  },
  failsOnWarnings: (request) => allowsNoWarnings(request) || valuesOf(request.flags, '--mw').at(-1) === '0',
  files: fileTypes(`.css .pcss .scss .sass .less .html ${COMPONENTS}`),
  markers: [...CONFIGS, { file: 'package.json', holds: /"stylelint"\s*:\s*\{/ }],
  configOnly: true,
  // A config applies wherever Stylelint runs, but its ignore file is read only there.
  runsIn: (above, configured) => above.find((folder) => folder.has('.stylelintignore')) ?? configured,
  excludes,
  program: { bin: 'stylelint', npm: 'stylelint' },
  check: () => pass(),
  fix: () => pass('--fix'),
  fixReports: true,
};
