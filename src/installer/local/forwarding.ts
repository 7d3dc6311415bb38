// Puts one person's hooks in front of a hooks folder that is not ours to write. The setting that does so is in a file
// which git's config includes last: Husky and its like set core.hooksPath at each install, and that then changes only
// where our scripts lead.
import { join, relative } from 'node:path';
import { GIT_HOOKS, type GitHook } from '../../config/git-hooks.ts';
import { localFolder } from '../../git/installation.ts';
import { unlessAbsent } from '../../shared/files.ts';
import { LOCAL_FOLDER } from '../../shared/paths.ts';
import { OTHER_HOOKS } from '../../wiring/hooks-folder.ts';
import { cloneLaunchLines } from '../../wiring/script-lines.ts';
import type { Project } from '../detect/types.ts';
import type { Draft } from '../plan/draft.ts';
import type { Change } from '../plan/types.ts';

const FOLDER = `${LOCAL_FOLDER}/hooks`;

/** As git's config names it, from the git folder. */
export const INCLUDED_CONFIG = `${FOLDER}/config`;

const FOLLOW_MOVE = [
  '# Worktrees know this folder by its full path, which a move of the repository outdates.',
  '{ read -r known; read -r known known known; } <"${0%/*}/worktree-config"',
  '[ -d "$known" ] || git config --file "${0%/*}/worktree-config" core.hooksPath "$(CDPATH= cd -- "${0%/*}" && pwd -P)"',
];

const FORWARD = [
  '# Goes on to the hook that git would call without us.',
  'theirs=$(git config --type=path --get-all core.hooksPath | {',
  '  last=$(git rev-parse --git-common-dir)/hooks',
  `  while IFS= read -r each; do [ "\${each%/${FOLDER}}" != "$each" ] || last=$each; done`,
  `  printf '%s\\n' "$last"`,
  '})/${0##*/}',
  '[ ! -x "$theirs" ] || exec "$theirs" "$@"',
];

const VITE_PLUS_FALLBACK = [
  '# Vite+ makes no "_" folder while ours is in front. Where an install would have, its script runs without one.',
  'script=${theirs%/_/*}/${0##*/}',
  'case :${VP_GIT_HOOKS-}:${VITE_GIT_HOOKS-}:${HUSKY-}: in *:0:*) exit 0 ;; esac',
  '[ ! -d node_modules ] || [ ! -f "$script" ] || PATH=$PWD/node_modules/.bin:$PATH exec sh -e "$script" "$@"',
];

/** What to do about Vite+, which sets itself up only while git has no other hooks folder. */
export const VITE_PLUS_ADVICE =
  'Vite+ cannot be activated behind your own hooks. Run "hookwright --remove", then "vp hooks enable", then "hookwright init --local".';

export function isLocalHooksPath(setting: string): boolean {
  return setting.endsWith(`/${FOLDER}`);
}

/** Makes git start these hooks of ours before the project's. With none, it takes the forwarding out. */
export function planForwarding(project: Project, draft: Draft, hooks: GitHook[]): Change[] {
  const { fs, checkout, includesLocalHooks = false } = project;
  const folder = join(checkout.commonDir, FOLDER);
  const forwards = hooks.length > 0;
  const texts = forwards ? { ...scripts(project, draft, hooks), ...configs(project, folder) } : {};
  const stale = (unlessAbsent(() => fs.readdirSync(folder)) ?? []).filter((name) => !(name in texts));
  draft.apply(
    stale.map((name) => ({ path: join(folder, name) })),
    { generated: true, pruneUpTo: localFolder(checkout) },
  );
  const written = Object.entries(texts).map(([name, text]) => ({
    path: join(folder, name),
    after: { content: Buffer.from(text), mode: text.startsWith('#!') ? 0o755 : 0o644 },
  }));
  draft.apply(written, { generated: true });
  if (forwards === includesLocalHooks) return [];
  return [{ kind: 'git-config', key: 'include.path', isList: true, [forwards ? 'after' : 'before']: INCLUDED_CONFIG }];
}

/** The project may gain a hook at any pull, so each has a script. Those that git calls very often wait until it does. */
function scripts({ hooksFolder, manager }: Project, draft: Draft, wanted: GitHook[]): Record<string, string> {
  const names = [...GIT_HOOKS, ...OTHER_HOOKS.filter((hook) => draft.read(join(hooksFolder.path, hook)))];
  const forward = [...FOLLOW_MOVE, ...FORWARD, ...(manager?.name === 'vite-plus' ? VITE_PLUS_FALLBACK : [])];
  const script = (hook: GitHook): string =>
    ['#!/bin/sh', ...(wanted.includes(hook) ? cloneLaunchLines(hook, true) : []), ...forward, ''].join('\n');
  return Object.fromEntries(names.map((hook) => [hook, script(hook as GitHook)]));
}

/** The main checkout names the folder by a relative path, which holds when the repository moves. A worktree cannot. */
function configs({ checkout }: Project, folder: string): Record<string, string> {
  const setting = (path: string): string => `[core]\n\thooksPath = ${configValue(path.replaceAll('\\', '/'))}\n`;
  const inMain = checkout.gitDir === checkout.commonDir ? relative(checkout.root, folder) : folder;
  return {
    config: `${setting(inMain)}[includeIf "gitdir:worktrees/*"]\n\tpath = worktree-config\n`,
    'worktree-config': setting(folder),
  };
}

/** As git itself writes it. */
function configValue(value: string): string {
  const quoted = JSON.stringify(value);
  return /[#;]/.test(value) ? quoted : quoted.slice(1, -1);
}
