import { GIT_HOOKS, type GitHook } from '../../config/git-hooks.ts';
import { launchLine, marked, withoutOurLines } from '../../wiring/script-lines.ts';
import { assertJson, type JsonPath, nodeAt, removeJson, replaceNode, setJson, valueAt } from '../edit/json.ts';
import type { Editor } from '../plan/types.ts';
import { hasGeneratedHooks, installRuns } from './detection.ts';
import type { HookManager } from './types.ts';

const NAME = 'simple-git-hooks';
const inBothSpellings = (endings: string[]): string[] =>
  ['.', ''].flatMap((dot) => endings.map((ending) => `${dot}${NAME}.${ending}`));
const CONFIGS = [...inBothSpellings(['cjs', 'js', 'mjs']), ...inBothSpellings(['json'])];

/** The generated script outlives a switch to a branch that lacks our files, and must not block commits there. */
const GUARD = '[ ! -d .hookwright ] || ';

function pathOf(file: string, hook: GitHook): JsonPath {
  return file === 'package.json' ? [NAME, hook] : [hook];
}

function withoutHooks(text: string, file: string, hooks: readonly GitHook[]): string {
  return hooks.reduce((current, hook) => {
    const node = nodeAt(current, pathOf(file, hook));
    if (typeof node?.value !== 'string' || withoutOurLines(node.value) === node.value) return current;
    if (withoutOurLines(node.value) === '') return removeJson(current, pathOf(file, hook));
    // Cut from the text as written, so that the user's own escapes stay.
    const source = current.slice(node.offset, node.offset + node.length);
    return replaceNode(
      current,
      node,
      source.replaceAll(GUARD, '').replace(/HOOKWRIGHT_HOOK=[^"]*? # hookwright(?:\\n)?/g, ''),
    );
  }, text);
}

const editor: Editor = {
  id: NAME,
  part: 'git',
  strip: (text, path) => withoutHooks(text, path, GIT_HOOKS),
  isBlank: () => false,
};

export const simpleGitHooks: HookManager = {
  name: NAME,
  editor,
  files: ({ place }) => (place.endsWith('.json') ? [place] : []),

  find(surroundings) {
    const { top } = surroundings;
    const inPackage = top.packageJson()[NAME];
    const place =
      CONFIGS.find(top.has) ??
      (typeof inPackage === 'string' ? inPackage.replace(/^\.\//, '') : inPackage ? 'package.json' : undefined);
    return place ? { name: NAME, place, active: hasGeneratedHooks(surroundings, NAME) } : undefined;
  },

  wire(project, { place }, hooks) {
    // A config in code cannot be edited safely; our line goes into the scripts that it generates, after each install.
    if (!place.endsWith('.json')) return { insertions: [], hooks: [], activatesItself: false };
    const add = (text: string): string => {
      assertJson(place, text, 'json', 'so simple-git-hooks cannot read it');
      return hooks.reduce(
        (current, hook) => {
          const [line = ''] = marked([GUARD + launchLine(hook)]);
          const present = valueAt(current, pathOf(place, hook));
          if (typeof present === 'string' && `${present}\n`.startsWith(`${line}\n`)) return current;
          const theirs = withoutHooks(current, place, [hook]);
          const node = nodeAt(theirs, pathOf(place, hook));
          if (typeof node?.value !== 'string') return setJson(theirs, pathOf(place, hook), line, project.style);
          return `${theirs.slice(0, node.offset + 1)}${line}\\n${theirs.slice(node.offset + 1)}`;
        },
        withoutHooks(
          text,
          place,
          GIT_HOOKS.filter((hook) => !hooks.includes(hook)),
        ),
      );
    };
    return {
      insertions: [{ path: place, editor, add }],
      hooks,
      activatesItself: installRuns(project.folders(''), /simple-git-hooks/),
    };
  },
};
