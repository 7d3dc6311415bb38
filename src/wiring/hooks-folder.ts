import { basename, dirname, join, resolve } from 'node:path';
import { GIT_HOOKS, type GitHook } from '../config/git-hooks.ts';
import type { Checkout } from '../git/checkout.ts';
import { askGit, nulSeparated } from '../git/git.ts';
import { type FileEdit, type FileState, isExecutable, isSameState } from '../shared/file-state.ts';
import { pathWithin } from '../shared/files.ts';
import type { Manifest } from '../shared/manifest.ts';
import { shellWord } from '../shared/text.ts';
import { cloneLaunchLines, launchesUs, lfsFallback } from './script-lines.ts';
import { generatorOf, type ReadState, scriptOf, wireCloneHook } from './shims.ts';

/** The folder that git takes hooks from in this clone. */
export interface HooksFolder {
  path: string;
  /**
   * `local`: inside the git folder. `project`: among the project's files. `outside`: shared with other repositories,
   * so not ours to write. `forwarding`: our own folder, which stands in for an outside one.
   */
  kind: 'local' | 'project' | 'outside' | 'forwarding';
  /** For `project`, its path in the repository. */
  relative?: string;
  /** For `outside`, the value in this repository's own config, which removal puts back. */
  localSetting?: string;
}

/** Git's other hooks, which a forwarding folder has to pass on too. */
export const OTHER_HOOKS = ['reference-transaction', 'post-index-change', 'sendemail-validate', 'push-to-checkout'];

const MAX_LINKS = 20;

export function forwardingFolder({ commonDir }: Checkout): string {
  return join(commonDir, 'hookwright-hooks');
}

/** The folder that git takes hooks from, or would without the settings that `isLeftOut` picks. */
export async function currentHooksFolder(
  checkout: Checkout,
  isLeftOut: (setting: string) => boolean = () => false,
): Promise<HooksFolder> {
  const settings = await askGit(checkout, ['config', '-z', '--type=path', '--get-all', 'core.hooksPath']);
  const setting = nulSeparated(settings ?? '').findLast((each) => !isLeftOut(each));
  const folder = hooksFolderFor(checkout, setting);
  return folder.kind === 'outside'
    ? { ...folder, localSetting: await askGit(checkout, ['config', '--local', 'core.hooksPath']) }
    : folder;
}

export function hooksFolderFor(checkout: Checkout, hooksPath: string | undefined): HooksFolder {
  const path = hooksPath === undefined ? join(checkout.commonDir, 'hooks') : resolve(checkout.root, hooksPath || '/');
  if (path === forwardingFolder(checkout)) return { path, kind: 'forwarding' };
  if (pathWithin(checkout.commonDir, path) !== undefined) return { path, kind: 'local' };
  const relative = pathWithin(checkout.root, path) ?? (checkout.mainRoot && pathWithin(checkout.mainRoot, path));
  return relative ? { path, kind: 'project', relative } : { path, kind: 'outside' };
}

/** Makes git reach us in this clone, for each hook that no committed file takes care of. */
export function wireClone(
  read: ReadState,
  checkout: Checkout,
  folder: HooksFolder,
  hooks: GitHook[],
  git: Manifest['git'],
): FileEdit[] {
  if (folder.kind === 'project') return [];
  if (folder.kind === 'local') {
    const committed = git?.hooks.split(' ') ?? [];
    return hooks.flatMap((hook) =>
      wireCloneHook(
        read,
        folder.path,
        hook,
        cloneLaunchLines(hook, git?.local),
        committed.includes(hook) ? git?.manager : undefined,
      ),
    );
  }
  return git?.local ? [] : wireForwardingFolder(read, checkout, folder, hooks);
}

/** Fills our own hooks folder with scripts that run us, and then the hooks of the folder outside the repository. */
function wireForwardingFolder(read: ReadState, checkout: Checkout, folder: HooksFolder, hooks: GitHook[]): FileEdit[] {
  const ours = forwardingFolder(checkout);
  // The setting names our folder by its full path, which is out of date once the repository has moved.
  const wasOurs = basename(folder.path) === basename(ours);
  const outside = wasOurs ? (read(join(ours, 'forwards-to'))?.content?.toString() ?? '') : folder.path;
  const isThere = (hook: string): boolean => read(join(outside, hook)) !== undefined;
  const names = [...GIT_HOOKS, ...OTHER_HOOKS].filter((hook) => hooks.includes(hook as GitHook) || isThere(hook));
  const files = names.map((hook): [string, string] => [hook, forwardingScript(outside, hook, hooks)]);
  if (folder.localSetting !== undefined && !wasOurs) files.push(['local-setting', folder.localSetting]);
  return [...files, ['forwards-to', outside] as const]
    .map(([name, text]) => ({
      path: join(ours, name),
      before: read(join(ours, name)),
      after: { content: Buffer.from(text), mode: 0o755 },
    }))
    .filter(({ before, after }) => !isSameState(before, after));
}

function forwardingScript(outside: string, hook: string, wanted: GitHook[]): string {
  const theirs = shellWord(join(outside, hook));
  const launch = wanted.includes(hook as GitHook) ? cloneLaunchLines(hook as GitHook) : [];
  const lfs = launch.length > 0 ? lfsFallback(hook) : [];
  return ['#!/bin/sh', ...launch, `[ ! -x ${theirs} ] || exec ${theirs} "$@"`, ...lfs, ''].join('\n');
}

export function readThroughLinks(read: ReadState, path: string, hops = 0): FileState | undefined {
  const state = read(path);
  if (state?.link === undefined) return state;
  return hops < MAX_LINKS ? readThroughLinks(read, resolve(dirname(path), state.link), hops + 1) : undefined;
}

/** Whether git's call of this hook arrives at us, as far as reading the scripts can tell. */
export function isReached(read: ReadState, folder: HooksFolder, hook: GitHook, git: Manifest['git']): boolean {
  const entry = readThroughLinks(read, join(folder.path, hook));
  if (!isExecutable(entry)) return false;
  const script = scriptOf(entry);
  // The older Husky layout fails on this helper before it gets to us.
  if (script.includes('/_/husky.sh') && !read(join(folder.path, '_', 'husky.sh'))) return false;
  const launches = (path: string): boolean => launchesUs(scriptOf(readThroughLinks(read, path)), hook);
  if (launchesUs(script, hook)) return true;
  // Git LFS, for one, overwrites the script that would call Husky's runner.
  if (basename(folder.path) === '_') return script.includes('/h"') && launches(join(dirname(folder.path), hook));
  const generator = generatorOf(script);
  if (generator === 'pre-commit' && launches(join(folder.path, `${hook}.legacy`))) return true;
  return (
    generator !== undefined &&
    generator !== 'simple-git-hooks' &&
    generator === git?.manager &&
    git.hooks.split(' ').includes(hook)
  );
}
