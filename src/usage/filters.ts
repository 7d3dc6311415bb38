// Tells a task runner or package manager, in its own words, which packages to check.
import { posix } from 'node:path';
import type { Folders } from '../project/folders.ts';
import { workspaceMembers } from '../project/workspaces.ts';
import { unique } from '../shared/collections.ts';
import type { FanOut, ScriptStep } from './types.ts';

/** What the shell that runs a line asks of it. */
export interface LineRules {
  /** Makes text one word of a line. */
  quote(text: string): string;
  /** The system limits the length of one argument, which the whole line is. */
  maxLine: number;
}

/** The line to run for a step in one version of the project. Undefined when no package is left to check. */
export function lineOf(
  { line, fanOut, only }: ScriptStep,
  folders: Folders,
  root: string,
  { quote, maxLine }: LineRules,
): string | undefined {
  if (!fanOut || !only) return line;
  const fromRoot = (path: string): string => posix.relative(`/${root}`, `/${path}`);
  const filters =
    'changed' in only
      ? [`--files=${unique(only.changed).map(fromRoot).sort()}`]
      : packageFilters(fanOut, only.skipped, folders, root);
  if (!filters) return line;
  const narrowed = [fanOut.before, ...filters.map(quote), fanOut.after].join(' ');
  return filters.length === 0 ? undefined : narrowed.length > maxLine ? line : narrowed;
}

/** Where it can, it names what to leave out, so that the command's own filters still hold. Undefined for all. */
function packageFilters(
  { runner, words }: FanOut,
  skipped: string[],
  folders: Folders,
  root: string,
): string[] | undefined {
  const members = workspaceMembers(folders, root);
  const namesOf = (list: string[]): unknown[] => list.map((member) => folders(member).packageJson().name);
  const kept = members.filter((member) => !skipped.includes(member));
  const keptNames = new Set(namesOf(kept));
  const names = namesOf(members).filter((name) => typeof name === 'string' && !keptNames.has(name));
  if (names.length === 0) return undefined;
  if (runner === 'yarn') return names.map((name) => `--exclude=${name}`);
  if (runner === 'turbo' || runner === 'pnpm') return names.map((name) => `--filter=!${name}`);

  const hasScript = (member: string): boolean =>
    words.some((word) => Object.hasOwn(folders(member).scripts(), word.replace(/^["']|["']$/g, '')));
  if (!members.some(hasScript)) return undefined;
  const option = runner === 'npm' ? '--workspace' : '--filter';
  return kept.filter(hasScript).map((member) => `${option}=./${posix.relative(`/${root}`, `/${member}`)}`);
}
