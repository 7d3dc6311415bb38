// A tool that only a config file or a dependency shows to be in use runs on its own defaults.
import type { Folder, Folders } from '../project/folders.ts';
import { isMaterial, projectOf } from '../project/projects.ts';
import { foldersUpFrom, isUnder } from '../shared/paths.ts';
import type { ConfiguredTool } from '../tools/configured.ts';
import { isConditionalDependency, isDependency, runFolder } from '../tools/markers.ts';
import type { Role } from '../tools/types.ts';
import { type Commands, takesRole, usesOf } from './commands.ts';
import { isEnforced, matchesAll } from './scope.ts';
import type { Check, ChoiceContext, Provenance } from './types.ts';

/** The tool as the config or dependency nearest to a folder has it. */
export function defaultCheck(
  { folders }: ChoiceContext,
  tool: ConfiguredTool,
  start: string,
  found: Commands,
): Check[] {
  const home = runFolder(tool, folders, start);
  const isInUse = home !== undefined && !isMaterial(home) && (!tool.needs || isDeclared(tool, folders, home));
  const roles = isInUse || tool.forced ? tool.roles : tool.asked;
  const providers = usesOf(tool, found.commands);
  return roles.length > 0 ? [{ tool, roles, folder: home ?? '', flags: tool.args, providers }] : [];
}

/** The roles of a default check that no command has taken for this file. */
export function rolesWithoutCommand(
  { folders }: ChoiceContext,
  { tool, roles, folder }: Check,
  file: string,
  found: Commands,
): Role[] {
  // The repository's commands do not apply to a project of its own that provides the tool.
  const isIndependent = folder !== '' && projectOf(folders, folder) === folder && isProvidedBy(tool, folders(folder));
  const applies = ({ origin }: Provenance): boolean => !isIndependent || isUnder(folder, origin);
  const commands = found.commands.filter(
    ({ use }) => applies(use) || isUnder(folder, use.target) || matchesAll(use.scope, file),
  );
  const gaps = found.gaps.filter(applies);
  const ownGaps = gaps.filter((gap) => gap.tool === tool.name);
  const ownUses = usesOf(tool, commands);
  const isUnread = ownGaps.some(({ isOtherJob }) => !isOtherJob);

  return roles.filter((role) => {
    if (tool.asked.includes(role)) return true;
    if (role === 'format' && gaps.some(({ formats }) => formats)) return false;
    if (role !== 'format' && isUnread) return !ownUses.some((use) => use.roles.includes(role));
    if (role !== 'format' && ownUses.length + ownGaps.length > 0) return false;
    // What is run now and then says nothing against another tool.
    const relevant = commands.filter(
      (each) => each.use.enforcement !== 'side' || each.tool === tool || role === 'format',
    );
    return !relevant.some((command) => takesRole(command, tool, role, file));
  });
}

/** Whether a change that the tool would have checked is refused when its program is missing. */
export function isRequired({ tool, folder, use, providers }: Check, folders: Folders): boolean {
  const isRun = providers.some((each) => isEnforced(each) && !each.advisory) || use?.enforcement === 'task';
  return isRun || tool.forced || tool.asked.length > 0 || isDeclared(tool, folders, folder);
}

/** Whether a check is to run. A tool that is neither required nor installed is left out, with a note that says so. */
export function isAvailable(context: ChoiceContext, check: Check): boolean {
  if (isRequired(check, context.folders) || context.isInstalled(check)) return true;
  context.note(`${check.tool.name} did not run: ${whyNotRequired(check, context.folders)}`);
  return false;
}

function whyNotRequired({ tool, folder, use }: Check, folders: Folders): string {
  if (foldersUpFrom(folder).some((path) => isConditionalDependency(tool, folders(path)))) {
    return 'it is not installed, and is a dependency only on some Pythons or systems';
  }
  return `${use ? `only "${use.startedBy}" calls it` : 'it has a config'}, but is neither a dependency nor installed`;
}

/** The defaults that can run, less those whose job another check does. */
export function withoutReplaced(context: ChoiceContext, defaults: Check[], commanded: Check[]): Check[] {
  const kept: Check[] = [];
  for (const check of defaults) {
    const isReplacedBy = ({ tool, folder }: Check): boolean =>
      Boolean(tool.replaces?.includes(check.tool.name)) && (folder === check.folder || !tool.wholeProject);
    const isNeeded = check.tool.asked.length > 0 || ![...commanded, ...kept].some(isReplacedBy);
    if (check.roles.length > 0 && isNeeded && isAvailable(context, check)) kept.push(check);
  }
  return kept;
}

function isDeclared(tool: ConfiguredTool, folders: Folders, folder: string): boolean {
  return foldersUpFrom(folder).some((path) => isProvidedBy(tool, folders(path)));
}

/** Whether the folder has the tool as a dependency, or with its language, as in Go and Rust. */
function isProvidedBy(tool: ConfiguredTool, folder: Folder): boolean {
  return (
    (isDependency(tool, folder) && !isConditionalDependency(tool, folder)) ||
    ['go.mod', 'Cargo.toml'].some((name) => tool.markers.includes(name) && folder.has(name))
  );
}
