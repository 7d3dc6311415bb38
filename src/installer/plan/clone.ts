// Plans the part of the git hooks that no commit carries: git's own hooks folder and its config.
import { join } from 'node:path';
import type { GitHook } from '../../config/git-hooks.ts';
import { unique } from '../../shared/collections.ts';
import { unlessAbsent } from '../../shared/files.ts';
import type { Manifest } from '../../shared/manifest.ts';
import { forwardingFolder, wireClone } from '../../wiring/hooks-folder.ts';
import { uploadsFrom } from '../../wiring/lfs.ts';
import { generatorOf, scriptOf, scriptState, unwireScript } from '../../wiring/shims.ts';
import type { Project } from '../detect/types.ts';
import { managerNamed } from '../managers/registry.ts';
import type { Adoption } from '../managers/types.ts';
import type { Draft } from './draft.ts';
import { npmUninstall } from './packages.ts';
import type { Change, Plan } from './types.ts';

export function planCloneWiring(project: Project, draft: Draft, hooks: GitHook[], record: Manifest['git']): Plan {
  const { checkout, hooksFolder, manager } = project;
  unwireClone(project, draft, hooksFolder.kind === 'local' ? hooks : []);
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

/** Hands the hooks over to the manager that `--manager` brings in, and activates it. */
export function planCloneAdoption(project: Project, draft: Draft, name: string, { npm, activate }: Adoption): Plan {
  unwireClone(project, draft, []);
  const program = project.locate({ bin: name, npm }, '')?.command ?? [name];
  return { changes: [{ kind: 'command', argv: [...program, ...activate] }], notes: [] };
}

/** Takes our lines out of git's own hooks folder, except for the hooks that still need them. */
export function unwireClone({ fs, checkout, hooksFolder }: Project, draft: Draft, kept: string[]): void {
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

export function planCloneRemoval(project: Project, draft: Draft): Plan {
  const { checkout, hooksFolder, manager } = project;
  if (manager) draft.apply(managerNamed(manager.name)?.cleanUp?.(project, manager, draft.read) ?? []);
  unwireClone(project, draft, []);
  const changes = removeAdoptedManager(project, draft);
  if (hooksFolder.kind === 'forwarding') {
    const earlier = draft.read(join(hooksFolder.path, 'local-setting'))?.content?.toString();
    changes.push({ kind: 'git-config', key: 'core.hooksPath', before: hooksFolder.path, after: earlier });
  }
  if (draft.read(join(forwardingFolder(checkout), 'forwards-to'))) {
    changes.push({ kind: 'purge', path: forwardingFolder(checkout) });
  }
  return { changes, notes: handUploadBack(project, draft) };
}

/** Gives Git LFS the hook that ours has kept it from installing, or says that it needs one. */
function handUploadBack({ checkout, hooksFolder, hasLfsObjects }: Project, draft: Draft): string[] {
  const path = join(hooksFolder.path, 'pre-push');
  if (!hasLfsObjects || uploadsFrom(draft.read, checkout, path)) return [];
  if (generatorOf(scriptOf(draft.read(path))) === 'lefthook') return [];
  if (hooksFolder.kind !== 'local' || draft.read(path)) {
    return ['Our pre-push hook has been uploading for Git LFS. Run "git lfs install" before the next push.'];
  }
  // Git LFS knows this text as its own.
  draft.apply([{ path, after: scriptState('#!/bin/sh\ngit lfs pre-push "$@"\n', 0o755) }]);
  return [];
}

export function managerHasUserSteps({ manager, folders }: Project): boolean {
  const definition = managerNamed(manager?.name);
  if (!manager || !definition?.adoption) return false;
  const { files, editor } = definition;
  return files(manager).some((path) => !editor.isBlank(editor.strip(folders('').text(path) ?? '', path, {})));
}

/** Removes a manager that `--manager` brought in, unless the user has put steps of their own into it. */
function removeAdoptedManager(project: Project, draft: Draft): Change[] {
  const { hooksFolder, manifest, manager } = project;
  const definition = managerNamed(manifest?.git?.manager);
  if (!manifest?.git?.adopted || !definition?.adoption || !manager) return [];
  if (managerHasUserSteps(project)) return [];

  const changes: Change[] = [];
  if (hooksFolder.relative === `${manager.place}/_`) {
    changes.push(
      { kind: 'git-config', key: 'core.hooksPath', before: hooksFolder.relative },
      { kind: 'purge', path: draft.locate(hooksFolder.relative) },
    );
  } else {
    deleteGeneratedHooks(project, draft, manager.name);
  }
  const removesPackage = manifest.git.adopted === 'package' && project.folders('').dependsOn(definition.adoption.npm);
  return removesPackage ? [...changes, npmUninstall(project, draft, definition.adoption.npm)] : changes;
}

function deleteGeneratedHooks({ fs, checkout, hooksFolder }: Project, draft: Draft, manager: string): void {
  const names = unlessAbsent(() => fs.readdirSync(hooksFolder.path)) ?? [];
  const generated = names
    .map((name) => join(hooksFolder.path, name))
    .filter((path) => generatorOf(scriptOf(draft.read(path))) === manager);
  draft.apply([...generated, join(checkout.commonDir, 'info', 'lefthook.checksum')].map((path) => ({ path })));
}
