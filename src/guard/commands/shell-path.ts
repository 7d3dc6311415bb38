import { isAbsolute, resolve, sep } from 'node:path';
import { startsUnknown, UNKNOWN } from '../../shell/unknown.ts';

/** The path as the system spells it. Git Bash spells `C:\Users` as `/c/Users`. */
export function nativePath(path: string): string {
  return sep === '/' ? path : path.replace(/^\/([a-z])(?:\/|$)/i, '$1:/');
}

/** Whether the folder that the path starts from is known. */
export function hasKnownStart(path: string, cwd: string): boolean {
  return isAbsolute(path) || !(startsUnknown(path) || startsUnknown(cwd));
}

/** The absolute path as `cd` would spell it, or UNKNOWN if there is no telling where it starts. */
export function absolutePath(path: string, cwd: string): string {
  return hasKnownStart(path, cwd) ? resolve(cwd, nativePath(path)) : UNKNOWN;
}
