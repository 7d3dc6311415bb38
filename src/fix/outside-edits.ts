import { asText } from '../project/folders.ts';
import type { Finding } from '../tools/findings.ts';
import { addedSuppression, isConfig } from './judge/cheats.ts';
import { describeDeletion } from './judge/deletion.ts';
import type { Backups } from './workspaces/backups.ts';
import type { CheckWorkspace } from './workspaces/check-workspace.ts';

export const OUTSIDE_EDIT_RULE = 'changed-meanwhile';

/**
 * Puts back each file that an agent was given and that is gone or empty in the checkout, and gives a note for each.
 * An agent that writes to the checkout by an absolute path cannot be told from the user at work, so a change is only
 * undone where that discards nothing.
 */
export async function restoreWipedFiles(
  workspace: CheckWorkspace,
  backups: Backups,
  tasks: string[],
): Promise<string[]> {
  await workspace.refresh();
  backups.keep(workspace.outsideEdits);
  const wiped = workspace.outsideEdits.filter(
    ({ file, before, after }) =>
      tasks.includes(file) && before?.content?.length && !after?.link && !after?.content?.length,
  );
  const restored = wiped.filter(({ file, before, after }) =>
    workspace.applyToCheckout([{ file, before: after, after: before }]),
  );
  for (const { file, before } of restored) workspace.write(file, before);
  return restored.map(({ file }) => `${file} was deleted or emptied while agents ran, and has been put back.`);
}

/** Changes by others that may have silenced a check. With one of them, the result cannot be called clean. */
export function suspectEditFindings({ outsideEdits, site }: CheckWorkspace, tasks: Finding[]): Finding[] {
  return outsideEdits.flatMap(({ file, before, after }): Finding[] => {
    const [old, text] = [asText(before?.content) ?? '', asText(after?.content) ?? ''];
    const wasCut = text !== '' && tasks.some((task) => task.file === file) && describeDeletion(file, old, text, tasks);
    const change =
      (isConfig(file, site.config.sources.inRepository) && 'This config changed') ||
      (addedSuppression(file, old, text) && 'A suppression was added') ||
      (wasCut && 'Code was deleted');
    const message = `${change} in the checkout while agents ran.`;
    return change ? [{ file, tool: 'fix', rule: OUTSIDE_EDIT_RULE, severity: 'error', message }] : [];
  });
}
