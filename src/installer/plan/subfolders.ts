// Finds the projects that lie below the top of the repository.
import type { AgentAdapter } from '../../agents/types.ts';
import { parseObject, unique } from '../../shared/collections.ts';
import { unlessAbsent } from '../../shared/files.ts';
import { foldersUpFrom, inFolder, isUnder, nameOf, parentOf } from '../../shared/paths.ts';
import type { Project } from '../detect/types.ts';
import type { Goal } from './types.ts';

const PROJECT_FILES = ['package.json', 'pyproject.toml', 'go.mod', 'Cargo.toml', 'Gemfile'];

/** Folders whose projects are the repository's material, not places that people work in. */
const MATERIAL =
  /^(?:docs?|examples?|samples?|demos?|tests?|e2e|testdata|benchmarks?|vendor|node_modules|third[-_]party)$|fixture|template|starter|boilerplate|^\.|^__|\{\{/i;

/** The subfolders whose usual install is to activate the git hooks. */
export function installFolders(project: Project, { startedIn }: Goal): string[] {
  const { folders, workspaces } = project;
  const installsAlone = (folder: string): boolean =>
    folders(folder).has('package.json') && !workspaces.includes(folder);
  const recorded = recordedFolders(project, 'package.json', 'prepare');
  if (startedIn === undefined) return recorded.filter(installsAlone);
  const started = foldersUpFrom(startedIn).find(installsAlone) ?? '';
  return below([...recorded, ...outermostPackages(project), started]).filter(installsAlone);
}

/** The subfolders in which this agent is started, and so needs entries of their own in `file`. */
export function startFolders(project: Project, agent: AgentAdapter, file: string, { startedIn }: Goal): string[] {
  if (!agent.readsStartFolder) return [];
  const { folders, workspaces } = project;
  const recorded = recordedFolders(project, file, agent.name);
  if (startedIn === undefined) return recorded;
  const isProject = (folder: string): boolean => PROJECT_FILES.some(folders(folder).has);
  const inUse = foldersWith(project, agent.settingsFile).filter(
    (folder) => isProject(folder) && parseObject(folders(folder).text(agent.settingsFile)),
  );
  const started = foldersUpFrom(startedIn).find(
    (folder) => folders(folder).has(parentOf(file)) || (isProject(folder) && !workspaces.includes(folder)),
  );
  return below([...recorded, ...inUse, ...outermostPackages(project), started ?? '']);
}

/** The packages right under a top that has no package.json, such as frontend/. People work in those. */
function outermostPackages(project: Project): string[] {
  if (project.folders('').has('package.json')) return [];
  return foldersWith(project, 'package.json').filter((folder) => parentOf(folder) === '');
}

/** Where a file of this name may hold our entries, besides what the manifest lists. */
export function candidatePaths(project: Project, file: string): string[] {
  const subfolders = project.manifest ? [] : foldersWith(project, file);
  return ['', ...subfolders].map((folder) => inFolder(folder, file));
}

/** The subfolders that hold this file, but for those that are material. Those of a home folder are no one project. */
function foldersWith({ fs, checkout, home, files }: Project, file: string): string[] {
  if (unlessAbsent(() => fs.realpathSync(home)) === checkout.root) return [];
  return holders(files, file).filter((folder) => !foldersUpFrom(folder).some((each) => MATERIAL.test(nameOf(each))));
}

/** The subfolders that an earlier run put entries into, and that the project still has. */
function recordedFolders({ manifest, files }: Project, file: string, editor: string): string[] {
  const paths = Object.entries(manifest?.files ?? {}).flatMap(([path, { editors }]) =>
    editors.split(' ').includes(editor) ? path : [],
  );
  return holders(paths, file).filter((folder) =>
    files.some((path) => isUnder(folder, path) && path !== inFolder(folder, parentOf(file) && file)),
  );
}

function holders(paths: string[], file: string): string[] {
  return paths.filter((path) => path.endsWith(`/${file}`)).map((path) => path.slice(0, -file.length - 1));
}

function below(folders: string[]): string[] {
  return unique(folders).filter(Boolean).sort();
}
