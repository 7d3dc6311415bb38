import { resolve } from 'node:path';
import { createInterface } from 'node:readline/promises';
import { loadConfig } from '../config/load.ts';
import { requireCheckout } from '../git/checkout.ts';
import { readLosses } from '../journal/store.ts';
import type { JournalContext, Loss } from '../journal/types.ts';
import { settleCalls } from '../journal/unended.ts';
import { errorMessage, UserError } from '../shared/errors.ts';
import { pathWithin, realPath, writeStream } from '../shared/files.ts';
import { parseOptions } from '../shared/options.ts';
import { printable } from '../shared/text.ts';
import { type Choice, lastDestructive, narrowed } from './choose.ts';
import { planUndo, type Step } from './plan.ts';
import { listJson, listLines, stepLines, stepsJson } from './report.ts';
import { restore } from './restore.ts';

const OPTIONS = {
  list: { type: 'boolean' },
  'dry-run': { type: 'boolean' },
  yes: { type: 'boolean', short: 'y' },
} as const;
const SEE_LIST = 'Run "hookwright undo --list" to see what there is.';

interface Output {
  lines(...lines: string[]): void;
  json(value: object): void;
}

/** Runs `undo`. The hook scripts offer it too, so that it needs nothing installed but Node. */
export async function runUndoCommand(args: string[]): Promise<number> {
  const output = outputFor(args.includes('--json'));
  try {
    return await undo(args, output);
  } catch (error) {
    writeStream(2, `hookwright: ${errorMessage(error)}\n`);
    output.json({ error: errorMessage(error) });
    return 2;
  }
}

function outputFor(json: boolean): Output {
  return {
    lines: (...lines) => writeStream(json ? 2 : 1, `${lines.join('\n')}\n`),
    json: (value) => json && writeStream(1, `${JSON.stringify(value, null, 2)}\n`),
  };
}

async function undo(args: string[], output: Output): Promise<number> {
  const { values, positionals } = parseOptions('undo', args, OPTIONS, true);
  const { cwd = '.', list, yes, 'dry-run': dryRun } = values;
  const checkout = requireCheckout(cwd);
  // A broken config may be the very thing to bring back, so its defaults will do.
  const context = { checkout, config: (await loadConfig(checkout, { cache: false })).config };
  // What was recorded earlier can be listed even on a full disk.
  await settleCalls(context, () => true, false).catch(() => {});
  const losses = readLosses(checkout);

  const named = losses.find(({ id }) => id === positionals[0]);
  const paths = positionals.slice(named ? 1 : 0).map((path) => projectPath(checkout.root, cwd, path));
  if (list) {
    const listed = (named ? [named] : losses).filter(({ files }) => narrowed(files, paths).length > 0);
    output.lines(...listLines(listed, losses));
    output.json(listJson(listed, losses));
    return 0;
  }
  const choice = choose(context, losses, named, paths);
  if (!choice) {
    output.lines(nothingToUndo(context, losses));
    output.json(stepsJson(undefined, []));
    return 0;
  }
  return carryOut(context, choice, dryRun ? 'preview' : yes ? 'restore' : 'ask', output);
}

function projectPath(root: string, cwd: string, given: string): string {
  const path = pathWithin(root, resolve(realPath(cwd) ?? cwd, given));
  if (path === undefined) throw new UserError(printable(given), 'lies outside this checkout', SEE_LIST);
  return path;
}

function choose(context: JournalContext, losses: Loss[], named: Loss | undefined, paths: string[]): Choice | undefined {
  const files = (named ? [named] : losses).flatMap((loss) => loss.files);
  const unknown = paths.find((path) => path !== '' && narrowed(files, [path]).length === 0);
  if (unknown !== undefined) {
    const cause = named
      ? `is not among the files of ${named.id}`
      : 'is neither the id of a call nor a path that one took';
    throw new UserError(printable(unknown), cause, SEE_LIST);
  }
  if (named) return { loss: named, files: narrowed(named.files, paths) };
  const isMissing = (choice: Choice): boolean =>
    planUndo(context, choice).some(({ action }) => action !== 'unchanged' && action !== 'keep');
  return lastDestructive(losses, paths, isMissing);
}

function nothingToUndo({ config }: JournalContext, losses: Loss[]): string {
  if (losses.length > 0) return `Nothing to undo without an id. ${SEE_LIST}`;
  return config.undo.enabled
    ? 'Nothing to undo: no call has taken uncommitted work. For a committed file, use "git restore".'
    : 'Nothing to undo: hookwright.yml turns "undo" off, so no work is saved.';
}

async function carryOut(
  context: JournalContext,
  choice: Choice,
  mode: 'preview' | 'ask' | 'restore',
  output: Output,
): Promise<number> {
  const planned = mode === 'restore' ? [] : planUndo(context, choice);
  if (mode !== 'restore') output.lines(...stepLines(choice, planned));
  if (mode === 'preview') {
    output.lines('Nothing was written (--dry-run).');
    output.json(stepsJson(choice, planned));
    return exitCode(planned);
  }
  if (mode === 'ask') await confirm();

  const { steps, undoId } = await restore(context, choice);
  const actionsOf = (list: Step[]): string => list.map(({ action }) => action).join();
  if (actionsOf(steps) !== actionsOf(planned)) output.lines(...stepLines(choice, steps));
  output.lines(undoId ? `Done. To take this back: hookwright undo ${undoId}` : 'Nothing was written.');
  output.json(stepsJson(choice, steps, undoId));
  return exitCode(steps);
}

function exitCode(steps: Step[]): number {
  return steps.some(({ action }) => action === 'unavailable' || action === 'failed') ? 1 : 0;
}

async function confirm(): Promise<void> {
  if (!process.stdin.isTTY) {
    throw new UserError('undo', 'has no terminal to ask in', 'Add --yes to do the above. Nothing was written.');
  }
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const closed = new Promise<string>((answer) => terminal.once('close', () => answer('no')));
  const answer = await Promise.race([terminal.question('Do this? [Y/n] ').catch(() => 'no'), closed]);
  terminal.close();
  if (!/^(?:y|yes|)$/i.test(answer.trim())) throw new UserError('undo', 'cancelled', 'Nothing was written.');
}
