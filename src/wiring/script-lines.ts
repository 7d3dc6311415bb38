import type { GitHook } from '../config/git-hooks.ts';
import { LOCAL_FOLDER } from '../shared/paths.ts';
import { lineEnding } from '../shared/text.ts';

// Each of our lines ends in this comment. It marks the line as ours, and swallows a carriage return.
const MARK = ' # hookwright';
/** A line of ours. The launch line is known without the mark too. */
const OUR_LINE = /^(?:.* # hookwright|[ \t]*HOOKWRIGHT_HOOK=[\w-]+ \. \.\/\.hookwright\/git-hook)[ \t]*(?:\r?\n|$)/gm;
const OUR_BLOCK = new RegExp(`(?:${OUR_LINE.source})+`, 'gm');

/** Lines that only prepare the shell, such as loading nvm. Ours come after them, and before anything that may exit. */
const PREAMBLE = new RegExp(
  [
    /[ \t]*(?:#.*)?/,
    // Husky 4's helper lies in no "_" folder, and runs the whole hook.
    /(?:\.|source) .*(?:_\/husky|nvm|asdf)\.sh["']?/,
    /\[\[? -[sf] [^\]]*\]\]? *&& *(?:\\?\.|source) [^;&|\\]*/,
    /export \w+=(?:"[^"\n]*"|[^\s"';&|\\(]*)/,
    /nvm use[^;&|\\]*|eval "\$\((?:fnm env|mise activate)[^;&|\\]*\)"/,
  ]
    .map(({ source }) => `^(?:${source})[ \\t]*(?:#.*)?$`)
    .join('|'),
);
const SIMPLE_GIT_HOOKS_PRELUDE = /^[\s\S]*?\. "\$SIMPLE_GIT_HOOKS_RC"\r?\nfi\r?\n/;

export function marked(lines: string[]): string[] {
  return lines.map((line) => line + MARK);
}

/** The line that starts us from a script that is committed beside .hookwright. */
export function launchLine(hook: GitHook): string {
  return `HOOKWRIGHT_HOOK=${hook} . ./.hookwright/git-hook`;
}

/** The lines that start us from a script in git's own folder, which every branch and worktree shares. */
export function cloneLaunchLines(hook: GitHook, isLocal = false): string[] {
  if (isLocal) {
    return marked([
      `hookwright_home=$(git rev-parse --git-common-dir)/${LOCAL_FOLDER}`,
      `[ -f "$hookwright_home/git-hook" ] || echo "hookwright: the ${hook} checks could not run: $hookwright_home is gone." >&2`,
      `[ ! -f "$hookwright_home/git-hook" ] || HOOKWRIGHT_HOOK=${hook} . "$hookwright_home/git-hook"`,
    ]);
  }
  const missing = `hookwright: the ${hook} checks could not run: this checkout has no .hookwright folder.`;
  return marked([
    'hookwright_home=./.hookwright',
    '[ -f "$hookwright_home/git-hook" ] || hookwright_home=$(git rev-parse --git-common-dir)/../.hookwright',
    `[ -f "$hookwright_home/git-hook" ] || echo '${missing}' >&2`,
    `[ ! -f "$hookwright_home/git-hook" ] || HOOKWRIGHT_HOOK=${hook} . "$hookwright_home/git-hook"`,
  ]);
}

/** Ends a script that is wholly ours, and so keeps Git LFS from having its own: a branch without us uploads too. */
export function lfsFallback(hook: string): string[] {
  const objects =
    'CDPATH= cd "$(git rev-parse --git-common-dir)" && ls "$(git config lfs.storage || echo lfs)/objects" 2>/dev/null';
  const line = `[ -f "$hookwright_home/git-hook" ] || [ -z "$(${objects})" ] || git lfs pre-push "$@"`;
  return hook === 'pre-push' ? marked([line]) : [];
}

export function launchesUs(script: string, hook?: GitHook): boolean {
  const launches = script.matchAll(/^(?![ \t]*#).*HOOKWRIGHT_HOOK=([\w-]+) \. /gm);
  return [...launches].some(([, name]) => hook === undefined || name === hook);
}

export function isShellScript(script: string): boolean {
  if (script.includes('\0')) return false;
  return !script.startsWith('#!') || /^#!.*\b(?:ba|da|k|z|a)?sh\b/.test(script);
}

/** Puts our lines where every run of the script reaches them, and nowhere else. */
export function withOurLines(script: string, lines: string[]): string {
  const ending = lineEnding(script);
  const block = lines.map((line) => line + ending).join('');
  const theirs = withoutOurLines(script);
  const end = preambleEnd(theirs);
  // Comments and blank lines may come and go above our lines without making them unreachable.
  const present = script.indexOf(block);
  if (present !== -1 && present <= end.furthest && script.length === theirs.length + block.length) return script;
  const head = theirs.slice(0, end.best);
  return (head === '' || head.endsWith('\n') ? head : head + ending) + block + theirs.slice(end.best);
}

export function withoutOurLines(script: string): string {
  return script.replace(OUR_BLOCK, (block, at: number) => {
    const [above, below] = [script.slice(0, at), script.slice(at + block.length)].map((text) =>
      text.replace(/(?:^|[ \t])#.*/gm, '').trim(),
    );
    // The user may have wrapped our lines in a condition, and a shell allows no empty block.
    const isAlone =
      /(?:^|[\s;])(?:then|else|do|\{)$/.test(above ?? '') && /^(?:(?:fi|else|elif|done)\b|\})/.test(below ?? '');
    return isAlone ? `${/^[ \t]*/.exec(block)?.[0]}:${lineEnding(script)}` : '';
  });
}

/** Whether a script that simple-git-hooks generated has no command. */
export function isOnlyPrelude(script: string): boolean {
  return script.replace(SIMPLE_GIT_HOOKS_PRELUDE, '').trim() === '';
}

/** Whether nothing but the preamble runs before our lines. */
export function comesFirst(script: string): boolean {
  const at = script.search(OUR_LINE);
  return at !== -1 && launchesUs(script) && preambleEnd(script.slice(0, at)).furthest === at;
}

/** The project's own steps that come after our lines. */
export function stepsAfterUs(script: string): string {
  const last = [...script.matchAll(OUR_LINE)].at(-1);
  return script.slice(last ? last.index + last[0].length : 0);
}

/** Finds where the preamble ends: `best` is the place for our lines, `furthest` the last one that still works. */
function preambleEnd(script: string): { best: number; furthest: number } {
  let furthest = SIMPLE_GIT_HOOKS_PRELUDE.exec(script)?.[0].length ?? 0;
  let best = furthest;
  for (const line of script.slice(furthest).split(/(?<=\n)/)) {
    if (!PREAMBLE.test(line.trimEnd())) break;
    furthest += line.length;
    // A comment stays with the command that it is about.
    if (furthest === line.length ? /^#!|^[^#\s]/.test(line) : /^\s*[^#\s]/.test(line)) best = furthest;
  }
  return { best, furthest };
}
