// lefthook rewrites its scripts at will and does not install under a core.hooksPath, so one person's jobs go into its
// own file for personal settings.
import { dirname, join, resolve } from 'node:path';
import type { GitHook } from '../../config/git-hooks.ts';
import { localFolder } from '../../git/installation.ts';
import { LEFTHOOK_LOCAL_CONFIGS } from '../../project/manager-files.ts';
import { unique } from '../../shared/collections.ts';
import { unlessAbsent } from '../../shared/files.ts';
import { LOCAL_FOLDER } from '../../shared/paths.ts';
import { marked } from '../../wiring/script-lines.ts';
import type { Project } from '../detect/types.ts';
import { type ListEntry, withListEntry, withoutListEntry } from '../edit/list.ts';
import { jobsFile } from '../managers/lefthook.ts';
import type { Wiring } from '../managers/types.ts';
import type { Draft } from '../plan/draft.ts';
import type { Editor } from '../plan/types.ts';
import { assertUnseen } from './visibility.ts';

export const WORKTREE_CONFIG = 'lefthook-local.yml';
const JOBS = 'lefthook.yml';
const OWN_FOLDER = `$(git rev-parse --git-common-dir)/${LOCAL_FOLDER}`;

/** For post-checkout: gives a new worktree what `worktreeConfig` would, wherever the repository has moved to. */
export const COPY_TO_WORKTREE = marked([
  `[ ! -f .git ] || [ -e ${WORKTREE_CONFIG} ] || printf '%s\\n' "${OWN_FOLDER}/${JOBS}" | ` +
    `sed 's/[*?[]/[&]/g; s/["\\]/\\\\&/g; s/.*/extends: ["&"]/' >${WORKTREE_CONFIG} || :`,
]);

function entryFor(item: string): ListEntry {
  return { key: 'extends', item, isOurs: (each) => String(each).endsWith(`/${LOCAL_FOLDER}/${JOBS}`) };
}

export const localLefthookEditor: Editor = {
  id: 'lefthook-local',
  part: 'git',
  strip: (text, path) => withoutListEntry(path, text, entryFor('')),
  isBlank: (text) => text.trim() === '',
};

export function wireLocalLefthook(project: Project, hooks: GitHook[]): Wiring {
  const path = LEFTHOOK_LOCAL_CONFIGS.find(project.folders('').has) ?? WORKTREE_CONFIG;
  assertUnseen(project, path);
  const entry = entryFor(`${project.ownFolder}/${JOBS}`);
  const add = (text: string): string => withListEntry(path, text, entry, project.style);
  const files = `printf '%s\\n' ${unique([path, WORKTREE_CONFIG]).join(' ')}`;
  const jobs = jobsFile(project, hooks, files, `true {files}; sh "${OWN_FOLDER}/git-hook"`);
  return {
    insertions: [{ path, editor: localLefthookEditor, add }],
    hooks,
    ownFiles: { [JOBS]: jobs },
  };
}

function worktreeConfig({ checkout }: Project): string {
  // lefthook reads the path as a pattern.
  const pattern = join(localFolder(checkout), JOBS).replace(/[*?[]/g, '[$&]');
  return `extends: [${JSON.stringify(pattern)}]\n`;
}

/** Gives each linked worktree that has no personal config of its own a copy of ours, or takes the copies away. */
export function planWorktreeConfigs(project: Project, draft: Draft, wanted: boolean): void {
  const { fs, checkout } = project;
  const records = join(checkout.commonDir, 'worktrees');
  const isCopy = (text = ''): boolean => new RegExp(`^extends: \\[".*${LOCAL_FOLDER}.+${JOBS}"\\]\\n$`).test(text);
  for (const name of unlessAbsent(() => fs.readdirSync(records)) ?? []) {
    const marker = draft
      .read(join(records, name, 'gitdir'))
      ?.content?.toString()
      .trim();
    const root = marker && dirname(resolve(records, name, marker));
    if (!root || root === checkout.root || !draft.read(join(root, '.git'))) continue;
    const path = join(root, WORKTREE_CONFIG);
    const mayWrite =
      isCopy(draft.read(path)?.content?.toString()) ||
      !LEFTHOOK_LOCAL_CONFIGS.some((each) => draft.read(join(root, each)));
    if (mayWrite)
      draft.apply([{ path, after: wanted ? { content: Buffer.from(worktreeConfig(project)) } : undefined }]);
  }
}
