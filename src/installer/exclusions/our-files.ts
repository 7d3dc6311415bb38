import { globMatcher } from '../../shared/glob.ts';
import { isUnder, SCRIPTS_FOLDER } from '../../shared/paths.ts';

/** One name of each kind that our folder holds, to tell whether a pattern reaches into it. */
const SAMPLES = ['hookwright', 'manifest.json', 'package.json', 'lefthook.yml', 'LICENSES', '.typos.toml'];

/** Those of our files that lie in a package's folder, as paths from there. Our folder counts as one. */
export function within(folder: string, ours: string[]): string[] {
  return ours.filter((path) => isUnder(folder, path)).map((path) => path.slice(folder ? folder.length + 1 : 0));
}

/** Those of our files that a package's own patterns may take in. As in .gitignore, one with no slash matches at any depth. */
export function reachedBy(patterns: string[], ours: string[]): string[] {
  const wanted = patterns.filter((pattern) => pattern && !pattern.startsWith('!'));
  const matches = globMatcher(wanted.map((pattern) => (/^\.?\/?$/.test(pattern) ? '*' : pattern)));
  return ours.filter((path) =>
    path === SCRIPTS_FOLDER ? SAMPLES.some((name) => matches(`${path}/${name}`)) : matches(path),
  );
}

/** Ties a plain name to the package's own folder, for the packers that read it so. */
export function anchored(pattern: string): string {
  return /^[^*?{[!/]+\/?$/.test(pattern) && !/^\.\/?$/.test(pattern) ? `/${pattern}` : pattern;
}

/** A pattern for one of our files. Each tool quotes in its own way, so a rare character becomes a wildcard. */
export function patternFor(path: string, inFolder = ''): string {
  return path === SCRIPTS_FOLDER ? path + inFolder : path.replace(/[^\w./-]+/g, '*');
}
