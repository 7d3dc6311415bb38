// Finds the file that a path means, where the disk has more than one name for it.
import { groupBy } from '../shared/collections.ts';
import { realPath } from '../shared/files.ts';
import { flavourOf, isOnWindows, plainPath } from '../shared/windows-paths.ts';
import { comparable } from './letter-case.ts';
import { entryAt, namesIn, resolveLinks, segmentsOf } from './paths.ts';
import type { GuardContext } from './types.ts';

/** For each folder that has been listed, its names by their comparable form. */
const listings = new WeakMap<GuardContext, Map<string, Map<string, string[]>>>();

/** The path that opening this one leads to, as the disk spells it. */
export function realFile(path: string, cwd: string, context: GuardContext): string {
  const real = resolveLinks(path, cwd);
  const spelled = spelledAsOnDisk(real, context);
  return spelled === real ? real : spelledAsOnDisk(resolveLinks(spelled), context);
}

/** The same for deleting or moving it, which leaves what a link points to. */
export function realEntry(path: string, cwd: string, context: GuardContext): string {
  const { basename, dirname, join } = flavourOf(cwd);
  const plain = plainPath(path, cwd);
  return spelledAsOnDisk(join(realFile(dirname(plain), cwd, context), basename(plain)), context);
}

/** An absolute path with the names that the disk lists, which are those that git reports. Links stay. */
export function spelledAsOnDisk(path: string, context: GuardContext): string {
  const { parse, join } = flavourOf(path);
  let spelled = parse(path).root;
  if (!context.ignoresCase || !spelled) return path;
  const names = segmentsOf(path.slice(spelled.length), path);
  for (const [at, name] of names.entries()) {
    const next = knownFolder(join(spelled, name), context) ?? listedEntry(spelled, name, context);
    if (!next) return join(spelled, names.slice(at).join('/'));
    spelled = next;
  }
  return spelled;
}

/** The way to the project and to home is known without listing any folder. */
function knownFolder(path: string, context: GuardContext): string | undefined {
  const { sep } = flavourOf(path);
  const depth = path.split(sep).length;
  return [context.root, context.home]
    .map((folder) => folder.split(sep, depth).join(sep))
    .find((folder) => folder === path || isOtherSpelling(path, folder, context));
}

/** A disk that ignores case may be mounted in a folder that does not. */
function isOtherSpelling(path: string, folder: string, context: GuardContext): boolean {
  if (comparable(path, context) !== comparable(folder, context)) return false;
  const { basename, dirname } = flavourOf(path);
  const listed = namesLike(basename(path), dirname(path), context);
  return ![path, folder].every((each) => listed.includes(basename(each)));
}

function listedEntry(folder: string, name: string, context: GuardContext): string | undefined {
  const { basename, join } = flavourOf(folder);
  const names = namesLike(name, folder, context);
  const listed = names.includes(name) ? name : names[0];
  if (listed) return join(folder, listed);
  const path = join(folder, name);
  const entry = entryAt(path);
  // Windows does not list short names, such as `PROGRA~1`.
  const isShort = entry && !entry.isSymbolicLink() && isOnWindows(folder) && name.includes('~');
  return entry && (isShort ? join(folder, basename(realPath(path) ?? path)) : path);
}

function namesLike(name: string, folder: string, context: GuardContext): string[] {
  const folders = listings.get(context) ?? new Map<string, Map<string, string[]>>();
  const listing = folders.get(folder) ?? groupBy(namesIn(folder), (each) => comparable(each, context));
  listings.set(context, folders.set(folder, listing));
  return listing.get(comparable(name, context)) ?? [];
}
