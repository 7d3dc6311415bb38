import { isRecord, unique } from '../../shared/collections.ts';
import { globMatcher } from '../../shared/glob.ts';
import { foldersUpFrom, inFolder, parentOf } from '../../shared/paths.ts';
import type { Project } from '../detect/types.ts';
import { valueAt } from '../edit/json.ts';
import { SECTIONS, type Section } from './sections.ts';

export interface Needs {
  /** Each with the packages that need it. */
  sections: { section: Section; folders: string[] }[];
  typescript: boolean;
  /** Globs of the TypeScript that no tsconfig.json covers, and that so has no types to lint with. */
  untyped: string[];
}

export function findNeeds(project: Project): Needs {
  const packages = ['', ...project.workspaces];
  const sections = SECTIONS.flatMap((section) => {
    const folders = packages.filter((path) =>
      dependenciesOf(project, path).some((name) => section.dependencies.test(name)),
    );
    return folders.length > 0 ? [{ section, folders: folders.includes('') ? [''] : folders }] : [];
  });
  const sources = project.files.filter((file) => /\.(?:[cm]?ts|tsx)$/.test(file));
  const typescript = sources.length > 0 || project.folders('').has('tsconfig.json');
  return { sections, typescript, untyped: untypedGlobs(project, sources) };
}

function dependenciesOf({ folders }: Project, path: string): string[] {
  const { dependencies, devDependencies, peerDependencies } = folders(path).packageJson();
  return [dependencies, devDependencies, peerDependencies].filter(isRecord).flatMap(Object.keys);
}

function untypedGlobs({ folders }: Project, sources: string[]): string[] {
  const covers = new Map<string, (file: string) => boolean>();
  for (const folder of unique(unique(sources.map(parentOf)).flatMap(foldersUpFrom))) {
    const text = folders(folder).text('tsconfig.json');
    if (text !== undefined) covers.set(folder, tsconfigMatcher(folder, text));
  }
  const isTyped = (file: string): boolean => foldersUpFrom(parentOf(file)).some((path) => covers.get(path)?.(file));
  const typedFolders = new Set(sources.filter(isTyped).map(parentOf).flatMap(foldersUpFrom));
  const widestUntypedGlob = (file: string): string => {
    const folder = foldersUpFrom(parentOf(file)).findLast((path) => path !== '' && !typedFolders.has(path));
    if (folder) return `${folder}/**`;
    return /\.(?:test|spec)\.\w+$/.test(file) ? `**/*${/\.\w+\.\w+$/.exec(file)?.[0]}` : file;
  };
  return unique(sources.filter((file) => !isTyped(file)).map(widestUntypedGlob));
}

function tsconfigMatcher(folder: string, tsconfig: string): (file: string) => boolean {
  const list = (key: string): string[] => {
    const value = valueAt(tsconfig, [key]);
    return Array.isArray(value)
      ? value.map((glob) => `/${inFolder(folder, String(glob).replace(/^\.(?:\/|$)/, '') || '**')}`)
      : [];
  };
  const included = [...list('include'), ...list('files')];
  if (list('references').length > 0) return () => true;
  return globMatcher(included.length > 0 ? included : '**', list('exclude'));
}
