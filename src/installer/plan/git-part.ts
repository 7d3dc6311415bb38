import { wantedHooks } from '../../config/git-hooks.ts';
import type { Manifest } from '../../shared/manifest.ts';
import type { FoundManager, Project } from '../detect/types.ts';
import { MANAGERS, managerNamed } from '../managers/registry.ts';
import type { HookManager, Wiring } from '../managers/types.ts';
import { managerHasUserSteps, planCloneAdoption, planCloneRemoval, planCloneWiring } from './clone.ts';
import type { Draft } from './draft.ts';
import { installScript, prepareEditor, prepareInsertion } from './prepare-script.ts';
import type { SharedFiles } from './shared-files.ts';
import { candidatePaths, installFolders } from './subfolders.ts';
import { turboEditor, turboInsertions } from './turbo.ts';
import type { Editor, Goal, Insertion, Plan } from './types.ts';

type GitRecord = NonNullable<Manifest['git']>;

export interface GitPart extends SharedFiles {
  record?: GitRecord;
  ownFiles: Record<string, string>;
  /** Plans what no commit carries. It is called once the committed files are in the draft. */
  planClone(draft: Draft): Plan;
}

const NO_MANAGER: Wiring = { insertions: [], hooks: [] };

export function planGitPart(project: Project, goal: Goal): GitPart {
  const editors = gitEditors(project, goal);
  const candidates = candidateFiles(project);
  if (!goal.git) {
    return {
      insertions: [],
      editors,
      candidates,
      ownFiles: {},
      planClone: (draft) => planCloneRemoval(project, draft),
    };
  }

  const adoption = managerNamed(goal.adopt?.name)?.adoption;
  const found: FoundManager | undefined =
    goal.adopt && adoption ? { name: goal.adopt.name, place: adoption.place, active: true } : project.manager;
  const hooks = wantedHooks(project.loadedConfig.config.git);
  const wiring = (found && managerNamed(found.name)?.wire(project, found, hooks)) ?? NO_MANAGER;
  const record = {
    manager: found?.name ?? 'git',
    hooks: wiring.hooks.join(' '),
    adopted: adoptedRecord(project, goal, found),
  };
  const insertions = [
    ...wiring.insertions,
    ...turboInsertions(project),
    ...prepareInsertions(project, goal, record, wiring),
  ];
  const planClone = (draft: Draft): Plan =>
    adoption && found
      ? planCloneAdoption(project, draft, found.name, adoption)
      : planCloneWiring(project, draft, wantedHooks(project.effectiveConfig.config.git), record);
  return { insertions, editors, candidates, record, ownFiles: wiring.ownFiles ?? {}, planClone };
}

function gitEditors(project: Project, goal: Goal): Editor[] {
  return [
    ...MANAGERS.map(({ editor }) => editor),
    turboEditor,
    prepareEditor('prepare'),
    // Where Husky stays, so does the command that activates it.
    ...(!goal.git && managerHasUserSteps(project) ? [] : [prepareEditor('prepare-husky')]),
  ];
}

function candidateFiles(project: Project): SharedFiles['candidates'] {
  const ofManagers = project.managers.flatMap((found) => {
    const { files, editor } = managerNamed(found.name) as HookManager;
    return files(found).map((path) => ({ path, editor }));
  });
  const editor = prepareEditor('prepare');
  return [...ofManagers, ...candidatePaths(project, 'package.json').map((path) => ({ path, editor }))];
}

/** What the manifest is to say of how `--manager` brought this manager in, in this run or an earlier one. */
function adoptedRecord({ manifest }: Project, { adopt }: Goal, found: FoundManager | undefined): GitRecord['adopted'] {
  if (adopt) return adopt.addedPackage ? 'package' : 'setup';
  return manifest?.git?.manager === found?.name ? manifest?.git?.adopted : undefined;
}

/** The command in each package.json that activates the hooks on install, where the project needs one. */
function prepareInsertions(project: Project, goal: Goal, { manager, adopted }: GitRecord, wiring: Wiring): Insertion[] {
  return ['', ...installFolders(project, goal)]
    .map(project.folders)
    .filter((folder) => folder.has('package.json'))
    .flatMap((folder) => {
      if (adopted && manager === 'husky' && !folder.path) return prepareInsertion(project, '', 'prepare-husky');
      const isNeeded = !wiring.activatesItself?.(folder) && installScript(folder) !== undefined;
      return isNeeded ? prepareInsertion(project, folder.path, 'prepare') : [];
    });
}
