// Chooses the checks that judge a whole project, for the projects that a change touches.
import type { Folders } from '../project/folders.ts';
import { membersOf, projectOf } from '../project/projects.ts';
import { groupBy, unique, uniqueBy } from '../shared/collections.ts';
import { isUnder, parentOf, SCRIPTS_FOLDER } from '../shared/paths.ts';
import { type ConfiguredTool, configuredTools } from '../tools/configured.ts';
import { type Command, type Commands, checkOf, commandsAbove, prevailingCommands, takesRole } from './commands.ts';
import { defaultCheck, isAvailable, rolesWithoutCommand, withoutReplaced } from './defaults.ts';
import { isEnforced, keyOf, matchesAll } from './scope.ts';
import type { Check, CheckScript, ChoiceContext, ToolUse } from './types.ts';

export interface ProjectChoice {
  changed: string[];
  /** The scripts that run whole, so that what they do is not done twice. */
  scripts: CheckScript[];
  /** The compilers of the build run too, where CI or a hook runs them. */
  thorough?: boolean;
}

export function chooseProjectChecks(context: ChoiceContext, choice: ProjectChoice): Check[] {
  const all = configuredTools(context.config);
  const changed = choice.changed.filter((path) => !isUnder(SCRIPTS_FOLDER, path));
  const chosen = all
    .filter((tool) => tool.wholeProject && changed.some(tool.accepts))
    .map((tool) => {
      const files = changed.filter(tool.accepts);
      const places = affectedFolders(context.folders, files);
      return {
        commanded: commandedChecks(context, all, tool, places, { ...choice, changed: files }),
        defaults: defaultChecks(context, all, tool, places, { ...choice, changed: files }),
      };
    });
  const commanded = chosen.flatMap((each) => each.commanded).filter((check) => isAvailable(context, check));
  return [
    ...commanded,
    ...withoutReplaced(
      context,
      chosen.flatMap((each) => each.defaults),
      commanded,
    ),
  ];
}

/** Whether a change to these files can alter what a command reports. */
export function isTouched(folders: Folders, { target, scope, takesFiles }: ToolUse, files: string[]): boolean {
  if (files.some((file) => matchesAll(scope, file))) return true;
  const project = projectOf(folders, target);
  return !takesFiles && unique(files.map(parentOf)).some((folder) => projectOf(folders, folder) === project);
}

/** The folders of the files, and since a change in one member can break any other, all of their workspaces. */
function affectedFolders(folders: Folders, files: string[]): string[] {
  const starts = unique(files.map(parentOf));
  const projects = unique(starts.map((folder) => projectOf(folders, folder)));
  return unique([...starts, ...projects.flatMap((project) => [project, ...membersOf(folders, project)])]);
}

/** The checks that the project's commands make with this tool, unless a script that runs whole makes them. */
function commandedChecks(
  context: ChoiceContext,
  tools: ConfiguredTool[],
  tool: ConfiguredTool,
  places: string[],
  choice: ProjectChoice,
): Check[] {
  const { folders } = context;
  const commands = commandsAbove(context, tools, places).commands.map((each) => withBuildDemoted(each, choice));
  const own = commands.filter(
    (command) =>
      command.tool === tool &&
      !isMemberTypecheck(folders, command.use) &&
      !isSuperseded(folders, command, commands, choice) &&
      isTouched(folders, command.use, choice.changed),
  );
  const checks = [...groupBy(own, ({ use }) => use.folder).values()]
    .flatMap(prevailingCommands)
    .map((command) => checkOf(command, command.use.roles, commands));
  const scripted = scriptedKeys(tool, choice.scripts);
  return uniqueBy(checks, keyOf).filter((check) => !scripted.has(keyOf(check)));
}

/** Counts a part of the build as run now and then, unless the choice is thorough and CI or a hook runs it. */
function withBuildDemoted({ tool, use }: Command, { thorough }: ProjectChoice): Command {
  return { tool, use: use.builds && !(thorough && isEnforced(use)) ? { ...use, enforcement: 'side' } : use };
}

/** Whether it is a part of a member's typecheck script, which runs by itself or gives way to that of its workspace. */
function isMemberTypecheck(folders: Folders, { script, origin }: ToolUse): boolean {
  return script === 'typecheck' && projectOf(folders, origin) !== origin;
}

/** Whether it is run only now and then, while a script or a regular command does the same job. */
function isSuperseded(folders: Folders, { tool, use }: Command, all: Command[], choice: ProjectChoice): boolean {
  if (use.enforcement !== 'side') return false;
  const [role = 'lint'] = use.roles;
  const overlaps = (a: string, b: string): boolean =>
    (isUnder(a, b) || isUnder(b, a)) && projectOf(folders, a) === projectOf(folders, b);
  const doesSameJob = (other: Command): boolean =>
    other.use.enforcement !== 'side' &&
    takesRole(other, tool, role, choice.changed[0] ?? '') &&
    overlaps(other.use.target, use.target);
  return isScripted(tool, choice.scripts, use.target) || all.some(doesSameJob);
}

/** The keys of the checks that the scripts make with this tool. */
function scriptedKeys(tool: ConfiguredTool, scripts: CheckScript[]): Set<string> {
  const uses = scripts
    .flatMap(({ steps }) => steps.flatMap(({ uses }) => uses))
    .filter((use) => use.tool === tool.name);
  return new Set(uses.map((use) => keyOf(checkOf({ tool, use }, [], []))));
}

function defaultChecks(
  context: ChoiceContext,
  tools: ConfiguredTool[],
  tool: ConfiguredTool,
  places: string[],
  { changed, scripts }: ProjectChoice,
): Check[] {
  const { folders } = context;
  const none = { commands: [], gaps: [] };
  const homes = uniqueBy(
    places.flatMap((place) => defaultCheck(context, tool, place, none)),
    ({ folder }) => folder,
  );
  // A workspace's top tsconfig.json that lists no sources is only there to be extended.
  const onlyExtended = (folder: string): boolean =>
    homes.some((other) => membersOf(folders, folder).includes(other.folder)) &&
    !/"(?:include|files|references)"\s*:/.test(folders(folder).text('tsconfig.json') ?? '');
  const lacksProject = ({ folder }: Check): boolean =>
    isTypeScript(tool) && (!folders(folder).has('tsconfig.json') || onlyExtended(folder));

  return homes
    .filter((home) => !lacksProject(home) && !isScripted(tool, scripts, home.folder))
    .flatMap(({ folder }) => {
      const found = commandsInWorkspace(context, tools, folder);
      const file = changed.find((path) => isUnder(folder, path)) ?? changed[0] ?? '';
      const isCommanded = found.commands.some((each) => each.tool === tool && isUnder(folder, each.use.target));
      return defaultCheck(context, tool, folder, found).map((check) => {
        return { ...check, roles: isCommanded ? [] : rolesWithoutCommand(context, check, file, found) };
      });
    });
}

/**
 * The commands above a folder, and those of its workspace's members. Where members have checks of their own, one that
 * has none is meant to go without.
 */
function commandsInWorkspace(context: ChoiceContext, tools: ConfiguredTool[], folder: string): Commands {
  const { commands, gaps } = commandsAbove(context, tools, [folder]);
  const members = membersOf(context.folders, projectOf(context.folders, folder));
  const theirs = commandsAbove(context, tools, members).commands.filter(
    ({ use }) => use.enforcement !== 'side' && !use.builds,
  );
  return { commands: [...commands, ...theirs], gaps };
}

/**
 * Whether a typecheck script may cover the folder. One that we cannot read to the end may check any TypeScript below
 * it.
 */
function isScripted(tool: ConfiguredTool, scripts: CheckScript[], folder: string): boolean {
  const covers = (script: CheckScript): boolean =>
    script.role === 'typecheck' && isUnder(script.folder, folder) && !isUnderstood(script);
  return isTypeScript(tool) && scripts.some(covers);
}

/** Whether we can read every step of a script, and it runs a tool that we know. */
export function isUnderstood({ steps }: CheckScript): boolean {
  return steps.every(({ isOpaque }) => !isOpaque) && steps.some(({ uses }) => uses.length > 0);
}

function isTypeScript(tool: ConfiguredTool): boolean {
  return tool.roles.includes('typecheck') && tool.markers.includes('tsconfig.json');
}
