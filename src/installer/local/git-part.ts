import { type GitHook, wantedHooks } from '../../config/git-hooks.ts';
import { LEFTHOOK_LOCAL_CONFIGS } from '../../project/manager-files.ts';
import { unlessAbsent } from '../../shared/files.ts';
import type { Manifest } from '../../shared/manifest.ts';
import { MANIFEST_FILE } from '../../shared/paths.ts';
import { wireClone } from '../../wiring/hooks-folder.ts';
import { wireCloneHook } from '../../wiring/shims.ts';
import { parseManifest } from '../detect/manifest.ts';
import type { Project } from '../detect/types.ts';
import { runsOnInstall } from '../managers/detection.ts';
import { planCloneRemoval, unwireClone } from '../plan/clone.ts';
import type { Draft } from '../plan/draft.ts';
import type { GitPart } from '../plan/git-part.ts';
import type { Goal, Plan } from '../plan/types.ts';
import { planForwarding, VITE_PLUS_ADVICE } from './forwarding.ts';
import { COPY_TO_WORKTREE, localLefthookEditor, planWorktreeConfigs, wireLocalLefthook } from './lefthook.ts';

type GitRecord = NonNullable<Manifest['git']>;

/** Managers that work only from git's own hooks folder, and that leave room for us there. */
const SHARE_GITS_FOLDER = ['lefthook', 'pre-commit'];

/** The installation that the project has committed, if any. */
export function teamManifest({ folders }: Project): Manifest | undefined {
  return parseManifest(folders('').text(MANIFEST_FILE) ?? '');
}

/** The git hooks for one person. No file that the project tracks is edited. */
export function planLocalGitPart(project: Project, goal: Goal): GitPart {
  const editors = [localLefthookEditor];
  const candidates = LEFTHOOK_LOCAL_CONFIGS.map((path) => ({ path, editor: localLefthookEditor }));
  if (!goal.git) {
    return { insertions: [], editors, candidates, ownFiles: {}, planClone: (draft) => planRemoval(project, draft) };
  }
  const hooks = wantedHooks(project.loadedConfig.config.git);
  const manager = project.manager?.name ?? 'git';
  const forwards = mustForward(project);
  const wiring = manager === 'lefthook' && !forwards ? wireLocalLefthook(project, hooks) : undefined;
  const record: GitRecord = { manager, hooks: wiring?.hooks.join(' ') ?? '', local: true };
  const planClone = (draft: Draft): Plan => {
    if (forwards) unwireClone(project, draft, []);
    else wireGitsFolder(project, draft, hooks, record);
    planWorktreeConfigs(project, draft, wiring !== undefined);
    const notes = manager === 'vite-plus' && !project.manager?.active ? [VITE_PLUS_ADVICE] : [];
    return { changes: planForwarding(project, draft, forwards ? hooks : []), notes };
  };
  return {
    insertions: wiring?.insertions ?? [],
    editors,
    candidates,
    record,
    ownFiles: wiring?.ownFiles ?? {},
    planClone,
  };
}

/** Whether git's own hooks folder is a link, or out of use, or will be once the project's dependencies are installed. */
function mustForward({ fs, hooksFolder, manager, folders }: Project): boolean {
  if (hooksFolder.kind !== 'local' || unlessAbsent(() => fs.lstatSync(hooksFolder.path))?.isSymbolicLink()) return true;
  return manager ? !SHARE_GITS_FOLDER.includes(manager.name) : runsOnInstall(folders(''), /core\.hooksPath/i);
}

function wireGitsFolder(project: Project, draft: Draft, hooks: GitHook[], record: GitRecord): void {
  const { checkout, hooksFolder } = project;
  const copiesConfig = record.manager === 'lefthook' && !hooks.includes('post-checkout');
  unwireClone(project, draft, copiesConfig ? [...hooks, 'post-checkout'] : hooks);
  draft.apply(wireClone(draft.read, checkout, hooksFolder, hooks, record));
  if (copiesConfig)
    draft.apply(wireCloneHook(draft.read, hooksFolder.path, 'post-checkout', COPY_TO_WORKTREE, 'lefthook'));
}

/** Where the project has installed hookwright since, its lines take the place of ours. */
function planRemoval(project: Project, draft: Draft): Plan {
  const { checkout, hooksFolder, loadedConfig } = project;
  const { git } = teamManifest(project) ?? {};
  if (git) {
    unwireClone(project, draft, []);
    if (hooksFolder.kind === 'local')
      draft.apply(wireClone(draft.read, checkout, hooksFolder, wantedHooks(loadedConfig.config.git), git));
  }
  const changes = git ? [] : planCloneRemoval(project, draft).changes;
  planWorktreeConfigs(project, draft, false);
  return { changes: [...changes, ...planForwarding(project, draft, [])], notes: [] };
}
