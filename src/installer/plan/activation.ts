import { basename, join } from 'node:path';
import semver from 'semver';
import { wantedHooks } from '../../config/git-hooks.ts';
import { isExecutable, readFileState } from '../../shared/file-state.ts';
import { unlessAbsent } from '../../shared/files.ts';
import type { Program } from '../../tools/types.ts';
import { isReached } from '../../wiring/hooks-folder.ts';
import { plainHooks } from '../detect/plain-hooks.ts';
import type { FoundManager, Project } from '../detect/types.ts';
import type { Change } from './types.ts';

interface Activator {
  /** The first that is installed is used. */
  programs: Program[];
  args(place: string, version: string | undefined): string[];
}

const ACTIVATORS: Record<string, Activator> = {
  husky: {
    programs: [{ bin: 'husky' }],
    args: (place, version) => ((semver.coerce(version)?.major ?? 9) < 9 ? ['install', place] : [place]),
  },
  'vite-plus': { programs: [{ bin: 'vp', npm: 'vite-plus' }], args: () => ['hooks', 'enable'] },
  lefthook: { programs: [{ bin: 'lefthook' }], args: () => ['install'] },
  'pre-commit': {
    programs: ['pre-commit', 'prek'].map((bin) => ({ bin, pypi: bin })),
    args: () => ['install'],
  },
  'simple-git-hooks': { programs: [{ bin: 'simple-git-hooks' }], args: () => [] },
};

/** Whether git is pointed at Husky's or Vite+'s `_` folder, and this checkout lacks it or a part of it. */
export function lacksGeneratedFolder({ fs, checkout, manager, hooksFolder, loadedConfig }: Project): boolean {
  if (!manager?.active || hooksFolder.kind !== 'project') return false;
  const read = (...path: string[]): ReturnType<typeof readFileState> => readFileState(join(...path), fs);
  if (basename(hooksFolder.path) === '_') {
    const hooks = wantedHooks(loadedConfig.config.git);
    return !read(hooksFolder.path, 'h') || hooks.some((hook) => !isExecutable(read(hooksFolder.path, hook)));
  }
  const loadsHelper = read(hooksFolder.path, 'pre-commit')?.content?.includes('/_/husky.sh') ?? false;
  return loadsHelper && !read(checkout.root, manager.place, '_', 'husky.sh');
}

/** Whether the manager's pre-commit script has been deleted since we were installed, while its other scripts stay. */
export function lacksCommitScript({ fs, manager, hooksFolder, manifest, preCommitInConfig }: Project): boolean {
  if (preCommitInConfig && manager?.name === 'pre-commit') return false;
  const isInUse = manager?.active && manifest?.git?.manager === manager.name && hooksFolder.kind === 'local';
  return Boolean(isInUse) && !readFileState(join(hooksFolder.path, 'pre-commit'), fs);
}

export function isGated({ fs, hooksFolder, manifest }: Project): boolean {
  return isReached((path) => readFileState(path, fs), hooksFolder, 'pre-commit', manifest?.git);
}

/** Plans what makes git call the project's manager in this checkout, unless that would switch other hooks off. */
export function planActivation(project: Project): Change[] {
  const { manager, hooksFolder } = project;
  if (!manager) return [];
  if (lacksGeneratedFolder(project)) {
    const repairs = [
      restoreModes(project),
      copyFromMainCheckout(project, manager),
      runActivator(project, manager),
      unsetHooksPath(project, manager),
    ];
    return repairs.find((changes) => changes.length > 0) ?? [];
  }
  if (lacksCommitScript(project)) return runActivator(project, manager);
  const displacesNothing = hooksFolder.kind === 'local' && plainHooks(project, hooksFolder.path).length === 0;
  if (manager.active || !displacesNothing || isGated(project)) return [];
  return manager.name === 'core.hooksPath'
    ? [{ kind: 'git-config', key: 'core.hooksPath', after: manager.place }]
    : runActivator(project, manager);
}

function runActivator({ locate }: Project, { name, place }: FoundManager): Change[] {
  const activator = ACTIVATORS[name];
  const located = activator?.programs.map((program) => locate(program, '')).find(Boolean);
  if (!activator || !located) return [];
  return [{ kind: 'command', argv: [...located.command, ...activator.args(place, located.version)] }];
}

/** Makes the generated scripts executable again. Husky would not: it keeps the mode of a script that it rewrites. */
function restoreModes({ fs, hooksFolder, loadedConfig }: Project): Change[] {
  if (basename(hooksFolder.path) !== '_' || !readFileState(join(hooksFolder.path, 'h'), fs)) return [];
  const scripts = wantedHooks(loadedConfig.config.git)
    .map((hook) => join(hooksFolder.path, hook))
    .map((path) => ({ path, before: readFileState(path, fs) }));
  if (!scripts.every(({ before }) => before?.content)) return [];
  return scripts.flatMap(({ path, before }): Change[] =>
    before?.content && !isExecutable(before) ? [{ kind: 'file', path, before, after: { ...before, mode: 0o755 } }] : [],
  );
}

function copyFromMainCheckout({ fs, checkout: { root, mainRoot } }: Project, { place }: FoundManager): Change[] {
  if (!mainRoot) return [];
  return (unlessAbsent(() => fs.readdirSync(join(mainRoot, place, '_'))) ?? []).flatMap((name): Change[] => {
    const path = join(root, place, '_', name);
    const [before, after] = [readFileState(path, fs), readFileState(join(mainRoot, place, '_', name), fs)];
    return after && (!before || isExecutable(after) !== isExecutable(before))
      ? [{ kind: 'file', path, before, after }]
      : [];
  });
}

/**
 * Lets git's own folder take our hooks until the next install, for when the manager is gone too. All worktrees share
 * the setting, so it stays if there are others.
 */
function unsetHooksPath({ fs, checkout, hooksFolder }: Project, { place }: FoundManager): Change[] {
  const isInUse = [join(checkout.commonDir, 'worktrees'), join(checkout.root, place, '_')].some((folder) =>
    unlessAbsent(() => fs.readdirSync(folder).length > 0),
  );
  return isInUse ? [] : [{ kind: 'git-config', key: 'core.hooksPath', before: hooksFolder.relative }];
}
