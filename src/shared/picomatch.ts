// A script of its own among the hooks, loaded at the first use: most hook runs match no glob.
// Only calls reach it there, so each export is a plain function.
import matcher from 'picomatch/posix.js';

export function picomatch(globs: string | string[], options?: { dot: boolean }): (path: string) => boolean {
  return matcher(globs, options);
}

/** The source of a regular expression that matches the same paths, dot files among them. */
export function globPattern(glob: string): string {
  return matcher.makeRe(glob, { dot: true }).source;
}
