import { isRecord } from '../../shared/collections.ts';
import { SCRIPT_PROJECT } from '../languages.ts';
import { severityFromExitCode } from '../parsers/common.ts';
import type { Diagnostic, Output, Tool } from '../types.ts';

interface Item {
  name: string;
  line?: number;
  col?: number;
}

interface Report {
  /** Knip 5 lists unused files apart. */
  files?: string[];
  issues: ({ file: string } & Record<string, unknown>)[];
}

const WORDING: Record<string, string> = {
  files: 'Unused file',
  exports: 'Unused export',
  types: 'Unused exported type',
  dependencies: 'Unused dependency',
  devDependencies: 'Unused dependency',
  unlisted: 'Unlisted dependency',
  binaries: 'Unlisted binary',
  unresolved: 'Unresolved import',
  duplicates: 'Duplicate export',
};

/**
 * The items in a part of the report, at any depth. Duplicates come as lists of lists, and members as lists by their
 * owner's name.
 */
function itemsIn(value: unknown): Item[] {
  if (Array.isArray(value)) return value.flatMap(itemsIn);
  if (!isRecord(value)) return [];
  return typeof value.name === 'string' ? [value as unknown as Item] : Object.values(value).flatMap(itemsIn);
}

function read({ code, stdout }: Output): Diagnostic[] {
  const { files = [], issues } = JSON.parse(stdout.slice(stdout.search(/^\{"(?:files|issues)"/m))) as Report;
  return [...files.map((file) => ({ file, files: { name: file } })), ...issues].flatMap(({ file, ...kinds }) =>
    Object.entries(kinds)
      .filter(([rule]) => rule !== 'owners')
      .flatMap(([rule, items]) =>
        itemsIn(items).map(({ name, line, col }) => {
          const message = `${WORDING[rule] ?? `Unused (${rule})`}: ${name}`;
          return { file, line, column: col, rule, severity: severityFromExitCode(code), message };
        }),
      ),
  );
}

export const knip: Tool = {
  name: 'knip',
  roles: ['lint'],
  files: SCRIPT_PROJECT,
  markers: [
    ...[
      'knip.json',
      'knip.jsonc',
      '.knip.json',
      '.knip.jsonc',
      'knip.ts',
      'knip.js',
      'knip.config.ts',
      'knip.config.js',
    ],
    { file: 'package.json', holds: /"knip"\s*:\s*\{/ },
  ],
  commandLine: {
    keeps: '--config= -c= --workspace= -W= --include= --exclude= --tsConfig= -t= --max-issues=',
    drops: '--reporter= --no-progress -n --fix --fix-type= --allow-remove-files --cache --cache-location=',
    unsupported: '--directory=',
  },
  supplementary: true,
  program: { bin: 'knip', npm: 'knip' },
  wholeProject: true,
  check: () => [{ args: ['--reporter=json', '--no-progress'], read }],
};
