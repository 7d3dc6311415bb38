import { dirname, join } from 'node:path';
import { scriptOf, scriptState } from '../../wiring/shims.ts';
import type { Project } from '../detect/types.ts';
import type { Draft } from '../plan/draft.ts';

const [START, END] = ['# hookwright: files of one person', '# end of hookwright'];
const MADE = ', which made this file';
const OUR_BLOCK = new RegExp(`^${START}\\r?\\n(?:/.*\\r?\\n)*(?:${END}(?:${MADE})?\\r?\\n)?`, 'gm');

/** This clone's own list of ignored files, which all its worktrees share. */
export function excludeFile({ checkout }: Project): string {
  return join(checkout.commonDir, 'info', 'exclude');
}

/** Hides these files from git, and no others of ours. Our lines come first, so the user's last line stays as it is. */
export function planExclude(project: Project, draft: Draft, paths: string[]): void {
  const named = excludeFile(project);
  const path = draft.read(named)?.link === undefined ? named : project.fs.realpathSync(named);
  const before = draft.read(path);
  const present = scriptOf(before);
  const isOurs = !before || present.includes(END + MADE);
  const lines = [START, ...paths.map((each) => `/${each.replace(/[\\*?[]/g, '\\$&')}`), isOurs ? END + MADE : END];
  const block = paths.length > 0 ? Buffer.from(`${lines.join('\n')}\n`).toString('latin1') : '';
  if (block && present.includes(block)) return;
  const text = block + present.replace(OUR_BLOCK, '');
  if (text === present) return;
  if (text || !isOurs) draft.apply([{ path, after: scriptState(text, before?.mode) }]);
  else draft.apply([{ path }], { pruneUpTo: dirname(path) });
}
