import type { Folder } from '../../project/folders.ts';
import { valuesOf } from '../flags.ts';
import { COMPONENTS, fileTypes, JS_AND_TS, PACKAGE_LOCKS } from '../languages.ts';
import { readMatches } from '../parsers/common.ts';
import type { Diagnostic, Output, Tool } from '../types.ts';

const CONFIGS = ['mjs', 'js', 'ts', 'mts', 'cjs', 'cts'].map((ending) => `astro.config.${ending}`);
const FINDING =
  /^(?<file>\S.*?):(?<line>\d+):(?<column>\d+) - (?<severity>error|warning) (?<rule>[^\s:]*): (?<message>.*)/gm;
/** Outside CI it would offer to install a checker that is missing. */
const ENV = { CI: 'true', ASTRO_TELEMETRY_DISABLED: '1' };

function read({ stdout }: Output): Diagnostic[] {
  // Without its checker it exits with 0.
  if (!/^Result \(\d+ files?\)/m.test(stdout)) throw new Error('astro check did not finish.');
  return readMatches(stdout, FINDING).map((diagnostic) => ({
    ...diagnostic,
    rule: diagnostic.rule.replace(/^ts\((\d+)\)$/, 'TS$1').replace(/^(.+)\((.+)\)$/, '$1/$2'),
  }));
}

/** The least severity that fails it. Hints are printed as warnings. */
function failingSeverity(flags: string[]): string {
  return valuesOf(flags, '--minimumFailingSeverity', '--minimum-failing-severity').at(-1) ?? 'error';
}

/** The folder of the site, if the checker is declared there or, in a workspace, above it. */
function runsIn(above: Folder[], configured: Folder): Folder | undefined {
  const isSite = CONFIGS.some(configured.has) || configured.dependsOn('astro');
  return isSite && above.some((folder) => folder.dependsOn('@astrojs/check')) ? configured : undefined;
}

export const astroCheck: Tool = {
  name: 'astro-check',
  roles: ['typecheck'],
  commandLine: {
    calls: { 'astro check': ['typecheck'] },
    keeps: '--root= --config= --tsconfig= --minimumFailingSeverity= --minimum-failing-severity= --noSync',
    drops: '--minimumSeverity= --minimum-severity= --preserveWatchOutput --verbose --silent --yes -y',
    checksNothing: '-w',
  },
  failsOnWarnings: ({ flags }) => failingSeverity(flags) !== 'error',
  files: fileTypes(`${JS_AND_TS} ${COMPONENTS} .json .jsonc .mdx`, PACKAGE_LOCKS),
  markers: [...CONFIGS, { file: 'package.json', holds: /"@astrojs\/check"\s*:/ }],
  configOnly: true,
  runsIn,
  replaces: ['tsc', 'tsgo'],
  program: { bin: 'astro', npm: 'astro' },
  wholeProject: true,
  // It writes the types of the site's content to .astro/.
  emits: () => true,
  check: ({ flags }) => [
    { args: ['check', `--minimumSeverity=${failingSeverity(flags) === 'hint' ? 'hint' : 'warning'}`], read, env: ENV },
  ],
};
