import type { Config, ToolSettings } from '../config/schema/config.ts';
import { globMatcher } from '../shared/glob.ts';
import { ANY_CODE, readAnyProgram } from './parsers/any-program.ts';
import { TOOLS } from './registry.ts';
import { FILES, type Pass, type Role, type Tool } from './types.ts';

export interface ConfiguredTool extends Tool {
  accepts(path: string): boolean;
  /** hookwright.yml asks for it, so it needs no marker. */
  forced: boolean;
  /** The roles that hookwright.yml gives it, whatever the project's commands say. */
  asked: Role[];
  /** hookwright.yml names its files, which then count in place of those that the project's commands name. */
  ownFiles: boolean;
  args: string[];
  /** Its passes start with the program's name: the user wrote them. */
  ownCommands: boolean;
  /** `checkout` if it sees nothing else, as one in a container does. */
  place: ToolSettings['in'];
  timeout?: number;
}

const byConfig = new WeakMap<Config, ConfiguredTool[]>();

/** The catalogue as hookwright.yml adjusts it, followed by the tools that it defines. Each is one object for a config. */
export function configuredTools(config: Config): ConfiguredTool[] {
  const tools = byConfig.get(config) ?? configure(config);
  byConfig.set(config, tools);
  return tools;
}

function configure({ tools }: Config): ConfiguredTool[] {
  const names = new Set([...TOOLS.map(({ name }) => name), ...Object.keys(tools)]);
  return [...names].flatMap((name) => configureTool(name, tools[name]));
}

/** Applies a tool's entry in hookwright.yml, if it has one, to its definition. */
function configureTool(name: string, entry: Config['tools'][string] | undefined): ConfiguredTool[] {
  if (entry === false) return [];
  const settings = typeof entry === 'object' ? entry : {};
  const known = TOOLS.find((tool) => tool.name === name);
  const ownCommands = Boolean(settings.check ?? settings.fix);
  const inGlobs =
    settings.files || settings.exclude ? globMatcher(settings.files ?? '**', settings.exclude) : undefined;
  const forced = entry === true || settings.enabled || ownCommands || known?.inspect !== undefined;
  // `true` for a linter that can also format does not say that it should.
  const isAsked = (role: Role, { roles }: Tool): boolean =>
    settings[role] ?? (forced && (role !== 'format' || ownCommands || roles.length === 1));
  return (ownCommands ? userTools(name, settings, known) : known ? [known] : []).map((tool) => ({
    ...tool,
    accepts: (path: string) => tool.files.test(path) && (inGlobs?.(path) ?? true),
    roles: tool.roles.filter((role) => settings[role] !== false),
    forced,
    asked: tool.roles.filter((role) => isAsked(role, tool)),
    ownFiles: settings.files !== undefined,
    args: settings.args ?? [],
    ownCommands,
    place: settings.in,
    timeout: settings.timeout,
    slow: settings.slow ?? tool.slow,
  }));
}

/**
 * Defines the commands that a user wrote. A check and a fix are two tools, since they may be two programs, and only one
 * may take files.
 */
function userTools(name: string, { check, fix, files }: ToolSettings, replaced: Tool | undefined): Tool[] {
  const toolFor = (words: string[]): Tool => ({
    name,
    roles: replaced?.roles ?? ['lint'],
    files: (files ? undefined : replaced?.files) ?? /^/,
    markers: [],
    replaces: replaced?.replaces,
    partial: replaced?.partial,
    supplementary: !replaced && !files,
    program: { bin: words[0] as string },
    check: () => [],
  });
  const passes = (args: string[]) => (): Pass[] => [{ args, read: readAnyProgram, codes: ANY_CODE }];
  const fixer = fix && {
    ...toolFor(fix),
    fix: passes(fix),
    fixReports: !check,
    slow: !fix.includes(FILES) || undefined,
  };
  const checker = check && { ...toolFor(check), check: passes(check), wholeProject: !check.includes(FILES) };
  return [fixer, checker].filter((tool) => tool !== undefined);
}
