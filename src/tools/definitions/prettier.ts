import { splitLines } from '../../shared/text.ts';
import { COMPONENTS, fileTypes, JS_AND_TS } from '../languages.ts';
import { unformatted } from '../parsers/common.ts';
import { type Diagnostic, FILES, type Output, type Pass, type Request, type Tool } from '../types.ts';
import { isOlderThan } from '../version.ts';

const CODE = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'];

/** What `--check` starts with, and how `--write` lists a file. */
const OWN_OUTPUT = /^Checking formatting|\dms\b/m;

function read({ code, stdout, stderr }: Output): Diagnostic[] {
  if (code === 0 && stdout.trim() && !OWN_OUTPUT.test(stdout)) throw new Error('This is not the output of Prettier.');
  return splitLines(stderr).flatMap((text): Diagnostic[] => {
    const [, file, message = '', line, column] =
      /^\[error\] (.+?): (\w*Error: .*?)(?: \((\d+):(\d+)\))?$/.exec(text) ?? [];
    if (file) {
      return [
        { file, line: Number(line ?? 1), column: Number(column ?? 1), rule: 'syntax', severity: 'error', message },
      ];
    }
    const listed = /^\[warn\] (?!Code style issues|Ignored unknown|.* is deprecated)(.+\.\w+)$/.exec(text)?.[1];
    return listed ? [unformatted(listed)] : [];
  });
}

/**
 * The flags that name the ignore files above its folder. Prettier looks for ignore files only where it runs, which for
 * a nested config is below them.
 */
function ignoreFlags(request: Request): string[] {
  const paths = request.above.flatMap((folder, depth) =>
    folder.has('.prettierignore') ? `${'../'.repeat(depth)}.prettierignore` : [],
  );
  if (request.paths || !paths.some((path) => path.startsWith('../'))) return [];
  return (isOlderThan(request, '3.0') ? paths.slice(0, 1) : [...paths, '.gitignore']).map(
    (path) => `--ignore-path=${path}`,
  );
}

function pass(mode: string, request: Request): Pass[] {
  const removesImports = request.above.some((folder) => folder.dependsOn('prettier-plugin-organize-imports'));
  const keepUnused = removesImports && !request.unused ? ['--organize-imports-skip-destructive-code-actions'] : [];
  const args = [
    mode,
    '--ignore-unknown',
    '--no-error-on-unmatched-pattern',
    ...keepUnused,
    ...ignoreFlags(request),
    FILES,
  ];
  return [{ args, read, codes: [0, 1, 2] }];
}

export const prettier: Tool = {
  name: 'prettier',
  roles: ['format'],
  files: fileTypes(
    `${JS_AND_TS} ${COMPONENTS} .json .jsonc .json5 .css .scss .less .html .md .mdx .yaml .yml .graphql .gql .hbs`,
  ),
  markers: [
    '.prettierrc',
    ...['json', 'json5', 'yaml', 'yml', 'toml', ...CODE].map((ending) => `.prettierrc.${ending}`),
    ...CODE.map((ending) => `prettier.config.${ending}`),
    { file: 'package.json', holds: /"prettier"\s*:\s*(?:\{|"[@a-z.])(?!atalog:|orkspace:|atest"|pm:)/ },
  ],
  commandLine: {
    keeps: '--config= --ignore-path= --plugin= --parser=',
    drops:
      '--write -w --check -c --list-different -l --ignore-unknown -u --no-error-on-unmatched-pattern --cache ' +
      '--cache-location= --cache-strategy= --log-level= --loglevel= --color --no-color --experimental-cli',
    checksNothing: '--find-config-path= --file-info= --stdin-filepath=',
  },
  program: { bin: 'prettier', npm: 'prettier' },
  check: (request) => pass('--check', request),
  fix: (request) => pass('--write', request),
  fixReports: true,
  staysLoadedFrom: '3.0',
  readsStdin: (path) => [`--stdin-filepath=${path}`],
  formatsStdin: (path) => ['--stdin-filepath', path],
};
