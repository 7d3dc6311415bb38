import { someOf } from '../journal/notices.ts';
import type { Loss } from '../journal/types.ts';
import { groupBy } from '../shared/collections.ts';
import { clip, plural, printable } from '../shared/text.ts';
import { type Choice, outstanding } from './choose.ts';
import type { Action, Step } from './plan.ts';

const MAX_STEPS_SHOWN = 50;

/** Those that need the user's attention come first. */
const EXPLANATIONS: Record<Action, (step: Step) => string> = {
  failed: ({ fault }) => `${fault}; run this again once that is mended`,
  unavailable: ({ file }) => (file.before?.saved ? 'its saved copy is gone' : 'no copy could be saved'),
  copy: ({ target }) => `it has changed since and stays; the saved version goes to ${printable(target)}`,
  keep: () => 'it has changed since',
  remove: () => 'it was not there before',
  restore: ({ file }) => (file.kind === 'restored' ? 'as before the undo' : `it was ${file.kind}`),
  unchanged: () => 'it is back already',
};

function titleOf({ title }: Loss): string {
  return clip(printable(title), 100);
}

function heading(loss: Loss): string {
  // This locale writes dates as ISO 8601 does.
  const time = new Date(loss.at).toLocaleString('sv-SE', { dateStyle: 'short', timeStyle: 'short' });
  return `${loss.id}  ${time}  ${titleOf(loss)}`;
}

export function listLines(listed: Loss[], losses: Loss[]): string[] {
  if (listed.length === 0) return ['No call has taken uncommitted work here.'];
  return listed.flatMap((loss) => {
    const kinds = [...groupBy(loss.files, ({ kind }) => kind)];
    const lines = kinds.map(([kind, files]) => `  ${kind} ${someOf(files.map(({ path }) => path))}`);
    return [heading(loss) + progressOf(loss, losses), ...lines];
  });
}

function progressOf(loss: Loss, losses: Loss[]): string {
  const left = outstanding(loss, losses);
  if (left.length === loss.files.length) return '';
  return left.some(({ taken }) => taken) ? '  (partly undone)' : '  (undone)';
}

export function listJson(listed: Loss[], losses: Loss[]): object {
  const calls = listed.map((loss) => {
    const left = new Set(outstanding(loss, losses));
    const files = loss.files.map((file) => ({
      path: file.path,
      change: file.kind,
      saved: !file.before || file.before.saved === true,
      undone: !left.has(file),
    }));
    return { id: loss.id, time: new Date(loss.at).toISOString(), call: titleOf(loss), files };
  });
  return { calls };
}

export function stepLines({ loss }: Choice, steps: Step[]): string[] {
  const order = Object.keys(EXPLANATIONS);
  const shown = steps.toSorted((a, b) => order.indexOf(a.action) - order.indexOf(b.action)).slice(0, MAX_STEPS_SHOWN);
  const planned = new Set(steps.map(({ file }) => file));
  const left = loss.files.filter((file) => !file.taken && !planned.has(file)).map(({ path }) => path);
  return [
    heading(loss),
    ...shown.map(
      (step) => `  ${step.action.padEnd(12)}${printable(step.file.path)}: ${EXPLANATIONS[step.action](step)}`,
    ),
    ...(steps.length > shown.length ? [`  … and ${plural(steps.length - shown.length, 'more file')}`] : []),
    ...(left.length > 0 ? [`Left as they are, unless you name them: ${someOf(left)}`] : []),
  ];
}

export function stepsJson(choice: Choice | undefined, steps: Step[], undoId?: string): object {
  const files = steps.map(({ file, action, target }) => ({
    path: file.path,
    action,
    ...(action === 'copy' && { to: target }),
  }));
  return { id: choice?.loss.id ?? null, files, undoId: undoId ?? null };
}
