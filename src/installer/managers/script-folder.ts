import { join } from 'node:path';
import { GIT_HOOKS, type GitHook } from '../../config/git-hooks.ts';
import { unlessAbsent } from '../../shared/files.ts';
import { isShellScript, launchLine, marked, withOurLines, withoutOurLines } from '../../wiring/script-lines.ts';
import { CHAINED, callChained } from '../../wiring/shims.ts';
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
  const pathOf = (hook: GitHook): string => `${folder.place}/${hook}`;
  const target = (hook: GitHook): string | undefined =>
    unlessAbsent(() => project.fs.realpathSync(join(project.checkout.root, pathOf(hook))));
  const scripts = project.folders(folder.place);
  const namesOf = (hook: GitHook): GitHook[] =>
    GIT_HOOKS.filter((other) => other === hook || (target(hook) !== undefined && target(other) === target(hook)));

  return [...linesByHook].map(([hook, own]): Insertion => {
    const text = scripts.text(hook);
    const isForeign =
      folder.direct &&
      scripts.has(hook) &&
      (text === undefined || !isShellScript(text) || !isRunnable(project, pathOf(hook)));
    const movesAside = isForeign || scripts.has(hook + CHAINED);
    const earlier = `"$(dirname -- "$0")/${hook}${CHAINED}"`;
    // A program that several hooks link to tells them apart by its name. Any other keeps its folder instead.
    const call = isLink(project, pathOf(hook) + (scripts.has(hook + CHAINED) ? CHAINED : ''))
      ? callChained(hook, hook + CHAINED)
      : [`[ ! -x ${earlier} ] || exec ${earlier} "$@"`];
    const names = namesOf(hook);
    const inShared = (name: GitHook): string[] =>
      (linesByHook.get(name) ?? []).map((line) => `[ "\${0##*/}" != ${name} ] || { ${line}; }`);
    const lines = movesAside ? [...own, ...call] : names.length > 1 ? names.flatMap(inShared) : own;
    return {
      path: pathOf(hook),
      editor: scriptEditor,
      mode: 0o755,
      executable: folder.direct,
      movesAside,
      add(script) {
        const base = script || folder.header;
        const isLinted = base.startsWith('#!') && lines.some((line) => line.includes('git-hook'));
        return withOurLines(base, marked([...(isLinted ? ['# shellcheck source=/dev/null'] : []), ...lines]));
      },
    };
  });
}

function isLink({ fs, checkout }: Project, path: string): boolean {
  return unlessAbsent(() => fs.lstatSync(join(checkout.root, path)).isSymbolicLink()) ?? false;
}

/** A script that git ignores today must not start to run because we are in it. */
function isRunnable({ fs, checkout, manifest }: Project, path: string): boolean {
  if (process.platform === 'win32' || manifest?.files[path]) return true;
  return (fs.lstatSync(fs.realpathSync(join(checkout.root, path))).mode & 0o100) !== 0;
}

export function launchLines(hooks: GitHook[]): Map<GitHook, string[]> {
  return new Map(hooks.map((hook) => [hook, [launchLine(hook)]]));
}
