// Follows a line's moves and copies, to tell which of the files that are on disk now would be gone after it.

import { dirname, isAbsolute, join, sep } from 'node:path';
import { matchesWildcard } from '../../shared/wildcard.ts';
import { isKnown } from '../../shell/unknown.ts';
import { type Destruction, isTransfer, type Steps, type Transfer } from '../commands/steps.ts';
import { realEntry, realFile } from '../disk-spelling.ts';
import { comparable, type Disk } from '../letter-case.ts';
import { entryAt, namesIn, pathWithin } from '../paths.ts';
import type { GuardContext } from '../types.ts';
import { hasSameBytes } from './only-copy.ts';
import { isOutputName } from './remade.ts';

export interface Target extends Pick<Destruction, 'kind' | 'isByGit'> {
  /** The real path of a file or folder that exists. */
  path: string;
  /** Which of the folder's files would go is not known. It matters only if git ignores the whole folder. */
  isVague: boolean;
  /** Whether this file, at the path or in it, would be gone. */
  takes(file: string): boolean;
}

interface Part {
  path: string;
  matches(file: string): boolean;
  isVague: boolean;
}

const MAX_STEPS = 5000;
const MAX_MERGED_FILES = 2000;

export function targetsOf(steps: Steps['files'], context: GuardContext): Target[] {
  const real = steps.slice(0, MAX_STEPS).map((step) => withRealPaths(step, context));
  const moves: Transfer[] = [];
  return real.flatMap((step, at) => {
    if (step.kind === 'move' && isKnown(step.from)) moves.push(step);
    if (isTransfer(step)) return [];
    const isSafe = (file: string): boolean => isPutAside(file, real.slice(0, at), step, real.slice(at + 1));
    return partsOf(step, context).flatMap(({ path, matches, isVague }) =>
      originsOf(path, moves).flatMap((origin): Target[] => {
        const entry = entryAt(origin);
        if (!entry?.isFile() && !(entry?.isDirectory() && (step.isRecursive || isVague))) return [];
        return [
          { ...step, path: origin, isVague, takes: (file) => matches(file) && !(origin === path && isSafe(file)) },
        ];
      }),
    );
  });
}

/** Like `isWithin`, and quick enough for every pair of steps, as these paths are normalized already. */
function holds(folder: string, path: string): boolean {
  return path.startsWith(folder) && (path.length === folder.length || path[folder.length] === sep);
}

/** Deleting or moving a link leaves what it points to. Writing to it does not. */
function withRealPaths<Step extends Destruction | Transfer>(step: Step, context: GuardContext): Step {
  const real = (path: string): string =>
    isKnown(dirname(path)) && isAbsolute(path) ? realEntry(path, context.root, context) : path;
  const path =
    step.kind === 'overwrite' && !step.replacesLink && isKnown(step.path)
      ? realFile(step.path, context.root, context)
      : real(step.path);
  return { ...step, path, from: step.from && real(step.from) };
}

/** What was moved away is no longer there to lose. Nor is what the line has copied to a place that it leaves. */
function isPutAside(file: string, earlier: Steps['files'], step: Destruction, later: Steps['files']): boolean {
  return earlier.filter(isTransfer).some(({ kind, from, path }) => {
    // A move onto itself only changes the letter case of the name.
    if (kind === 'link' || from === path || !holds(from, file)) return false;
    const next = later.find((each) => each.from === path || (!isTransfer(each) && holds(each.path, path)));
    return kind === 'move' || (!holds(step.path, path) && (!next || next.from === path));
  });
}

/** Where the files that are at a path by then lie now. */
function originsOf(path: string, moves: Transfer[]): string[] {
  const origins = [path];
  for (const { from, path: to } of moves.toReversed()) {
    const origin = origins.find((each) => holds(to, each) || holds(each, to));
    if (origin !== undefined) origins.push(from + origin.slice(to.length));
  }
  return origins;
}

function partsOf({ path, kind, from, except = [] }: Destruction, disk: Disk): Part[] {
  // An unknown name stands for any in its folder.
  const pattern = kind === 'delete' ? path.replace(/[\\/]([^\\/]*[\uFDD0\uFDD1][^\\/]*)$/, '/**/$1') : path;
  const [start = '', name] = pattern
    .split(/[\\/]\*\*(?:[\\/]|$)/)
    .map((part, at) => (at > 0 ? part.replace(/[\uFDD0-\uFDEF]+/g, '*').replaceAll(sep, '/') : part));
  const isVague = !isKnown(path);
  if (!isKnown(start) || (isVague && path.includes('**')) || name?.split('/').some(isOutputName)) return [];
  // A search may ignore letter case, and what it leaves out is sure to stay only in the case given.
  const isNamed = (file: string, wildcard: string, disk: Disk): boolean =>
    matchesWildcard(
      comparable(`*/${wildcard.replace(/^\/|\/$/g, '')}/*`, disk),
      comparable(`/${pathWithin(name ? start : dirname(start), file)}/`, disk),
    );
  const matches = (file: string): boolean =>
    (!name || isNamed(file, name, disk)) && !except.some((each) => isNamed(file, each, {}));
  const paths = kind === 'overwrite' ? overwritten(path, from, { left: MAX_MERGED_FILES }) : [start];
  return paths.map((each) => ({ path: each, matches, isVague }));
}

/** A folder that is copied onto another overwrites the files of the same name. */
function overwritten(path: string, from: string | undefined, budget: { left: number }): string[] {
  const entry = budget.left-- > 0 && entryAt(path);
  if (!entry || path === from) return [];
  if (!from || !isKnown(from)) return [path];
  if (!entry.isDirectory()) return hasSameBytes(path, from) ? [] : [path];
  return namesIn(from).flatMap((name) => overwritten(join(path, name), join(from, name), budget));
}
