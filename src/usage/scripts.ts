import type { ScriptRole } from '../project/scripts.ts';
import { packageRoots, workspaceMembers } from '../project/workspaces.ts';
import { isScriptOn } from './commands.ts';
import type { CheckScript, ChoiceContext } from './types.ts';

/** The scripts of the packages that hold these files. One at the top covers the whole workspace. */
export function chooseScripts(
  { folders, usage, config }: ChoiceContext,
  files: string[],
  role: ScriptRole,
): CheckScript[] {
  if (!isScriptOn(config, role)) return [];
  const scriptsIn = (path: string): CheckScript[] => usage(path).scripts.filter((script) => script.role === role);
  return packageRoots(folders, files).flatMap((root) =>
    scriptsIn(root).length > 0 ? scriptsIn(root) : workspaceMembers(folders, root).flatMap(scriptsIn),
  );
}
