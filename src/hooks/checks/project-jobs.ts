import { type ScriptRole, scriptCommands, scriptFor } from '../../project/scripts.ts';
import { packageRoots, workspaceMembers } from '../../project/workspaces.ts';
import { groupBy, unique } from '../../shared/collections.ts';
import { CONFIG_FILE, isUnder, parentOf, SCRIPTS_FOLDER } from '../../shared/paths.ts';
import { type ConfiguredTool, configuredTools } from '../../tools/configured.ts';
import { hasConfig, homeFolder } from '../../tools/markers.ts';
import { planFileJobs } from './file-jobs.ts';
import { scriptJob } from './script-job.ts';
import type { Selection } from './selection.ts';
import { inEffect, toolJob } from './tool-job.ts';
import type { Job, Site } from './types.ts';

/** Files that no type checker reads. A package script may run anything, so all others start it. */
const PROSE_AND_MEDIA =
  /\.(?:md|txt|rst|png|jpe?g|gif|webp|ico|svg|pdf|woff2?|mp[34])$|(?:^|\/)(?:LICEN[CS]E|\.gitignore)$/i;

export function mayAffectChecks(path: string): boolean {
  return !PROSE_AND_MEDIA.test(path) && !isUnder(SCRIPTS_FOLDER, path) && path !== CONFIG_FILE;
}

/** The whole-project checks that the changed (or deleted) files can affect. */
export function planProjectJobs(site: Site, changed: string[], selection: Selection): Job[] {
  const relevant = changed.filter(mayAffectChecks);
  const scripted = scriptFolders(site, relevant, 'typecheck');
  const planned = configuredTools(site.config)
    .filter((tool) => tool.wholeProject)
    .flatMap((tool) => projectFolders(site, tool, changed).map((home) => ({ tool, home })))
    // The project's own script knows better than we do how its TypeScript is checked.
    .filter(({ tool, home }) => !(isScriptable(tool) && scripted.some((path) => isUnder(path, home))));

  const toolJobs = inEffect(planned, site, selection).flatMap(({ tool, home }) => {
    const roles = selection.rolesFor(tool.name, tool.roles, `${home}/`);
    return roles.length > 0 ? [{ ...toolJob({ tool, home, roles }), emits: tool.emits?.(site.folders(home)) }] : [];
  });
  return [...planScriptJobs(site, relevant, 'typecheck', selection), ...toolJobs];
}

/** Everything that judges a whole tree: project checks, the lint script, and each file tool on all its files. */
export function planWholeTree(site: Site, files: string[], selection: Selection): Job[] {
  const scripts = scriptFolders(site, files, 'lint').map((folder) => ({
    folder,
    words: scriptCommands(site.folders(folder).scripts(), 'lint').flatMap((command) => command.split(/\s+/)),
  }));
  // The script's way of calling a linter, with its paths and flags, takes the place of ours.
  const rolesFor: Selection['rolesFor'] = (name, offered, path) => {
    const scripted = scripts.some(({ folder, words }) => isUnder(folder, path) && words.includes(name));
    return selection.rolesFor(name, scripted ? offered.filter((role) => role !== 'lint') : offered, path);
  };
  const fileJobs = planFileJobs(site, files, { ...selection, rolesFor });
  return [...fileJobs, ...planScriptJobs(site, files, 'lint', selection), ...planProjectJobs(site, files, selection)];
}

/** JavaScript and TypeScript files for which we know no linter, so that only the project's script can lint them. */
export function unlintedSources(site: Site, files: string[]): string[] {
  const linters = configuredTools(site.config).filter(
    ({ roles, wholeProject, supplementary }) => roles.includes('lint') && !wholeProject && !supplementary,
  );
  const sources = files.filter((file) => /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro)$/.test(file));
  return [...groupBy(sources, parentOf)].flatMap(([folder, siblings]) => {
    let unlinted = siblings;
    for (const tool of linters) {
      const applies =
        unlinted.some(tool.accepts) && (tool.forced || homeFolder(tool, site.folders, folder) !== undefined);
      if (applies) unlinted = unlinted.filter((file) => !tool.accepts(file));
    }
    return unlinted;
  });
}

export function planScriptJobs(site: Site, changed: string[], role: ScriptRole, selection: Selection): Job[] {
  return scriptFolders(site, changed, role).flatMap((folder) =>
    selection.rolesFor(role, [role], `${folder}/`).length > 0 ? [scriptJob(site, folder, role)] : [],
  );
}

/** A script at the top stands for the whole workspace; without one, each package's own script runs. */
export function scriptFolders({ folders, config }: Site, changed: string[], role: ScriptRole): string[] {
  if (config.tools[role] !== undefined && config.tools[role] !== true) return [];
  const hasScript = (path: string): boolean => scriptFor(folders(path), role) !== undefined;
  return packageRoots(folders, changed).flatMap((root) =>
    hasScript(root) ? [root] : workspaceMembers(folders, root).filter(hasScript),
  );
}

function isScriptable(tool: ConfiguredTool): boolean {
  return tool.roles.includes('typecheck') && tool.markers.includes('tsconfig.json');
}

function projectFolders({ folders }: Site, tool: ConfiguredTool, changed: string[]): string[] {
  const files = changed.filter((path) => tool.accepts(path) && !isUnder(SCRIPTS_FOLDER, path));
  const nearest = unique(files.map(parentOf)).flatMap(
    (folder) => homeFolder(tool, folders, folder) ?? (tool.forced && !isScriptable(tool) ? '' : []),
  );
  if (!isScriptable(tool)) return unique(nearest);

  // A change in one package can break any package that imports it.
  const roots = packageRoots(folders, files);
  const members = roots
    .flatMap((root) => workspaceMembers(folders, root))
    .filter((path) => hasConfig(tool, folders(path)));
  // A workspace's top tsconfig.json that lists no sources is only there to be extended.
  const onlyExtended = (path: string): boolean =>
    members.some((member) => member !== path && roots.includes(path) && isUnder(path, member)) &&
    !/"(?:include|files|references)"\s*:/.test(folders(path).text('tsconfig.json') ?? '');
  const configuredRoots = roots.filter((path) => hasConfig(tool, folders(path)));
  return unique([...configuredRoots, ...members, ...nearest]).filter((path) => !onlyExtended(path));
}
