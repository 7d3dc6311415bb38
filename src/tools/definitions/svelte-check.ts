import { hasFlag, withoutOptions } from '../flags.ts';
import { fileTypes, JS_AND_TS, PACKAGE_LOCKS } from '../languages.ts';
import type { Diagnostic, Obstacle, Output, Tool } from '../types.ts';

interface Reported {
  type: 'ERROR' | 'WARNING';
  filename: string;
  start: { line: number; character: number };
  message: string;
  code?: string | number;
  source?: string;
}

const NOT_SYNCED = /Cannot read file '[^']*\.svelte-kit\/tsconfig\.json'/;

function read({ stdout }: Output): Diagnostic[] {
  if (!/^\d+ COMPLETED \d+ FILES/m.test(stdout)) throw new Error('svelte-check did not finish.');
  return [...stdout.matchAll(/^\d+ (\{"type".*)/gm)].map(([, json = '']) => {
    const { type, filename, start, message, code, source = 'svelte' } = JSON.parse(json) as Reported;
    return {
      file: filename,
      line: start.line + 1,
      column: start.character + 1,
      rule: typeof code === 'number' && code > 0 ? `TS${code}` : typeof code === 'string' ? code : source,
      severity: type === 'ERROR' ? 'error' : 'warning',
      message,
      masksOthers: type === 'ERROR' && /[jt]sconfig[^/]*\.json$/.test(filename),
    };
  });
}

function obstacle({ stdout, stderr }: Output): Obstacle | undefined {
  if (!NOT_SYNCED.test(stdout + stderr)) return undefined;
  return { cause: 'needs the files that SvelteKit generates', remedy: 'Run "svelte-kit sync".' };
}

export const svelteCheck: Tool = {
  name: 'svelte-check',
  roles: ['typecheck'],
  commandLine: {
    keeps:
      '--tsconfig= --config= --ignore= --threshold= --compiler-warnings= --diagnostic-sources= --fail-on-warnings --no-tsconfig',
    drops: '--output= --color --no-color --incremental --preserveWatchOutput',
    checksNothing: '-v',
    // It names files from the workspace, not from where it runs.
    unsupported: '--workspace=',
  },
  failsOnWarnings: ({ flags }) => hasFlag(flags, '--fail-on-warnings'),
  files: fileTypes(`${JS_AND_TS} .svelte .json .jsonc`, PACKAGE_LOCKS),
  markers: ['js', 'mjs', 'cjs', 'ts', 'mts'].map((ending) => `svelte.config.${ending}`),
  needs: 'dependency',
  replaces: ['tsc', 'tsgo'],
  program: { bin: 'svelte-check', npm: 'svelte-check' },
  wholeProject: true,
  check: ({ flags }) => [
    {
      args: ['--output', 'machine-verbose'],
      // With both, it would fail on warnings that it does not show.
      flags: hasFlag(flags, '--fail-on-warnings') ? withoutOptions(flags, '--threshold') : flags,
      read,
      obstacle,
    },
  ],
};
