import { join } from 'node:path';
import { GIT_HOOKS, type GitHook } from '../../config/git-hooks.ts';
import { unlessAbsent } from '../../shared/files.ts';
import { isShellScript, launchLine, marked, withOurLines, withoutOurLines } from '../../wiring/script-lines.ts';
import { CHAINED_SUFFIX, callChained } from '../../wiring/shims.ts';
import type { FoundManager, Project } from '../detect/types.ts';
import type { Editor, Insertion } from '../plan/types.ts';

/** What Husky, Vite+ and a plain `core.hooksPath` have in common: a committed folder with a shell script per hook. */
export const scriptEditor: Editor = {
  id: 'script',
  part: 'git',
  strip: withoutOurLines,
  isBlank: (text) => text.replace(/^#!.*|^\. .*husky\.sh"/gm, '').trim() === '',
};

export function scriptFiles({ place }: FoundManager): string[] {
  return GIT_HOOKS.map((hook) => `${place}/${hook}`);
}

export interface ScriptFolder {
  place: string;
  /** How a new script starts. */
  header: string;
  /** Git runs the scripts itself, so they have to be executable and may be in any language. */
  direct: boolean;
}

export function scriptInsertions(
  project: Project,
  folder: ScriptFolder,
  linesByHook: Map<GitHook, string[]>,
): Insertion[] {
  return [...linesByHook].map(([hook, own]): Insertion => {
    const movesAside = mustMoveAside(project, folder, hook);
    const call = callMovedScript(project, folder, hook);
    const sharing = hooksSharingScript(project, folder, hook);
    const lines = movesAside
      ? [...own, ...call]
      : sharing.length > 1
        ? linesForSharedScript(sharing, linesByHook)
        : own;
    return {
      path: `${folder.place}/${hook}`,
      editor: scriptEditor,
      mode: 0o755,
      executable: folder.direct,
      movesAside,
      add: (script) => addLines(script || folder.header, lines),
    };
  });
}

function addLines(script: string, lines: string[]): string {
  const isLinted = script.startsWith('#!') && lines.some((line) => line.includes('git-hook'));
  return withOurLines(script, marked([...(isLinted ? ['# shellcheck source=/dev/null'] : []), ...lines]));
}

/** Whether the user's script cannot take our lines, or has been moved aside already. */
function mustMoveAside(project: Project, { place, direct }: ScriptFolder, hook: GitHook): boolean {
  const scripts = project.folders(place);
  const text = scripts.text(hook);
  const cannotTakeLines =
    direct &&
    scripts.has(hook) &&
    (text === undefined || !isShellScript(text) || !isRunnable(project, `${place}/${hook}`));
  return cannotTakeLines || scripts.has(hook + CHAINED_SUFFIX);
}

/**
 * The lines that call the script that was moved aside. A program that several hooks link to tells them apart by its
 * name, so it keeps that. Any other keeps its folder instead.
 */
function callMovedScript(project: Project, { place }: ScriptFolder, hook: GitHook): string[] {
  const name = project.folders(place).has(hook + CHAINED_SUFFIX) ? hook + CHAINED_SUFFIX : hook;
  if (isLink(project, `${place}/${name}`)) return callChained(hook, hook + CHAINED_SUFFIX);
  const moved = `"$(dirname -- "$0")/${hook}${CHAINED_SUFFIX}"`;
  return [`[ ! -x ${moved} ] || exec ${moved} "$@"`];
}

/** The hooks whose scripts are the same file as this hook's, itself included. */
function hooksSharingScript({ fs, checkout }: Project, { place }: ScriptFolder, hook: GitHook): GitHook[] {
  const realPathOf = (name: GitHook): string | undefined =>
    unlessAbsent(() => fs.realpathSync(join(checkout.root, `${place}/${name}`)));
  const target = realPathOf(hook);
  return GIT_HOOKS.filter((other) => other === hook || (target !== undefined && realPathOf(other) === target));
}

/** The lines of several hooks for one script. Each runs only when the script is called by its hook's name. */
function linesForSharedScript(hooks: GitHook[], linesByHook: Map<GitHook, string[]>): string[] {
  return hooks.flatMap((hook) =>
    (linesByHook.get(hook) ?? []).map((line) => `[ "\${0##*/}" != ${hook} ] || { ${line}; }`),
  );
}

function isLink({ fs, checkout }: Project, path: string): boolean {
  return unlessAbsent(() => fs.lstatSync(join(checkout.root, path)).isSymbolicLink()) ?? false;
}

/** Whether git runs this script. One that git ignores must not start to run because we are in it. */
function isRunnable({ fs, checkout, manifest }: Project, path: string): boolean {
  if (process.platform === 'win32' || manifest?.files[path]) return true;
  return (fs.lstatSync(fs.realpathSync(join(checkout.root, path))).mode & 0o100) !== 0;
}

export function launchLines(hooks: GitHook[]): Map<GitHook, string[]> {
  return new Map(hooks.map((hook) => [hook, [launchLine(hook)]]));
}
