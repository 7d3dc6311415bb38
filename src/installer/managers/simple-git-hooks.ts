import { GIT_HOOKS, type GitHook } from '../../config/git-hooks.ts';
import { launchLine, marked, withoutOurLines } from '../../wiring/script-lines.ts';
import {
  assertJson,
  type JsonPath,
  type JsonStyle,
  nodeAt,
  removeJson,
  replaceNode,
  setJson,
  valueAt,
} from '../edit/json.ts';
import type { Editor } from '../plan/types.ts';
import { hasGeneratedHooks, runsOnInstall } from './detection.ts';
import type { HookManager } from './types.ts';

const NAME = 'simple-git-hooks';
const inBothSpellings = (endings: string[]): string[] =>
  ['.', ''].flatMap((dot) => endings.map((ending) => `${dot}${NAME}.${ending}`));
const CONFIGS = [...inBothSpellings(['cjs', 'js', 'mjs']), ...inBothSpellings(['json'])];

/**
 * Skips our line on a branch that lacks our files. The generated script outlives a switch to such a branch, and must
 * not block commits there.
 */
const IF_INSTALLED = '[ ! -d .hookwright ] || ';

function jsonPathOf(file: string, hook: GitHook): JsonPath {
  return file === 'package.json' ? [NAME, hook] : [hook];
}

function withoutHooks(text: string, file: string, hooks: readonly GitHook[]): string {
  return hooks.reduce((current, hook) => {
    const node = nodeAt(current, jsonPathOf(file, hook));
    if (typeof node?.value !== 'string' || withoutOurLines(node.value) === node.value) return current;
    if (withoutOurLines(node.value) === '') return removeJson(current, jsonPathOf(file, hook));
    // Cut from the text as written, so that the user's own escapes stay.
    const source = current.slice(node.offset, node.offset + node.length);
    return replaceNode(
      current,
      node,
      source.replaceAll(IF_INSTALLED, '').replace(/HOOKWRIGHT_HOOK=[^"]*? # hookwright(?:\\n)?/g, ''),
    );
  }, text);
}

/** Makes our line the first of the hook's command. */
function withHook(text: string, file: string, hook: GitHook, style: JsonStyle): string {
  const path = jsonPathOf(file, hook);
  const [line = ''] = marked([IF_INSTALLED + launchLine(hook)]);
  const present = valueAt(text, path);
  if (typeof present === 'string' && `${present}\n`.startsWith(`${line}\n`)) return text;
  const theirs = withoutHooks(text, file, [hook]);
  const node = nodeAt(theirs, path);
  if (typeof node?.value !== 'string') return setJson(theirs, path, line, style);
  return `${theirs.slice(0, node.offset + 1)}${line}\\n${theirs.slice(node.offset + 1)}`;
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

  find(host) {
    const { top } = host;
    const inPackage = top.packageJson()[NAME];
    const place =
      CONFIGS.find(top.has) ??
      (typeof inPackage === 'string' ? inPackage.replace(/^\.\//, '') : inPackage ? 'package.json' : undefined);
    return place ? { name: NAME, place, active: hasGeneratedHooks(host, NAME) } : undefined;
  },

  wire(project, { place }, hooks) {
    // A config in code cannot be edited safely; our line goes into the scripts that it generates, after each install.
    if (!place.endsWith('.json')) return { insertions: [], hooks: [] };
    const add = (text: string): string => {
      assertJson(place, text, 'json', 'so simple-git-hooks cannot read it');
      const unwanted = GIT_HOOKS.filter((hook) => !hooks.includes(hook));
      return hooks.reduce(
        (current, hook) => withHook(current, place, hook, project.style),
        withoutHooks(text, place, unwanted),
      );
    };
    return {
      insertions: [{ path: place, editor, add }],
      hooks,
      activatesItself: (folder) => runsOnInstall(folder, /simple-git-hooks/),
    };
  },
};
