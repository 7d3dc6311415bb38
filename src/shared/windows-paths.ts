// Windows has many spellings for one path, and the shells that run there add their own.
import { type PlatformPath, posix, win32 } from 'node:path';
import type { Environment } from './environment.ts';

const ON_WINDOWS = /^(?:[a-z]:[\\/]|\\\\)/i;
/** Git Bash, Cygwin and WSL mount a drive as a folder, and Cursor writes `/c:/`. */
const MOUNTED_DRIVE = /^(?:\/+(?:proc\/)?cygdrive|\/+mnt)?\/+([a-z]):?(?:\/|$)/i;
const LONG_PATH_PREFIX = /^(?:\/\/[?.]|\/\?\?)\/(?:unc(\/)|(?=[a-z]:))/i;
const DRIVE_SHARE = /^\/\/([^/]+)\/([a-z])\$(?:\/|$)/i;
/** The streams that are the file or the folder itself. */
const MAIN_STREAM = /::\$DATA$|:(?:\$I30)?:\$INDEX_ALLOCATION$/i;
const SYSTEM_FOLDER = /^(?:Windows|Users|Program Files(?: \(x86\))?|ProgramData)$/i;

/** The rules for the paths that start from an absolute one: those of Windows, or POSIX's. */
export function flavourOf(start: string): PlatformPath {
  return process.platform === 'win32' || ON_WINDOWS.test(start) ? win32 : posix;
}

export function isOnWindows(start: string): boolean {
  return flavourOf(start) === win32;
}

/**
 * The path in its plainest spelling, with forward slashes: `C:/Users` for `/c/Users` and for `\\?\C:\Users.`.
 * A relative path stays relative. Outside Windows there is only one spelling.
 */
export function plainPath(path: string, cwd: string, env: Environment = process.env): string {
  if (!isOnWindows(cwd)) return path;
  const slashed = withoutMounts(path, env)
    // Without its drive, `\c\x` would be taken for a mount when it is read again.
    .replace(/^\\(?![\\/?])/, () => win32.parse(cwd).root || '/')
    .replaceAll('\\', '/')
    .replace(LONG_PATH_PREFIX, '$1$1')
    .replace(DRIVE_SHARE, (share, host: string, drive: string) => (isThisMachine(host, env) ? `${drive}:/` : share));
  return withDriveRoot(slashed, cwd).split('/').map(plainName).join('/');
}

/** Whether a path is a drive, a folder that Windows keeps at the top of one, or a profile, or all in these. */
export function isWindowsSystemPath(path: string): boolean {
  const [drive = '', top, ...rest] = path
    .replace(/[\\/]\*(?:\.\*)?$/, '')
    .split(/[\\/]+/)
    .filter(Boolean);
  const isProfile = top?.toLowerCase() === 'users' && rest.length === 1;
  const isSystem =
    top === undefined || isProfile || (SYSTEM_FOLDER.test(top) && /^(?:System32)?$/i.test(rest.join('/')));
  return /^[a-z]:$/i.test(drive) && isSystem;
}

/** Git Bash's other folders, such as `/usr`, are read as on the current drive, which is as far outside the project. */
function withoutMounts(path: string, env: Environment): string {
  const temp = env.TMP || env.TEMP;
  if (/^\/\/[^/]/.test(path)) return path;
  const mounted = path.replace(MOUNTED_DRIVE, '$1:/');
  return temp && ON_WINDOWS.test(temp) ? mounted.replace(/^\/+tmp(?=\/|$)/, () => temp) : mounted;
}

function isThisMachine(host: string, { COMPUTERNAME = 'localhost' }: Environment): boolean {
  return ['localhost', '127.0.0.1', COMPUTERNAME.toLowerCase()].includes(host.toLowerCase());
}

/** `C:name` starts from the current folder of that drive. Git Bash takes `C:` alone for the whole drive. */
function withDriveRoot(path: string, cwd: string): string {
  const [, drive, rest = ''] = /^([a-z]:)(.*)$/is.exec(path) ?? [];
  if (!drive) return path;
  const isRelative = /^[^/]/.test(rest) && cwd.slice(0, 2).toUpperCase() === drive.toUpperCase();
  return isRelative ? rest : `${drive.toUpperCase()}/${rest.replace(/^\/+/, '')}`;
}

/** Windows drops the dots and spaces at the end of a name. */
function plainName(name: string): string {
  const bare = name.replace(MAIN_STREAM, '');
  const end = bare.split('').findLastIndex((character) => character !== '.' && character !== ' ') + 1;
  if (end > 0 || bare === '') return bare.slice(0, end);
  return bare.trimEnd() === '..' ? '..' : '.';
}
