import { listAt } from '../../project/settings.ts';
import { CONFIG_FILE, inFolder, LOCAL_CONFIG_FILE, SCRIPTS_FOLDER } from '../../shared/paths.ts';
import { type Exclusion, LINE, NPM_LINE } from './entry.ts';
import { anchored, patternFor, reachedBy } from './our-files.ts';
import type { Survey } from './survey.ts';

const risk = 'the npm package ships our files';

/** Keeps our files out of the npm package in a folder. `ours` are paths from there. */
export function npmExclusions({ text, settings }: Survey, folder: string, ours: string[]): Exclusion[] {
  const [manifest = '', npmignore = '', gitignore = ''] = ['package.json', '.npmignore', '.gitignore'].map((name) =>
    inFolder(folder, name),
  );
  const config = settings(manifest);
  if (config.private || !config.name || !config.version) return [];

  if (Array.isArray(config.files)) {
    const patterns = listAt(config, 'files');
    // A package that names the config shares it on purpose.
    const isShared = patterns.some((pattern) => pattern.replace(/^\.?\//, '') === CONFIG_FILE);
    return reachedBy(patterns.map(anchored), ours)
      .filter((path) => path !== CONFIG_FILE || !isShared)
      .map((path) => ({ path: manifest, key: 'files', item: `!${patternFor(path, '/**')}`, risk }));
  }

  // Our folder has an .npmignore of its own, and no packer ships a .gitignore.
  const loose = ours.filter((path) => path !== SCRIPTS_FOLDER && path !== '.gitignore');
  if (text(npmignore) !== undefined) {
    return loose.map((path) => ({ path: npmignore, key: LINE, item: `/${patternFor(path)}`, risk }));
  }
  // A new .npmignore would switch .gitignore off, and publish all that it hides. Braces need two names to be read as such.
  const names = [SCRIPTS_FOLDER, ...loose.filter((path) => path !== LOCAL_CONFIG_FILE)].map((path) => patternFor(path));
  return [{ path: gitignore, key: NPM_LINE, item: `/{${names.join(',')}}`, risk }];
}
