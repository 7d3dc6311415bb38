import { styleText } from 'node:util';
import { structuredPatch } from 'diff';
import type { Checkout } from '../git/checkout.ts';
import type { Change, FileChange } from '../installer/plan/types.ts';
import { redactSecrets } from '../secrets/find.ts';
import { groupBy } from '../shared/collections.ts';
import type { FileState } from '../shared/file-state.ts';
import { pathWithin } from '../shared/files.ts';
import { SCRIPTS_FOLDER } from '../shared/paths.ts';
import { clip, printable, shellWord } from '../shared/text.ts';

const COLORS = { '+': 'green', '-': 'red', '@': 'dim' } as const;

export interface ChangeSummary {
  action: 'create' | 'update' | 'delete' | 'run' | 'set' | 'unset';
  target: string;
}

export function summarize({ root }: Checkout, change: Change): ChangeSummary {
  if (change.kind === 'command') {
    return { action: 'run', target: change.argv.map((word) => shellWord(word.replace(`${root}/`, ''))).join(' ') };
  }
  if (change.kind === 'git-config') {
    return { action: change.after === undefined ? 'unset' : 'set', target: `git config ${change.key}` };
  }
  const target = pathWithin(root, change.path) ?? change.path;
  if (change.kind === 'purge' || !change.after) return { action: 'delete', target };
  return { action: change.before ? 'update' : 'create', target };
}

/** Each change in a line; with `diffs`, the user's files also show what is added and removed. */
export function previewLines(checkout: Checkout, changes: Change[], diffs: boolean): string[] {
  const isGenerated = (change: Change): boolean => change.kind === 'file' && change.generated === true;
  const generated = groupBy(
    changes.filter(isGenerated).map((change) => summarize(checkout, change)),
    ({ action }) => action,
  );
  return [
    ...[...generated].map(([action, files]) =>
      files.length > 3
        ? `${action} ${SCRIPTS_FOLDER}/ (${files.length} generated files)`
        : `${action} ${files.map(({ target }) => target).join(', ')}`,
    ),
    ...changes
      .filter((change) => !isGenerated(change))
      .flatMap((change) => {
        const { action, target } = summarize(checkout, change);
        return [
          `${action} ${printable(target)}`,
          ...(diffs && change.kind === 'file' && change.after ? diffLines(change) : []),
        ];
      }),
  ];
}

function diffLines({ before, after }: FileChange): string[] {
  const text = (state: FileState | undefined): string =>
    state?.link === undefined ? (state?.content.toString() ?? '') : `link to ${state.link}\n`;
  // The lines around an edit are the user's, and settings files hold tokens.
  const { hunks } = structuredPatch('', '', redactSecrets(text(before)), redactSecrets(text(after)), '', '', {
    context: 1,
  });
  const lines = hunks.flatMap(({ newStart, lines: body }) => [
    ...(before ? [`@ line ${newStart}`] : []),
    ...body.filter((line) => !line.startsWith('\\')),
  ]);
  const colored = process.stdout.isTTY && !process.env.NO_COLOR;
  return lines.map((line) => {
    const color = COLORS[line[0] as keyof typeof COLORS];
    const shown = `  ${printable(clip(line.trimEnd().replaceAll('\t', '  '), 200))}`;
    return colored && color ? styleText(color, shown) : shown;
  });
}
