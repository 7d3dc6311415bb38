import { posix } from 'node:path';
import { startsUnknown, UNKNOWN } from '../../shell/unknown.ts';
import { flavourOf, plainPath } from '../windows-paths.ts';

/** Whether the folder that the path starts from is known. */
export function hasKnownStart(path: string, cwd: string): boolean {
  return flavourOf(cwd).isAbsolute(plainPath(path, cwd)) || !(startsUnknown(path) || startsUnknown(cwd));
}

/** The absolute path as `cd` would spell it, or UNKNOWN if there is no telling where it starts. */
export function absolutePath(path: string, cwd: string): string {
  if (!hasKnownStart(path, cwd)) return UNKNOWN;
  // Git Bash has devices too, and they lie on no drive.
  return path.startsWith('/dev/') ? posix.resolve(path) : flavourOf(cwd).resolve(cwd, plainPath(path, cwd));
}
