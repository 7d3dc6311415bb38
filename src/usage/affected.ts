// What a change can affect in a JavaScript workspace: the changed packages, and those that depend on them.
import type { Folder, Folders } from '../project/folders.ts';
import { type PackageGraph, packageGraph, withDependencies, withDependents } from '../project/package-graph.ts';
import { projectOf } from '../project/projects.ts';
import { workspaceMembers } from '../project/workspaces.ts';
import { foldersUpFrom, inFolder, isUnder, nameOf, parentOf } from '../shared/paths.ts';
import { writesOutput } from './build-output.ts';
import type { CheckScript, ScriptStep, ToolUse } from './types.ts';

/** They say which packages there are, and how these depend on each other. */
const MANIFESTS = ['package.json', 'project.json'];

const graphs = new WeakMap<Folder, PackageGraph>();

/**
 * The members of the folder's workspace that these files cannot affect. None if a file lies outside all members, as a
 * shared config or a lockfile does. Where one of `uses` writes output that an affected package reads, its own stays in.
 */
export function unaffectedMembers(folders: Folders, folder: string, changed: string[], uses: ToolUse[] = []): string[] {
  if (changed.some((file) => MANIFESTS.includes(nameOf(file)))) return [];
  const root = projectOf(folders, folder);
  const graph = graphs.get(folders(root)) ?? packageGraph(folders, root);
  graphs.set(folders(root), graph);
  const members = [...graph.needs.keys()];
  const holders = changed.map((file) => members.filter((member) => isUnder(member, file)));
  if (holders.some((each) => each.length === 0)) return [];

  const affected = withDependents(graph, holders.flat());
  if ([...graph.shared].some((member) => affected.has(member))) return [];
  const used = withDependencies(graph, [...affected, ...graph.shared]);
  const isBuiltFirst = (member: string): boolean =>
    used.has(member) && uses.some((use) => isUnder(member, use.target) && writesOutput(folders, use));
  // A package's check may cover those inside it, and the other way round.
  const kept = members.filter((member) => affected.has(member) || isBuiltFirst(member));
  return members.filter((member) => !kept.some((each) => isUnder(each, member) || isUnder(member, each)));
}

export function isAmong(members: string[], path: string): boolean {
  return members.some((member) => isUnder(member, path));
}

/** The script without the packages that the files cannot affect. `all` are the uses of every script that is to run. */
export function narrowScript(folders: Folders, script: CheckScript, changed: string[], all: ToolUse[]): CheckScript {
  const skipped = unaffectedMembers(folders, script.folder, changed, all);
  if (isAmong(skipped, script.folder)) return { ...script, steps: [] };
  const steps = script.steps.flatMap((step): ScriptStep[] => {
    const { fanOut, uses, isOpaque, line, programs } = step;
    if (fanOut?.runner === 'nx') return [{ ...step, only: filesForNx(folders, script.folder, changed) }];
    // turbo knows by itself what has to be built first.
    if (fanOut?.runner === 'turbo')
      return [{ ...step, only: { skipped: unaffectedMembers(folders, script.folder, changed) } }];
    if (fanOut) return [{ ...step, only: { skipped } }];
    // A filter that follows dependencies runs in more packages than we can tell.
    const isExact = !isOpaque && !line.includes('...') && !programs.some((name) => /^(?:turbo|nx|lerna)$/.test(name));
    const isNeedless =
      isExact && uses.length > 0 && uses.every(({ builds, target }) => !builds && isAmong(skipped, target));
    return isNeedless ? [] : [step];
  });
  return { ...script, steps };
}

/**
 * The files of which Nx is to check what they affect. Without its JavaScript plugin it may miss a dependency, so the
 * manifests of the dependents count as changed too. Undefined for everything.
 */
function filesForNx(folders: Folders, root: string, changed: string[]): ScriptStep['only'] {
  const members = workspaceMembers(folders, root);
  const skipped = unaffectedMembers(folders, root, changed);
  const isProject = (folder: string): boolean =>
    folder !== root && isUnder(root, folder) && MANIFESTS.some(folders(folder).has);
  const isInProject = (file: string): boolean =>
    !MANIFESTS.includes(nameOf(file)) && foldersUpFrom(parentOf(file)).some(isProject);
  if (members.length > 0 ? skipped.length === 0 : !changed.every(isInProject)) return undefined;
  const files = [
    ...changed,
    ...members.flatMap((each) => (skipped.includes(each) ? [] : inFolder(each, 'package.json'))),
  ];
  // It takes them as one list.
  return files.some((file) => /[,\s]/.test(file)) ? undefined : { changed: files };
}
