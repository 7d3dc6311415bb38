// Chooses the checks that judge a whole project, for the projects that a change touches.
import type { Folders } from '../project/folders.ts';
import { membersOf, projectOf } from '../project/projects.ts';
import { groupBy, unique, uniqueBy } from '../shared/collections.ts';
import { isUnder, parentOf, SCRIPTS_FOLDER } from '../shared/paths.ts';
import { type ConfiguredTool, configuredTools } from '../tools/configured.ts';
import { type Command, type Commands, checkOf, commandsAbove, strongest, takesRole } from './commands.ts';
import { defaultCheck, isAvailable, rolesLeft, withoutReplaced } from './defaults.ts';
import { isEnforced, keyOf, matchesAll } from './scope.ts';
import type { Check, CheckScript, Choosing, ToolUse } from './types.ts';

export interface ProjectChoice {
  changed: string[];
  /** The scripts that run whole, so that what they do is not done twice. */
  scripts: CheckScript[];
  /** The compilers of the build run too, where CI or a hook runs them. */
  thorough?: boolean;
}

export function chooseProjectChecks(context: Choosing, choice: ProjectChoice): Check[] {
  const all = configuredTools(context.config);
  const changed = choice.changed.filter((path) => !isUnder(SCRIPTS_FOLDER, path));
  const chosen = all
    .filter((tool) => tool.wholeProject && changed.some(tool.accepts))
    .map((tool) => {
      const files = changed.filter(tool.accepts);
      const places = placesReached(context.folders, files);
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
function placesReached(folders: Folders, files: string[]): string[] {
  const starts = unique(files.map(parentOf));
  const projects = unique(starts.map((folder) => projectOf(folders, folder)));
  return unique([...starts, ...projects.flatMap((project) => [project, ...membersOf(folders, project)])]);
}

function commandedChecks(
  context: Choosing,
  tools: ConfiguredTool[],
  tool: ConfiguredTool,
  places: string[],
  { changed, scripts, thorough }: ProjectChoice,
): Check[] {
  const { folders } = context;
  const commands = commandsAbove(context, tools, places).commands.map(({ use, ...rest }): Command => {
    return { ...rest, use: use.builds && !(thorough && isEnforced(use)) ? { ...use, standing: 'side' } : use };
  });
  const overlaps = (a: string, b: string): boolean =>
    (isUnder(a, b) || isUnder(b, a)) && projectOf(folders, a) === projectOf(folders, b);
  const isOutweighed = ({ roles: [role = 'lint'], standing, target }: ToolUse): boolean =>
    standing === 'side' &&
    (isScripted(tool, scripts, target) ||
      commands.some(
        (other) =>
          other.use.standing !== 'side' &&
          takesRole(other, tool, role, changed[0] ?? '') &&
          overlaps(other.use.target, target),
      ));
  // A member's typecheck script runs by itself, or gives way to that of its workspace.
  const isMemberScript = ({ script, origin }: ToolUse): boolean =>
    script === 'typecheck' && projectOf(folders, origin) !== origin;
  const own = commands.filter(
    ({ tool: theirs, use }) =>
      theirs === tool && !isMemberScript(use) && !isOutweighed(use) && isTouched(folders, use, changed),
  );
  const checks = [...groupBy(own, ({ use }) => use.folder).values()]
    .flatMap(strongest)
    .map((command) => checkOf(command, command.use.roles, commands));
  const inScripts = scripts
    .flatMap(({ steps }) => steps.flatMap(({ uses }) => uses))
    .filter((use) => use.tool === tool.name);
  const done = new Set(inScripts.map((use) => keyOf(checkOf({ tool, use }, [], []))));
  return uniqueBy(checks, keyOf).filter((check) => !done.has(keyOf(check)));
}

function defaultChecks(
  context: Choosing,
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
      const found = commandsAround(context, tools, folder);
      const file = changed.find((path) => isUnder(folder, path)) ?? changed[0] ?? '';
      const isCommanded = found.commands.some((each) => each.tool === tool && isUnder(folder, each.use.target));
      return defaultCheck(context, tool, folder, found).map((check) => {
        return { ...check, roles: isCommanded ? [] : rolesLeft(context, check, file, found) };
      });
    });
}

/** Where members of a workspace have checks of their own, one that has none is meant to go without. */
function commandsAround(context: Choosing, tools: ConfiguredTool[], folder: string): Commands {
  const { commands, gaps } = commandsAbove(context, tools, [folder]);
  const members = membersOf(context.folders, projectOf(context.folders, folder));
  const theirs = commandsAbove(context, tools, members).commands.filter(
    ({ use }) => use.standing !== 'side' && !use.builds,
  );
  return { commands: [...commands, ...theirs], gaps };
}

/** A typecheck script that we cannot read to the end may check any TypeScript below it. */
function isScripted(tool: ConfiguredTool, scripts: CheckScript[], folder: string): boolean {
  const covers = (script: CheckScript): boolean =>
    script.role === 'typecheck' && isUnder(script.folder, folder) && !isUnderstood(script);
  return isTypeScript(tool) && scripts.some(covers);
}

export function isUnderstood({ steps }: CheckScript): boolean {
  return steps.every(({ isOpaque }) => !isOpaque) && steps.some(({ uses }) => uses.length > 0);
}

function isTypeScript(tool: ConfiguredTool): boolean {
  return tool.roles.includes('typecheck') && tool.markers.includes('tsconfig.json');
}
