// Where the hooks' code lives, and which scripts that takes.
import { UserError } from '../../shared/errors.ts';
import type { Manifest, Runtime } from '../../shared/manifest.ts';
import { detectPackageManager } from '../../shared/package-manager.ts';
import { foldersUpFrom, nameOf, parentOf, SCRIPTS_FOLDER } from '../../shared/paths.ts';
import type { Project } from '../detect/types.ts';
import type { Assets } from './types.ts';

export type Parts = Pick<Manifest, 'git' | 'agents'>;

const PACKAGE = 'hookwright';
const ENTRY_SCRIPT = 'hookwright';

/** Every runtime has these. The shell cannot read them with other line ends. */
export const SHELL_SCRIPTS = ['git-hook', 'agent-hook', 'find-node'];

/** The scripts that only an agent's events, or undoing its calls, load. */
const AGENT_SCRIPTS = [
  'agent-hook',
  'data-guard',
  'file-guard',
  'fix',
  'helper',
  'journal',
  'powershell-guard',
  'session',
  'shell-guard',
  'stakes',
  'undo',
  'write-rules',
];

/** The runtime of what is installed. Where the manifest is damaged, the entry script tells. */
export function installedRuntime({ manifest, folders, ownFolder }: Project): Runtime {
  if (manifest) return manifest.runtime ?? 'vendored';
  return folders(ownFolder).text(ENTRY_SCRIPT)?.includes('launch.cjs') ? 'package' : 'vendored';
}

/** Whether one of these parts loads the script. */
export function serves(name: string, { git, agents }: Parts): boolean {
  if (name === 'git-hook') return git !== undefined;
  return agents !== undefined || !AGENT_SCRIPTS.includes(name);
}

/** The scripts to write, by name. */
export function scriptsFor(project: Project, assets: Assets, runtime: Runtime, parts: Parts): Record<string, string> {
  // Nobody reviews these, and a personal setting can then switch any of them on.
  if (project.local) return assets.scripts;
  const { fix } = project.loadedConfig.config;
  const isWanted = (name: string): boolean =>
    serves(name, parts) &&
    (runtime === 'package' ? SHELL_SCRIPTS.includes(name) : name !== 'fix' || Boolean(fix.afterEdit));
  const scripts = Object.fromEntries(Object.entries(assets.scripts).filter(([name]) => isWanted(name)));
  return runtime === 'package' ? { ...scripts, [ENTRY_SCRIPT]: launcherFor(project, assets) } : scripts;
}

/** The outermost folder whose package.json depends on hookwright. */
export function dependentFolder({ files, folders }: Project): string | undefined {
  return files
    .filter((path) => nameOf(path) === 'package.json' && parentOf(path) !== SCRIPTS_FOLDER)
    .map(parentOf)
    .sort((a, b) => foldersUpFrom(a).length - foldersUpFrom(b).length || (a < b ? -1 : 1))
    .find((folder) => folders(folder).dependsOn(PACKAGE));
}

/** The folder to find the package from. Without the package, the launchers would refuse every commit. */
export function packageFolder(project: Project): string {
  const isInstalled = project.folders('').has(`node_modules/${PACKAGE}/package.json`);
  const folder = dependentFolder(project) ?? (isInstalled ? '' : undefined);
  if (folder !== undefined) return folder;
  throw new UserError(
    'package.json',
    project.folders('').has('package.json')
      ? `does not depend on ${PACKAGE}, so the hooks would have no package to run from`
      : `is missing, so the hooks would have no ${PACKAGE} package to run from`,
    `Add ${PACKAGE} as a dev dependency, or run "hookwright init --runtime vendored". Nothing was written.`,
  );
}

function launcherFor(project: Project, { launcher }: Assets): string {
  const folder = packageFolder(project);
  const managers = foldersUpFrom(folder).flatMap((each) => detectPackageManager(project.folders(each).text) ?? []);
  // A workspace member says nothing of the manager; its root does.
  const { name } = managers.find(({ source }) => source !== 'package.json') ?? { name: 'npm' };
  return launcher
    .replace("'{install}'", JSON.stringify(`${name} install`))
    .replace("'{folder}'", () => JSON.stringify(folder));
}
