import { flavourOf, plainPath } from '../../shared/windows-paths.ts';
import { startsUnknown, UNKNOWN } from '../../shell/unknown.ts';

/** Git Bash has these too, and they lie on no drive. */
const DEVICE = /^\/dev\/(?:null|zero|tty|std(?:in|out|err)|fd\/\d+|sd[a-z]\d*)$/;

/** Whether the folder that the path starts from is known. */
export function hasKnownStart(path: string, cwd: string): boolean {
  return flavourOf(cwd).isAbsolute(plainPath(path, cwd)) || !(startsUnknown(path) || startsUnknown(cwd));
}

/** The absolute path as `cd` would spell it, or UNKNOWN if there is no telling where it starts. */
export function absolutePath(path: string, cwd: string): string {
  if (!hasKnownStart(path, cwd)) return UNKNOWN;
  return DEVICE.test(path) ? path : flavourOf(cwd).resolve(cwd, plainPath(path, cwd));
}
