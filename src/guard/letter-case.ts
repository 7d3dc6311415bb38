// Comparing names as the project's disk does. Those of macOS and Windows take `.GIT` for `.git`.
import type { GuardContext } from './types.ts';

export type Disk = Pick<GuardContext, 'ignoresCase'>;

/** A name or path in a form that is the same for all its spellings. macOS also takes `é` for `e` with an accent. */
export function comparable(text: string, { ignoresCase }: Disk): string {
  return ignoresCase ? text.toUpperCase().toLowerCase().normalize('NFC') : text;
}

/** Whether a pattern for names matches, in any letter case if the disk ignores it. */
export function matchesName(pattern: RegExp, text: string, disk: Disk): boolean {
  return disk.ignoresCase ? new RegExp(pattern, 'i').test(comparable(text, disk)) : pattern.test(text);
}

/** The one of the known names that the disk takes this one for, or else its comparable form. */
export function usualName(name: string, known: Iterable<string>, disk: Disk): string {
  const wanted = comparable(name, disk);
  return [...known].find((each) => comparable(each, disk) === wanted) ?? wanted;
}
