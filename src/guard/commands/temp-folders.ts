import { flavourOf, isOnWindows } from '../../shared/windows-paths.ts';
import { realFile } from '../disk-spelling.ts';
import { isWithin, pathWithin, resolveLinks, withHome } from '../paths.ts';
import type { GuardContext } from '../types.ts';
import { absolutePath } from './shell-path.ts';

/** The folders for scratch files, the preferred one first. */
export function tempFolders({ env, root }: GuardContext): string[] {
  const { dirname, isAbsolute, join } = flavourOf(root);
  const ofWindows = isOnWindows(root) ? [env.LOCALAPPDATA, env.SystemRoot].map((top) => top && join(top, 'Temp')) : [];
  return [env.TMPDIR, env.TEMP, env.TMP, ...ofWindows, '/tmp', '/var/tmp', '/dev/shm']
    .flatMap((folder) => (folder && isAbsolute(folder) ? absolutePath(folder, root) : []))
    .filter((folder) => folder !== dirname(folder));
}

/** Whether a real path lies in a temp folder, and not in one of the folders worth keeping that may lie there too. */
export function isTemporary(target: string, context: GuardContext): boolean {
  const [root, home] = [resolveLinks(context.root), resolveLinks(context.home)];
  const { dirname } = flavourOf(root);
  const kept = [home, dirname(home), root, dirname(root)];
  return tempFolders(context).some((folder) => {
    const temp = realFile(folder, root, context);
    const isKept = (keep: string): boolean => Boolean(pathWithin(temp, keep)) && isWithin(keep, target, context);
    return Boolean(pathWithin(temp, target)) && !kept.some(isKept);
  });
}

export function isScratchPath(path: string, context: GuardContext): boolean {
  const { root } = context;
  return flavourOf(root).isAbsolute(path) && isTemporary(realFile(path, root, context), context);
}

/** Whether the config lists a real path, or a folder that holds it, as free to delete. */
export function isDeletable(target: string, context: GuardContext): boolean {
  const { config, root } = context;
  return config.deletable.some((folder) => isWithin(realFile(withHome(folder, context), root, context), target));
}
