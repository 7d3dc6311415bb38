import { join } from 'node:path';
import { type GitHook, wantedHooks } from '../../config/git-hooks.ts';
import { unique } from '../../shared/collections.ts';
import { unlessAbsent } from '../../shared/files.ts';
import type { Manifest } from '../../shared/manifest.ts';
import { forwardingFolder, wireClone } from '../../wiring/hooks-folder.ts';
import { generatorOf, scriptOf, unwireScript } from '../../wiring/shims.ts';
import type { FoundManager, Project } from '../detect/types.ts';
import { MANAGERS } from '../managers/registry.ts';
import type { HookManager, Wiring } from '../managers/types.ts';
import type { Draft } from './draft.ts';
import { npmUninstall } from './packages.ts';
import { prepareEditor, prepareInsertion } from './prepare-script.ts';
import type { SharedFiles } from './shared-files.ts';
import { turboEditor, turboInsertions } from './turbo.ts';
import type { Change, Goal, Plan } from './types.ts';

export interface GitPart extends SharedFiles {
  record?: Manifest['git'];
  ownFiles: Record<string, string>;
  /** Plans what no commit carries. It is called once the committed files are in the draft. */
  planClone(draft: Draft): Plan;
}

const NO_MANAGER: Wiring = { insertions: [], hooks: [], activatesItself: false };

function definitionOf(name: string | undefined): HookManager | undefined {
  return MANAGERS.find((manager) => manager.name === name);
}

export function planGitPart(project: Project, goal: Goal): GitPart {
  const editors = [
    ...MANAGERS.map(({ editor }) => editor),
    turboEditor,
    prepareEditor('prepare'),
    // Where Husky stays, so does the command that activates it.
    ...(!goal.git && hasOwnSteps(project) ? [] : [prepareEditor('prepare-husky')]),
  ];
  const suspects = [
    ...project.managers.flatMap((found) => {
      const { files, editor } = definitionOf(found.name) as HookManager;
      return files(found).map((path) => ({ path, editor }));
    }),
    { path: 'package.json', editor: prepareEditor('prepare') },
  ];
  if (!goal.git) {
    return { insertions: [], editors, suspects, ownFiles: {}, planClone: (draft) => leaveClone(project, draft) };
  }

  const adoption = definitionOf(goal.adopt?.name)?.adoption;
  const found: FoundManager | undefined =
    goal.adopt && adoption ? { name: goal.adopt.name, place: adoption.place, active: true } : project.manager;
  const hooks = wantedHooks(project.loaded.config.git);
  const wiring = (found && definitionOf(found.name)?.wire(project, found, hooks)) ?? NO_MANAGER;
  const earlier = project.manifest?.git?.manager === found?.name ? project.manifest?.git?.adopted : undefined;
  const adopted = goal.adopt ? (goal.adopt.addedPackage ? 'package' : 'setup') : earlier;
  const record = { manager: found?.name ?? 'git', hooks: wiring.hooks.join(' '), adopted };

  const prepare = adopted && found?.name === 'husky' ? 'prepare-husky' : wiring.activatesItself ? undefined : 'prepare';
  const hasPackage = project.folders('').has('package.json');
  const insertions = [
    ...wiring.insertions,
    ...turboInsertions(project),
    ...(prepare && hasPackage ? [prepareInsertion(project, prepare)] : []),
  ];
  const planClone = (draft: Draft): Plan => {
    if (!adoption || !found) return joinClone(project, draft, hooks, record);
    unwireLocal(project, draft, []);
    const program = project.locate({ bin: found.name, npm: adoption.npm }, '')?.command ?? [found.name];
    return { changes: [{ kind: 'command', argv: [...program, ...adoption.activate] }], notes: [] };
  };
  return { insertions, editors, suspects, record, ownFiles: wiring.ownFiles ?? {}, planClone };
}

function joinClone(project: Project, draft: Draft, hooks: GitHook[], record: Manifest['git']): Plan {
  const { checkout, hooksFolder, manager } = project;
  unwireLocal(project, draft, hooksFolder.kind === 'local' ? hooks : []);
  draft.apply(wireClone(draft.read, checkout, hooksFolder, hooks, record));
  const notes: string[] = [];
  if (manager && !manager.active && hooksFolder.kind !== 'project') {
    notes.push(
      `${manager.name} is not active in this clone. Our hooks run without it; the project's own do not until you install it.`,
    );
  }
  if (hooksFolder.kind !== 'outside') return { changes: [], notes };
  notes.push(
    `core.hooksPath points outside this repository, to ${hooksFolder.path}. Those hooks stay as they are, and are called after ours.`,
  );
  return {
    changes: [
      {
        kind: 'git-config',
        key: 'core.hooksPath',
        before: hooksFolder.localSetting,
        after: forwardingFolder(checkout),
      },
    ],
    notes,
  };
}

/** Takes our lines out of git's own hooks folder, except for the hooks that still need them. */
function unwireLocal({ fs, checkout, hooksFolder }: Project, draft: Draft, kept: string[]): void {
  const folders = unique([
    join(checkout.commonDir, 'hooks'),
    ...(hooksFolder.kind === 'local' ? [hooksFolder.path] : []),
  ]);
  for (const folder of folders) {
    for (const name of unlessAbsent(() => fs.readdirSync(folder)) ?? []) {
      // pre-commit and lefthook rename the scripts that they displace, which are then still called.
      const isKept = folder === hooksFolder.path && kept.includes(name.replace(/\.(?:legacy|old)$/, ''));
      if (!isKept && !name.endsWith('.sample')) draft.apply(unwireScript(draft.read, folder, name));
    }
  }
}

function leaveClone(project: Project, draft: Draft): Plan {
  const { checkout, hooksFolder, manager } = project;
  if (manager) draft.apply(definitionOf(manager.name)?.leftovers?.(project, manager, draft.read) ?? []);
  unwireLocal(project, draft, []);
  const changes = dropAdoptedManager(project, draft);
  if (hooksFolder.kind === 'forwarding') {
    const earlier = draft.read(join(hooksFolder.path, 'local-setting'))?.content?.toString();
    changes.push({ kind: 'git-config', key: 'core.hooksPath', before: hooksFolder.path, after: earlier });
  }
  if (draft.read(join(forwardingFolder(checkout), 'forwards-to'))) {
    changes.push({ kind: 'purge', path: forwardingFolder(checkout) });
  }
  return { changes, notes: [] };
}

function hasOwnSteps({ manager, folders }: Project): boolean {
  const definition = definitionOf(manager?.name);
  if (!manager || !definition?.adoption) return false;
  const { files, editor } = definition;
  return files(manager).some((path) => !editor.isBlank(editor.strip(folders('').text(path) ?? '', path, {})));
}

/** A manager that came with us goes with us, unless the user has put steps of their own into it. */
function dropAdoptedManager(project: Project, draft: Draft): Change[] {
  const { checkout, hooksFolder, manifest, manager, fs } = project;
  const definition = definitionOf(manifest?.git?.manager);
  if (!manifest?.git?.adopted || !definition?.adoption || !manager) return [];
  if (hasOwnSteps(project)) return [];

  const changes: Change[] = [];
  if (hooksFolder.relative === `${manager.place}/_`) {
    changes.push(
      { kind: 'git-config', key: 'core.hooksPath', before: hooksFolder.relative },
      { kind: 'purge', path: draft.locate(hooksFolder.relative) },
    );
  } else {
    const paths = (unlessAbsent(() => fs.readdirSync(hooksFolder.path)) ?? []).map((name) =>
      join(hooksFolder.path, name),
    );
    const generated = paths.filter((path) => generatorOf(scriptOf(draft.read(path))) === manager.name);
    draft.apply([...generated, join(checkout.commonDir, 'info', 'lefthook.checksum')].map((path) => ({ path })));
  }
  const removesPackage = manifest.git.adopted === 'package' && project.folders('').dependsOn(definition.adoption.npm);
  return removesPackage ? [...changes, npmUninstall(project, draft, definition.adoption.npm)] : changes;
}
