// Values are plain strings. What cannot be known before the command runs is marked in place with a Unicode
// noncharacter, so that the known part still counts: `~/$name` lies in home whatever the name is.

/** Text that only running the command would tell. */
export const UNKNOWN = '\uFDD0';
/** A variable that nothing in sight has set, and which may therefore be empty. */
export const UNSET = '\uFDD1';

export function isKnown(text: string): boolean {
  return !text.includes(UNKNOWN) && !text.includes(UNSET);
}

export function startsUnknown(text: string): boolean {
  return !isKnown(text.charAt(0));
}
