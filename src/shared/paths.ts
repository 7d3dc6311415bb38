// Paths inside a repository: relative, with forward slashes, and '' for the top folder.

export function parentOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), 0));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function inFolder(folder: string, name: string): string {
  return folder && name ? `${folder}/${name}` : folder || name;
}

export function isUnder(folder: string, path: string): boolean {
  return folder === '' || path === folder || path.startsWith(`${folder}/`);
}

/** The folder and those above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  return folder === '' ? [''] : [folder, ...foldersUpFrom(parentOf(folder))];
}

/** Every folder that holds one of the files, at any depth, outermost first. */
export function foldersAbove(files: string[]): string[] {
  return [...new Set([...new Set(files.map(parentOf))].flatMap(foldersUpFrom))].sort();
}

export const CONFIG_FILE = 'hookwright.yml';
export const LOCAL_CONFIG_FILE = 'hookwright.local.yml';
export const SCRIPTS_FOLDER = '.hookwright';
export const MANIFEST_NAME = 'manifest.json';
export const MANIFEST_FILE = `${SCRIPTS_FOLDER}/${MANIFEST_NAME}`;
/** Takes the place of the scripts folder, inside the git folder, in an installation for one person. */
export const LOCAL_FOLDER = 'hookwright-local';
