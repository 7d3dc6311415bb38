// Chooses the linters and formatters for each file.
import { groupBy } from '../shared/collections.ts';
import { isUnder, parentOf, SCRIPTS_FOLDER } from '../shared/paths.ts';
import { type ConfiguredTool, configuredTools } from '../tools/configured.ts';
import { hasConfig } from '../tools/markers.ts';
import type { Role } from '../tools/types.ts';
import { type Command, type Commands, checkOf, commandsAbove, prevailingCommands, takesRole } from './commands.ts';
import { defaultCheck, isAvailable, rolesWithoutCommand, withoutReplaced } from './defaults.ts';
import { fileKey, isEnforced, keyOf, matchesAll } from './scope.ts';
import type { Check, ChoiceContext } from './types.ts';

export interface FileCheck extends Check {
  file: string;
  /** The other tools that handle the file. */
  beside: string[];
  /** Who demands that the file be formatted. Where nobody does, it is only kept so. */
  demand?: 'config' | 'enforced' | 'task';
}

export function chooseFileChecks(context: ChoiceContext, files: string[]): FileCheck[] {
  const all = configuredTools(context.config);
  const tools = all.filter((tool) => !tool.wholeProject && files.some(tool.accepts));
  return [...groupBy(files, parentOf)].flatMap(([folder, siblings]) => {
    const near = isUnder(SCRIPTS_FOLDER, folder) ? [] : tools.filter((tool) => siblings.some(tool.accepts));
    if (near.length === 0) return [];
    const found = commandsAbove(context, all, [folder]);
    const defaults = near.flatMap((tool) => defaultCheck(context, tool, folder, found));
    return siblings.flatMap((file) => checksFor(context, file, found, defaults));
  });
}

function checksFor(context: ChoiceContext, file: string, found: Commands, defaults: Check[]): FileCheck[] {
  const covering = found.commands.filter(
    ({ tool, use }) =>
      !tool.wholeProject &&
      tool.accepts(file) &&
      (tool.ownFiles ? isUnder(use.folder, file) : matchesAll(use.scope, file)),
  );
  const commanded = commandedChecks(file, covering, found.commands).filter((check) => isAvailable(context, check));
  const remaining = defaults
    .filter(({ tool }) => tool.accepts(file))
    .map((check) => {
      const isCommanded = (role: Role): boolean =>
        commanded.some(({ tool, roles }) => tool === check.tool && roles.includes(role));
      return { ...check, roles: rolesWithoutCommand(context, check, file, found).filter((role) => !isCommanded(role)) };
    });
  const checks = [...commanded, ...withoutReplaced(context, remaining, commanded)];
  const candidates = checks.map((check) => toFileCheck(context, check, file, { checks, covering }));
  return mergeRoles(withoutRivalFormatters(context, candidates));
}

/** Applies a check to one file, less the roles that its tool leaves to the file's other `checks`. */
function toFileCheck(
  { config, folders }: ChoiceContext,
  check: Check,
  file: string,
  { checks, covering }: { checks: Check[]; covering: Command[] },
): FileCheck {
  const { tool, folder, use } = check;
  const rest = checks.filter((other) => other.tool.name !== tool.name);
  const others = new Map(rest.map((other) => [other.tool.name, folders(other.folder)]));
  const entry = config.tools[tool.name];
  const keepsAllRoles =
    (typeof entry === 'object' ? entry.enabled : entry) || (use && (isEnforced(use) || tool.partial));
  const leftToOthers =
    (keepsAllRoles ? undefined : tool.leavesRoles?.({ file, folder: folders(folder), others })) ?? [];
  const roles = check.roles.filter(
    (role) => !leftToOthers.includes(role) || (role === 'format' && tool.asked.includes(role)),
  );
  return { ...check, file, roles, beside: [...others.keys()], demand: demandOf(tool, covering) };
}

function withoutRivalFormatters(context: ChoiceContext, checks: FileCheck[]): FileCheck[] {
  const chosen = chooseFormatters(context, checks.filter(isFormatter));
  return checks.map((check) => (isFormatter(check) && !chosen.includes(check) ? withoutFormat(check) : check));
}

/** One check for each role of each command that counts. */
function commandedChecks(file: string, covering: Command[], all: Command[]): Check[] {
  const checks = [...groupBy(covering, ({ tool }) => tool.name).values()].flatMap((ofTool) =>
    (['format', 'lint'] as const).flatMap((role) => {
      const isSuperseded = ({ tool, use }: Command): boolean =>
        use.enforcement === 'side' &&
        all.some((other) => other.use.enforcement !== 'side' && takesRole(other, tool, role, file));
      const counted = prevailingCommands(ofTool.filter((each) => each.use.roles.includes(role) && !isSuperseded(each)));
      return counted.map((command) => checkOf(command, [role], all));
    }),
  );
  return checks.filter((check) => !checks.some((other) => isStricter(other, check)));
}

/** Whether one check is the other, but for failing on warnings. */
function isStricter(check: Check, than: Check): boolean {
  if (check.tool !== than.tool || check.roles[0] !== than.roles[0]) return false;
  const added = check.flags.filter((flag) => !than.flags.includes(flag));
  const isSame =
    fileKey({ ...check.use, ...check, flags: check.flags.filter((flag) => !added.includes(flag)) }) === keyOf(than);
  const options = added.filter((flag) => flag.startsWith('-'));
  return isSame && options.length === 1 && Boolean(check.tool.failsOnWarnings?.({ flags: added, above: [] }));
}

function demandOf(tool: ConfiguredTool, covering: Command[]): FileCheck['demand'] {
  if (tool.asked.includes('format')) return 'config';
  const exact = covering
    .filter((each) => each.tool === tool && each.use.roles.includes('format'))
    .map(({ use }) => use)
    .filter(
      ({ advisory, asWritten, otherToolchain, enforcement }) =>
        !advisory && !asWritten && !otherToolchain && enforcement !== 'side',
    );
  if (exact.some(isEnforced)) return 'enforced';
  return exact.some(({ checksFormat }) => checksFormat) ? 'task' : undefined;
}

export function isFormatter({ tool, roles }: Check): boolean {
  return roles.includes('format') && !tool.partial;
}

export function withoutFormat(check: FileCheck): FileCheck {
  return { ...check, roles: check.roles.filter((role) => role !== 'format') };
}

/**
 * Picks a file's formatter: the one with the strongest evidence, and of those the nearest. Several stay only if all are
 * enforced, and then they must agree.
 */
function chooseFormatters({ folders }: ChoiceContext, rivals: FileCheck[]): FileCheck[] {
  const weight = ({ tool, folder, use, demand }: FileCheck): number => {
    if (demand) return { config: 6, enforced: 5, task: 4 }[demand];
    return use ? 3 : tool.forced ? 2 : Number(hasConfig(tool, folders(folder)));
  };
  const ranked = rivals.toSorted((a, b) => weight(b) - weight(a) || b.folder.length - a.folder.length);
  const [first] = ranked;
  // The user's own check and fix are two tools of one name.
  const goesWithFirst = ({ tool, use, demand }: FileCheck): boolean =>
    use ? demand === 'enforced' && first?.demand === demand && isEnforced(use) : tool.name === first?.tool.name;
  return ranked.filter((rival) => rival === first || goesWithFirst(rival));
}

/** Joins the checks whose roles one call of a tool can fill. */
function mergeRoles(checks: FileCheck[]): FileCheck[] {
  const kept: FileCheck[] = [];
  for (const check of checks.filter(({ roles }) => roles.length > 0)) {
    const same = kept.find((other) => other.tool === check.tool && keyOf(other) === keyOf(check));
    if (same) same.roles = check.tool.roles.filter((role) => [...same.roles, ...check.roles].includes(role));
    else kept.push({ ...check });
  }
  return kept;
}
