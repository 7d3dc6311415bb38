import { transaction } from '../installer/apply/apply.ts';
import type { Project } from '../installer/detect/types.ts';
import type { Change } from '../installer/plan/types.ts';
import { confirmChanges } from './preview.ts';
import type { Ui } from './ui.ts';

export interface PendingChanges {
  /** Changes to what detection sees, such as a new package. */
  setup: Change[];
  changes: Change[];
  /** Takes the place of `changes` once a setup has run. */
  planAgain(): Promise<Change[]>;
}

/** Makes the changes that have been previewed, all or none. */
export async function confirmAndApply(ui: Ui, project: Project, pending: PendingChanges, asks: boolean): Promise<void> {
  if (asks) await confirmChanges(ui, project, [...pending.setup, ...pending.changes]);
  await transaction(project.checkout, async (apply) => {
    if (pending.setup.length === 0) return apply(pending.changes);
    await ui.during('Setting up', () => apply(pending.setup));
    await apply(await pending.planAgain());
  });
}
