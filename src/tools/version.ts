import type { Request } from './types.ts';

/** Whether the installed version is older than "major.minor". One that is not known counts as current. */
export function isOlderThan({ version }: Pick<Request, 'version'>, release: string): boolean {
  const [major = Infinity, minor = 0] = version?.split('.').map(Number) ?? [];
  const [releaseMajor = 0, releaseMinor = 0] = release.split('.').map(Number);
  return major < releaseMajor || (major === releaseMajor && minor < releaseMinor);
}
