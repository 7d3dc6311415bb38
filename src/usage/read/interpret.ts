// Turns followed commands into uses of tools, and into gaps where that cannot be done.
import { posix } from 'node:path';
import { foldersUpFrom, isUnder, parentOf } from '../../shared/paths.ts';
import { isKnown } from '../../shell/unknown.ts';
import { valuesOf } from '../../tools/flags.ts';
import type { FileFilter, Gap, ToolUse } from '../types.ts';
import { filterOf, isGlob, isValid, pathPattern } from './filters.ts';
import type { Followed } from './follow.ts';
import { type Call, exists, GIVEN_FILES, resolvePath, TOP } from './frame.ts';
import { GENERATORS, IDLE_PROGRAMS, OTHER_CHECKERS, OTHER_FORMATTERS } from './other-programs.ts';
import { isPath, optionsIn, type ToolCall, toolCalls } from './tool-call.ts';

export interface Interpreted {
  uses: ToolUse[];
  gaps: Gap[];
  /** The calls of programs that we do not know, or whose arguments we could not read. */
  opaque: Call[];
}

/** What a call gives its tool to check. */
interface Operands {
  /** Relative to the folder in which it runs. */
  paths: string[];
  /** Each of those as a path in the repository, or undefined where it names nothing. */
  places: (string | undefined)[];
  takesFiles: boolean;
}

/** The variables that change what a tool reports. */
const RELEVANT_VARIABLES =
  /^(?:RUSTFLAGS|CARGO_BUILD_WARNINGS|CLIPPY_CONF_DIR|NODE_OPTIONS|ESLINT_USE_FLAT_CONFIG|MYPYPATH|PYTHONPATH|GO(?:OS|ARCH|FLAGS|EXPERIMENT)|CGO_ENABLED)$/;
const CHECK_MODES = /^(?:--check(?:-only)?|--diff|--list-different|-[cdl])$/;
const WRITE_MODES = /^--(?:write|fix|apply)/;

export function interpret(followed: Followed[]): Interpreted {
  const result: Interpreted = { uses: [], gaps: [], opaque: [] };
  const generators: Call[] = [];
  for (const { call } of followed.filter(({ launches }) => !launches)) {
    const line = [call.program, ...call.args].join(' ');
    const calls = toolCalls(call);
    if (isGenerator(call)) generators.push(call);
    else if (!calls && !IDLE_PROGRAMS.test(line)) result.opaque.push(call);
    const formats = OTHER_FORMATTERS.test(line);
    if (!calls && (formats || OTHER_CHECKERS.test(line))) result.gaps.push({ ...gapOf(call), formats });

    for (const toolCall of calls ?? []) {
      const use = useOf(call, toolCall, generators);
      if (use) result.uses.push(use);
      else {
        result.opaque.push(call);
        result.gaps.push({ ...gapOf(call), tool: toolCall.tool.name, isOtherJob: toolCall.isOtherJob });
      }
    }
  }
  return result;
}

export function isGenerator({ program, args }: Call): boolean {
  return GENERATORS.test([program, ...args].join(' '));
}

export function gapOf({ program, args, source, enforcement, origin }: Call): Gap {
  const words = [program, ...args].filter((word) => word !== GIVEN_FILES);
  return {
    command: words
      .join(' ')
      .replaceAll(TOP, '.')
      .replace(/[\uFDD0-\uFDEF]+/g, '…'),
    source,
    enforcement,
    origin,
  };
}

/** Undefined when the call's arguments cannot be read. */
function useOf(call: Call, toolCall: ToolCall, generators: Call[]): ToolUse | undefined {
  const { tool, roles, flags, dropped, asWritten } = toolCall;
  const { folder, triggers, source, enforcement, origin, advisory, otherToolchain, script, hookSource, startedBy } =
    call;
  const operands = operandsOf(call, toolCall);
  if (!isReadable(call, toolCall, operands)) return undefined;

  const { paths, places, takesFiles } = operands;
  const builds = isPartOfBuild(call, toolCall) || undefined;
  const earlier = generators.filter((each) => each.folder === folder).map(({ program, args }) => [program, ...args]);
  return {
    tool: tool.name,
    roles,
    folder,
    flags: flags.map((flag) => withRelativeTop(folder, flag)),
    env: relevantVariables(call),
    paths,
    target: targetOf(call, toolCall, operands),
    scope: takesFiles ? [filterOf(folder, []), ...triggers] : [scopeOf(folder, places)],
    triggers,
    takesFiles,
    checksFormat: isInCheckMode(call, toolCall),
    asWritten,
    advisory: advisory || dropped.includes('--exit-zero'),
    generators: tool.wholeProject && earlier.length > 0 ? earlier : undefined,
    launcher: launcherOf(call),
    ...{ source, enforcement, origin, builds, otherToolchain, script, hookSource, startedBy },
  };
}

function operandsOf(call: Call, { operands, dropped }: ToolCall): Operands {
  const paths = operands
    .filter((word) => word !== GIVEN_FILES)
    .map((word) => normalizePath(call.folder, withRelativeTop(call.folder, word)));
  return {
    paths,
    places: paths.map((path) => placeOf(call, path)),
    takesFiles: operands.includes(GIVEN_FILES) || dropped.includes('--staged'),
  };
}

function isReadable({ triggers }: Call, toolCall: ToolCall, { paths, places, takesFiles }: Operands): boolean {
  const { tool, flags, isUnsupported, isOtherJob } = toolCall;
  return (
    !isUnsupported &&
    !isOtherJob &&
    [...flags, ...paths].every((word) => isKnown(word) && !word.includes(GIVEN_FILES)) &&
    triggers.every(isValid) &&
    // A word that names nothing is a subcommand that we do not know.
    (paths.length === 0 || takesFiles || places.some((place) => place !== undefined)) &&
    !(takesFiles && tool.wholeProject && !tool.commandLine?.takesFiles)
  );
}

function isPartOfBuild({ builds, enforcement, source }: Call, { tool, flags }: ToolCall): boolean {
  const isCiStep = enforcement === 'ci' && /\.ya?ml$/.test(source.file);
  return builds || (isCiStep && flags.some((flag) => optionsIn(tool.commandLine?.builds).has(flag)));
}

function isInCheckMode({ args }: Call, { dropped }: ToolCall): boolean {
  if (dropped.some((name) => CHECK_MODES.test(name))) return true;
  return /^(?:check|ci)$/.test(args[0] ?? '') && !dropped.some((name) => WRITE_MODES.test(name));
}

function relevantVariables({ variables, folder }: Call): Record<string, string> {
  const relevant = Object.entries(variables).filter(([name, value]) => RELEVANT_VARIABLES.test(name) && isKnown(value));
  return Object.fromEntries(relevant.map(([name, value]) => [name, withRelativeTop(folder, value)]));
}

/** The deepest folder that holds all that the call checks. An option that names the project overrides the operands. */
function targetOf(call: Call, { tool, flags }: ToolCall, { places, takesFiles }: Operands): string {
  const [named] = valuesOf(flags, ...(tool.commandLine?.target?.replaceAll('=', '').split(' ') ?? []));
  const included = takesFiles ? [] : places.filter((place) => !place?.startsWith('!'));
  const covered = (named ? [resolvePath(call.folder, named)] : included).filter((place) => place !== undefined);
  return commonFolder(call, covered);
}

/** Spells the top of the repository as a path from `folder`. */
function withRelativeTop(folder: string, word: string): string {
  return word.replaceAll(TOP, posix.relative(`/${folder}`, '/') || '.');
}

/** Turns `./src/` into `src`. Go's `./...` stays, since Go tells a folder from a package by its dot. */
function normalizePath(folder: string, word: string): string {
  if (word.endsWith('...') || /^[!#]/.test(word)) return word;
  const path = resolvePath(folder, word);
  return path === undefined ? word : posix.relative(`/${folder}`, `/${path}`) || '.';
}

/** The path in the repository, with "!" before an exclusion. A Python package may be named where it lies under src. */
function placeOf(call: Call, word: string): string | undefined {
  if (/^[!#](?!\()/.test(word)) return `!${resolvePath(call.folder, word.slice(1))}`;
  const asPackage = word.replaceAll('.', '/');
  const found = [word, asPackage, `src/${asPackage}`].find((each) => isPath(call, each));
  return found === undefined ? undefined : resolvePath(call.folder, found.replace(/\/?\.\.\.$/, '') || '.');
}

function scopeOf(folder: string, places: (string | undefined)[]): FileFilter {
  const known = places.filter((place) => place !== undefined);
  const wanted = known.filter((place) => !place.startsWith('!'));
  const unwanted = known.filter((place) => place.startsWith('!')).map((place) => place.slice(1));
  return filterOf('', (wanted.length > 0 ? wanted : [folder]).map(pathPattern), unwanted.map(pathPattern));
}

function commonFolder({ folder, folders }: Call, paths: string[]): string {
  const isFolder = (path: string): boolean => !isGlob(path) && !/\.\w+$/.test(path) && exists({ folders }, path);
  const homes = paths.map((path) => [path, ...foldersUpFrom(parentOf(path))].find(isFolder) ?? '');
  return foldersUpFrom(homes[0] ?? folder).find((each) => homes.every((home) => isUnder(each, home))) ?? '';
}

/** What starts the call's program: a path from the top of the repository, or the words of a runner such as uvx. */
function launcherOf({ launcher, path, program, folder }: Call): string[] | undefined {
  const own = path.includes('/') && isKnown(path) ? resolvePath(folder, path) : undefined;
  if (own) return [`./${own}`];
  return launcher?.[0]?.startsWith(TOP) ? [`./${resolvePath('', launcher[0])}/${program}`] : launcher;
}
