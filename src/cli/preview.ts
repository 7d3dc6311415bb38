import { styleText } from 'node:util';
import { type StructuredPatchHunk, structuredPatch } from 'diff';
import type { Checkout } from '../git/checkout.ts';
import type { Project } from '../installer/detect/types.ts';
import type { Change, FileChange } from '../installer/plan/types.ts';
import { redactSecrets } from '../secrets/find.ts';
import { groupBy } from '../shared/collections.ts';
import type { FileState } from '../shared/file-state.ts';
import { pathWithin } from '../shared/files.ts';
import { clip, printable, shellWord } from '../shared/text.ts';
import { Cancelled, choose, type Ui } from './ui.ts';

const COLORS = { '+': 'green', '-': 'red', '@': 'dim' } as const;
const MAX_SUMMARY_LINES = 10;
/** The launchers are below this, and the vendored scripts above it. */
const MAX_READABLE_BYTES = 6000;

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

/** What will change, in a line for each file of the user's and one for our own. */
function summaryLines(project: Project, changes: Change[]): string[] {
  const { checkout, ownFolder } = project;
  const generated = groupBy(changes.filter(isGenerated), (change) => summarize(checkout, change).action);
  const own = [...generated].map(([action, files]) => {
    const kilobytes = Math.ceil(
      files.reduce((sum, file) => sum + ((file.after ?? file.before)?.content?.length ?? 0), 0) / 1000,
    );
    return files.length > 1
      ? `${action} ${ownFolder}/ (${files.length} generated files, ${kilobytes.toLocaleString('en')} KB)`
      : `${action} ${summarize(checkout, files[0] as Change).target}`;
  });
  const theirs = changes
    .filter((change) => !isGenerated(change))
    .map((change) => heading(checkout, change) + (change.kind === 'file' && change.after ? lineCounts(change) : ''));
  const hidden = theirs.length - MAX_SUMMARY_LINES;
  return [...own, ...(hidden > 1 ? [...theirs.slice(0, MAX_SUMMARY_LINES), `and ${hidden} more`] : theirs)];
}

/** Each change, with what it adds to a file and removes from it. Of vendored code, only the names. */
function diffLines({ checkout }: Project, changes: Change[]): string[] {
  return changes.flatMap((change) => {
    const isShown = change.kind === 'file' && change.after && (!change.generated || isReadable(change));
    return [heading(checkout, change), ...(isShown ? coloredDiff(change) : [])];
  });
}

function isGenerated(change: Change): change is FileChange & { generated: true } {
  return change.kind === 'file' && change.generated === true;
}

function isReadable({ before, after }: FileChange): boolean {
  return [before, after].every((state) => (state?.content?.length ?? 0) < MAX_READABLE_BYTES);
}

function heading(checkout: Checkout, change: Change): string {
  const { action, target } = summarize(checkout, change);
  return `${action} ${printable(target)}`;
}

function hunksOf({ before, after }: FileChange): StructuredPatchHunk[] {
  const text = (state: FileState | undefined): string =>
    state?.link === undefined ? (state?.content.toString() ?? '') : `link to ${state.link}\n`;
  // The lines around an edit are the user's, and settings files hold tokens.
  return structuredPatch('', '', redactSecrets(text(before)), redactSecrets(text(after)), '', '', { context: 1 }).hunks;
}

function lineCounts(change: FileChange): string {
  const lines = hunksOf(change).flatMap((hunk) => hunk.lines);
  const counts = ['+', '-'].flatMap((sign) => {
    const count = lines.filter((line) => line.startsWith(sign)).length;
    return count > 0 ? sign + count : [];
  });
  return counts.length > 0 ? ` (${counts.join(' ')})` : '';
}

function coloredDiff(change: FileChange): string[] {
  const lines = hunksOf(change).flatMap(({ newStart, lines: body }) => [
    ...(change.before ? [`@ line ${newStart}`] : []),
    ...body.filter((line) => !line.startsWith('\\')),
  ]);
  const colored = process.stdout.isTTY && !process.env.NO_COLOR;
  return lines.map((line) => {
    const color = COLORS[line[0] as keyof typeof COLORS];
    const shown = `  ${printable(clip(line.trimEnd().replaceAll('\t', '  '), 200))}`;
    return colored && color ? styleText(color, shown) : shown;
  });
}

/** Says in a few lines what will change. A dry run goes on to the full diff. */
export function showPreview(ui: Ui, project: Project, changes: Change[], dryRun: boolean | undefined): void {
  if (changes.length === 0) return;
  ui.section(dryRun ? 'Would change' : 'Changes', summaryLines(project, changes));
  if (dryRun) ui.section('Diff', diffLines(project, changes));
}

/** Asks for consent to the changes, and shows their diff on request. */
export async function confirmChanges(ui: Ui, project: Project, changes: Change[]): Promise<void> {
  const question = 'Make these changes?';
  const answers = [
    { value: 'yes', label: 'Yes' },
    { value: 'no', label: 'No' },
  ];
  let answer = await choose(question, [...answers, { value: 'diff', label: 'Show the full diff first' }]);
  if (answer === 'diff') {
    ui.section('Diff', diffLines(project, changes));
    answer = await choose(question, answers);
  }
  if (answer !== 'yes') throw new Cancelled();
}
