import { isDeepStrictEqual } from 'node:util';
import { PRE_COMMIT_CONFIGS } from '../../project/manager-files.ts';
import { isRecord } from '../../shared/collections.ts';
import type { JsonStyle } from '../edit/json.ts';
import { type ListEntry, readConfig, withListEntry, withoutListEntry } from '../edit/list.ts';
import { removeFromYamlList } from '../edit/yaml.ts';
import type { Editor } from '../plan/types.ts';
import { hasGeneratedHooks } from './detection.ts';
import type { HookManager } from './types.ts';

const HOOKS = ['pre-commit', 'pre-push'] as const;

const OUR_HOOKS = HOOKS.map((hook) => ({
  id: `hookwright-${hook}`,
  name: 'hookwright',
  entry: `sh .hookwright/git-hook --via pre-commit ${hook}`,
  language: 'system',
  stages: [hook],
  pass_filenames: false,
  always_run: true,
  verbose: true,
}));

const ENTRY: ListEntry = {
  key: 'repos',
  required: true,
  item: { repo: 'local', hooks: OUR_HOOKS },
  isOurs: (repo) => hooksOf(repo).length > 0 && hooksOf(repo).every(isOurHook),
};

function hooksOf(repo: unknown): unknown[] {
  return isRecord(repo) && Array.isArray(repo.hooks) ? repo.hooks : [];
}

function isOurHook(hook: unknown): boolean {
  return isRecord(hook) && /^hookwright-pre-(?:commit|push)$/.test(String(hook.id));
}

function reposOf(path: string, text: string): unknown[] {
  return [readConfig(path, text).repos ?? []].flat();
}

/**
 * Takes our hooks out of a block that also holds the user's. Our block is the last, so a hook that the user appends to
 * the file lands in it.
 */
function withoutSharedHooks(path: string, text: string): string {
  const isShared = (repo: unknown): boolean => !ENTRY.isOurs(repo) && hooksOf(repo).some(isOurHook);
  const shared = reposOf(path, text).flatMap((repo, at) => (isShared(repo) ? at : []));
  if (shared.length === 0 || !/\.ya?ml$/.test(path)) return text;
  return shared.reduce((current, at) => removeFromYamlList(current, 'hooks', isOurHook, true, ['repos', at]), text);
}

function withOurHooks(path: string, text: string, style: JsonStyle): string {
  const present = reposOf(path, text).flatMap(hooksOf).filter(isOurHook);
  return isDeepStrictEqual(present, OUR_HOOKS)
    ? text
    : withListEntry(path, withoutSharedHooks(path, text), ENTRY, style);
}

const editor: Editor = {
  id: 'pre-commit',
  part: 'git',
  strip: (text, path) => withoutListEntry(path, withoutSharedHooks(path, text), ENTRY),
  isBlank: () => false,
};

/** pre-commit, and prek, which reads the same config. */
export const preCommit: HookManager = {
  name: 'pre-commit',
  editor,
  files: ({ place }) => [place],

  find(host) {
    const place = PRE_COMMIT_CONFIGS.find(host.top.has);
    // A folder of the project's own hooks is the place for ours, whatever runs beside it.
    const isInConfig = host.preCommitInConfig === true && host.hooksFolder.kind !== 'project';
    const active = isInConfig || hasGeneratedHooks(host, 'pre-commit');
    return place ? { name: 'pre-commit', place, active } : undefined;
  },

  wire: (project, { place }) => ({
    insertions: [{ path: place, editor, add: (text) => withOurHooks(place, text, project.style) }],
    hooks: [...HOOKS],
  }),
};
