// Decides which of the project's commands count where several do the same job.
import type { Config } from '../config/schema/config.ts';
import type { ScriptRole } from '../project/scripts.ts';
import { unique } from '../shared/collections.ts';
import { foldersUpFrom } from '../shared/paths.ts';
import type { ConfiguredTool } from '../tools/configured.ts';
import type { Role } from '../tools/types.ts';
import { isEnforced } from './scope.ts';
import type { Check, ChoiceContext, Gap, ToolUse } from './types.ts';

/** A use of a tool that hookwright.yml leaves on, with the roles that it leaves to it. */
export interface Command {
  tool: ConfiguredTool;
  use: ToolUse;
}

export interface Commands {
  commands: Command[];
  gaps: Gap[];
}

const FIXING_TASK = /fix|write|format|fmt/i;

/** The commands that begin in these folders, or above them. */
export function commandsAbove({ usage, config }: ChoiceContext, tools: ConfiguredTool[], starts: string[]): Commands {
  const usages = unique(starts.flatMap(foldersUpFrom)).map(usage);
  const commands = usages
    .flatMap(({ uses }) => uses)
    .flatMap((use): Command[] => {
      const tool = tools.find(({ name, ownCommands }) => name === use.tool && !ownCommands);
      const roles = use.roles.filter((role) => tool?.roles.includes(role));
      const counts = tool && roles.length > 0 && (!use.script || isScriptOn(config, use.script));
      return counts ? [{ tool, use: { ...use, roles } }] : [];
    });
  return { commands, gaps: usages.flatMap(({ gaps }) => gaps) };
}

export function isScriptOn({ tools }: Config, role: ScriptRole): boolean {
  return tools[role] === undefined || tools[role] === true;
}

/**
 * Of several ways to run one tool on the same thing, those that count: all that CI or a hook runs, and the usual tasks
 * unless CI has its own way. What is run now and then counts only when there is nothing else.
 */
export function prevailingCommands(commands: Command[]): Command[] {
  const binding = preferring(
    commands.filter(({ use }) => !use.advisory),
    ({ otherToolchain }) => !otherToolchain,
  );
  const usual = preferring(binding, ({ enforcement }) => enforcement !== 'side');
  const enforced = usual.filter(({ use }) => isEnforced(use));
  if (enforced.some(({ use }) => use.enforcement === 'ci')) return enforced;
  const tasks = usual.filter(({ use }) => !isEnforced(use));
  const checking = preferring(
    tasks,
    ({ startedBy = '', checksFormat }) => checksFormat || !FIXING_TASK.test(startedBy),
  );
  // `lint:report` and `lint:strict` are no more than other ways to do the same.
  return [
    ...enforced,
    ...checking.filter(({ use }) => use.enforcement !== 'side' || use.startedBy === checking[0]?.use.startedBy),
  ];
}

/** The better commands, or all of them when none is better. */
function preferring(commands: Command[], isBetter: (use: ToolUse) => boolean | undefined): Command[] {
  const better = commands.filter(({ use }) => isBetter(use));
  return better.length > 0 ? better : commands;
}

/** Whether a command does for this file what the tool would do in this role. */
export function takesRole(
  { tool: commandTool, use }: Command,
  tool: ConfiguredTool,
  role: Role,
  file: string,
): boolean {
  if (!use.roles.includes(role)) return false;
  if (commandTool.name === tool.name || role === 'format') return true;
  const isAlike = !commandTool.supplementary && !tool.supplementary && commandTool.wholeProject === tool.wholeProject;
  return isAlike && commandTool.accepts(file);
}

export function checkOf({ tool, use }: Command, roles: Role[], all: Command[]): Check {
  return { tool, roles, folder: use.folder, flags: [...use.flags, ...tool.args], use, providers: usesOf(tool, all) };
}

export function usesOf(tool: ConfiguredTool, commands: Command[]): ToolUse[] {
  return commands.filter((command) => command.tool.name === tool.name).map(({ use }) => use);
}
