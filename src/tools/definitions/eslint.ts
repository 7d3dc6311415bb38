import type { Folder } from '../../project/folders.ts';
import { parseObject } from '../../shared/collections.ts';
import { allowsNoWarnings, hasFlag, valuesOf } from '../flags.ts';
import { SCRIPTS } from '../languages.ts';
import { type Diagnostic, FILES, type Obstacle, type Output, type Pass, type Request, type Tool } from '../types.ts';

interface Message {
  ruleId: string | null;
  severity: number;
  message: string;
  line?: number;
  column?: number;
  fatal?: boolean;
  fix?: unknown;
}

const FLAT_CONFIGS = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((ending) => `eslint.config.${ending}`);
const UNUSED = /(?:^|\/)(?:no-unused-(?:vars|imports(?:-ts)?|private-class-members)|unused-import|prefer-const)$/;
const RULES_THAT_REMOVE_UNUSED = [
  'unused-imports/no-unused-imports',
  'unused-imports/no-unused-imports-ts',
  '@typescript-eslint/no-unused-vars',
  'prefer-const',
];

function read({ stdout }: Output): Diagnostic[] {
  // A config or a plugin may print before the report.
  const report = JSON.parse(stdout.slice(stdout.search(/^\[(?:\{"filePath"|\])/m))) as {
    filePath: string;
    messages: Message[];
  }[];
  return report.flatMap(({ filePath, messages }) =>
    messages
      .filter(({ ruleId, message }) => ruleId !== null || !message.startsWith('File ignored'))
      .map(
        ({ ruleId, severity, message, line, column, fatal, fix }): Diagnostic => ({
          file: filePath,
          line,
          column,
          rule: ruleId ?? (fatal ? 'syntax' : 'directive'),
          severity: severity === 2 ? 'error' : 'warning',
          message,
          masksOthers: fatal,
          unused: UNUSED.test(ruleId ?? ''),
          fixable: fix !== undefined,
        }),
      ),
  );
}

function hasFlatConfig(folder: Folder): boolean {
  return FLAT_CONFIGS.some(folder.has);
}

/**
 * The folder of the nearest flat config, else of the nearest ignore file. The older kind of config applies wherever
 * ESLint runs, but its ignore file is read only there.
 */
function runsIn(above: Folder[], configured: Folder): Folder {
  return above.find(hasFlatConfig) ?? above.find((folder) => folder.has('.eslintignore')) ?? configured;
}

/**
 * Excludes the files that `--ext` does not name. With the older kind of config, it says which files ESLint looks for.
 */
function excludes(folder: Folder, flags: string[]): string[] {
  const endings = hasFlatConfig(folder) ? [] : valuesOf(flags, '--ext').flatMap((list) => list.split(','));
  return endings.map((ending) => `!*.${ending.replace(/^\./, '')}`);
}

function obstacle({ stderr }: Output): Obstacle | undefined {
  if (!stderr.includes('--prune-suppressions')) return undefined;
  return { cause: 'has suppressions for errors that are gone', remedy: 'Run "eslint --prune-suppressions".' };
}

function pass({ above, flags }: Request, mode: string[]): Pass {
  const isOlderKind = !above.some(hasFlatConfig) && !hasFlag(flags, '--config', '-c', '--no-config-lookup');
  const env = isOlderKind ? { ESLINT_USE_FLAT_CONFIG: 'false' } : {};
  return { args: [...mode, '--format=json', FILES], read, obstacle, env };
}

function fixingPass(request: Request): Pass {
  if (request.unused) return pass(request, ['--fix']);
  // With these rules off, comments that disable them look needless. They must be neither removed nor reported.
  const mode = [
    '--fix',
    '--fix-type=problem,suggestion,layout',
    ...RULES_THAT_REMOVE_UNUSED.map((rule) => `--rule=${rule}: off`),
  ];
  const isFalseReport = ({ rule, message }: Diagnostic): boolean =>
    rule === 'directive' && RULES_THAT_REMOVE_UNUSED.some((name) => message.includes(`'${name}'`));
  return { ...pass(request, mode), isFalseReport };
}

/**
 * Fixes the files without suppressions, and only checks the others. ESLint would repair a suppressed error too, and
 * then fail because its suppression is left.
 */
function fix(request: Request): Pass[] {
  const [list = 'eslint-suppressions.json'] = valuesOf(request.flags, '--suppressions-location');
  const suppressed = parseObject(request.folder.text(list));
  if (!suppressed) return [fixingPass(request)];
  return [
    { ...fixingPass(request), acceptsFile: (file) => !Object.hasOwn(suppressed, file) },
    { ...pass(request, []), acceptsFile: (file) => Object.hasOwn(suppressed, file) },
  ];
}

export const eslint: Tool = {
  name: 'eslint',
  roles: ['lint'],
  files: SCRIPTS,
  markers: [
    ...FLAT_CONFIGS,
    ...['', '.js', '.cjs', '.json', '.yaml', '.yml'].map((ending) => `.eslintrc${ending}`),
    { file: 'package.json', holds: /"eslintConfig"\s*:/ },
  ],
  configOnly: true,
  runsIn,
  commandLine: {
    calls: {
      eslint: ['lint'],
      eslint_d: ['lint'],
      'next lint': { roles: ['lint'], paths: ['app', 'pages', 'components', 'lib', 'src'], asWritten: true },
    },
    keeps:
      '--config= -c= --ext= --ignore-path= --ignore-pattern= --rule= --rulesdir= --parser= --plugin= --flag= ' +
      '--max-warnings= --resolve-plugins-relative-to= --suppressions-location= --quiet',
    tightens: '--max-warnings= --report-unused-disable-directives',
    drops:
      '--fix --fix-dry-run --fix-type= --format= -f= --output-file= -o= --color --no-color --cache --no-cache ' +
      '--cache-location= --cache-strategy= --concurrency= --no-warn-ignored --debug',
    checksNothing:
      '--print-config= --init --inspect-config --env-info --suppress-all --suppress-rule= --prune-suppressions',
    unsupported: '--dir= --file= --strict',
  },
  failsOnWarnings: allowsNoWarnings,
  excludes,
  program: { bin: 'eslint', npm: 'eslint' },
  check: (request) => [pass(request, [])],
  fix,
  fixReports: true,
  staysLoadedFrom: '8.0',
  readsStdin: (path) => ['--stdin', `--stdin-filename=${path}`],
};
