import type { Project } from '../installer/detect/types.ts';
import { installScript } from '../installer/plan/prepare-script.ts';
import { dependentFolder } from '../installer/plan/runtime.ts';
import { installFolders } from '../installer/plan/subfolders.ts';
import type { Goal } from '../installer/plan/types.ts';
import { ignoredFiles, installAdvice } from '../installer/probe.ts';
import type { Manifest } from '../shared/manifest.ts';
import { LOCAL_CONFIG_FILE, nameOf } from '../shared/paths.ts';
import type { Ui } from './ui.ts';
import type { VerifiedHook } from './verify.ts';

export interface Installed {
  project: Project;
  goal: Goal;
  manifest?: Manifest;
  hooks: VerifiedHook[];
  changed: boolean;
}

/** Whether the hooks could run from the package. */
export function offersPackage({ local, files }: Project): boolean {
  return !local && files.some((path) => nameOf(path) === 'package.json' && !path.startsWith('.'));
}

/** What the user should know of where the code lives, unless they have chosen it. */
export function runtimeNotes(project: Project, goal: Goal, manifest: Manifest | undefined): string[] {
  if (manifest?.runtime === 'package') {
    return dependentFolder(project) === undefined
      ? ['No package.json depends on hookwright, so teammates will not get it. Add it as a dev dependency.']
      : [];
  }
  return offersPackage(project) && !goal.runtime
    ? [
        'The hooks\' code is vendored in .hookwright. "hookwright init --runtime package" commits only short launchers instead.',
      ]
    : [];
}

/** Says what is left to do, and gives the exit code. */
export async function conclude(ui: Ui, installed: Installed): Promise<number> {
  const { project, manifest, hooks, changed } = installed;
  for (const note of visibilityNotes(project, manifest, await ignoredFiles(project.checkout, manifest))) ui.warn(note);
  if (hooks.some(({ fault }) => fault)) {
    ui.finish(`Installed, but not every hook fires. ${remedy(installed)}`);
    return 1;
  }
  ui.finish(changed ? nextStep(installed) : 'Already up to date.');
  return 0;
}

/** The project's .gitignore has the last word, whether our files are to be shared or hidden. */
function visibilityNotes({ local }: Project, manifest: Manifest | undefined, ignored: string[]): string[] {
  const wrong = local ? Object.keys(manifest?.files ?? {}).filter((path) => !ignored.includes(path)) : ignored;
  if (wrong.length === 0) return [];
  return [
    local
      ? `A "!" pattern in .gitignore makes git show ${wrong.join(', ')}. Take care not to commit that.`
      : `Git ignores ${wrong.join(', ')}, so teammates will not get the hooks. Change .gitignore, or use "git add --force".`,
  ];
}

function remedy({ project: { manager }, hooks }: Installed): string {
  const repair = manager
    ? `Activate ${manager.name} in this checkout by installing the project's dependencies`
    : 'Repair what is named above';
  return installAdvice(hooks) ?? `${repair}, then run init again.`;
}

function nextStep({ project, goal, manifest }: Installed): string {
  if (project.local)
    return `Installed for you alone, with nothing to commit. Your settings go into ${LOCAL_CONFIG_FILE}.`;
  if (!manifest?.git) return 'Installed. Commit the changes to share them.';
  const folders = ['', ...installFolders(project, goal)].filter(
    (path) => project.folders(path).has('package.json') && installScript(project.folders(path)),
  );
  const where = folders.includes('') ? '' : ` in ${folders.map((path) => `${path}/`).join(' or ')}`;
  const source = folders.length > 0 ? `their usual install${where}` : '"node .hookwright/hookwright install"';
  return `Installed. Commit the changes; teammates then get the git hooks from ${source}.`;
}
