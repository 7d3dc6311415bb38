import { AGENTS } from '../agents/registry.ts';
import type { Checkout } from '../git/checkout.ts';
import { transaction } from '../installer/apply/apply.ts';
import { removeLocalState } from '../installer/apply/local-state.ts';
import { loadAssets } from '../installer/assets.ts';
import { realHost } from '../installer/detect/host.ts';
import { detectProject } from '../installer/detect/project.ts';
import { plan } from '../installer/plan/plan.ts';
import type { Change, Goal } from '../installer/plan/types.ts';
import { readLosses } from '../journal/store.ts';
import { parseOptions } from '../shared/options.ts';
import { MANIFEST_FILE } from '../shared/paths.ts';
import { plural } from '../shared/text.ts';
import { isDestroyed, outstanding } from '../undo/choose.ts';
import { stopHelpers } from '../warm/stop.ts';
import { type NamedParts, namedParts, PART_OPTIONS } from './parts.ts';
import { confirmChanges, showPreview, summarize } from './preview.ts';
import { cancellable, openUi, requireTerminal } from './ui.ts';

export async function remove(args: string[], packageRoot: string): Promise<number> {
  const { values } = parseOptions('remove', args, { ...PART_OPTIONS, local: { type: 'boolean' } });
  const { cwd = '.', json, 'dry-run': dryRun } = values;
  const named = namedParts(values);
  const asks = !values.yes && !dryRun;
  const project = detectProject(await realHost(cwd, values.local));
  if (asks) requireTerminal('remove');

  const { changes, notes, staysInstalled } = await plan(project, removalGoal(named), loadAssets(packageRoot));
  const teamKeepsIt = project.local && project.folders('').has(MANIFEST_FILE);
  const isLast = !staysInstalled && !teamKeepsIt;
  if (isLast) notes.push(...savedWorkNote(project.checkout));
  if (teamKeepsIt) notes.push("This takes out your own installation. The project's, in .hookwright, stays.");
  const ui = openUi('remove', json);
  showPreview(ui, project, changes, dryRun);
  for (const note of notes) ui.warn(note);

  return cancellable(async () => {
    if (!dryRun) {
      if (asks && changes.length > 0) await confirmChanges(ui, project, changes);
      await transaction(project.checkout, (apply) => apply(changes));
      await stopHelpers(project.checkout);
      if (isLast) removeLocalState(project.checkout);
    }
    if (json) printJson(project.checkout, changes, notes);
    ui.finish(changes.length === 0 ? 'Nothing to remove.' : dryRun ? 'Nothing was written (--dry-run).' : 'Removed.');
    return 0;
  });
}

/** Takes out the parts that the flags name, or everything if they name none. */
function removalGoal(named: NamedParts): Goal {
  const removesGit = named.git ?? named.agents === undefined;
  const agents = Object.fromEntries((named.agents ?? AGENTS.map(({ name }) => name)).map((name) => [name, false]));
  return { git: removesGit ? false : undefined, agents };
}

function savedWorkNote(checkout: Checkout): string[] {
  const losses = readLosses(checkout);
  const count = losses.filter((loss) => outstanding(loss, losses).some(isDestroyed)).length;
  if (count === 0) return [];
  return [
    `The work that ${plural(count, 'agent call')} destroyed is still saved, and goes too. "hookwright undo --list" shows it.`,
  ];
}

function printJson(checkout: Checkout, changes: Change[], notes: string[]): void {
  console.log(JSON.stringify({ changes: changes.map((change) => summarize(checkout, change)), notes }, null, 2));
}
