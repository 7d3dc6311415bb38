import { join } from 'node:path';
import { type GitHook, readsStdin } from '../../config/git-hooks.ts';
import { LEFTHOOK_CONFIGS, LEFTHOOK_LOCAL_CONFIGS } from '../../project/manager-files.ts';
import { detectPackageManager } from '../../shared/package-manager.ts';
import { launchesUs } from '../../wiring/script-lines.ts';
import { generatorOf, scriptOf } from '../../wiring/shims.ts';
import { type ListEntry, readConfig, withListEntry, withoutListEntry } from '../edit/list.ts';
import { assertUniqueKeys } from '../edit/yaml.ts';
import type { Editor } from '../plan/types.ts';
import { hasGeneratedHooks, runsOnInstall } from './detection.ts';
import type { HookManager } from './types.ts';

const OWN_FILE = '.hookwright/lefthook.yml';
const OWN_FILE_HEADER = [
  '# Generated: "hookwright init" rewrites it.',
  '# Each job names a file of its own, or lefthook would skip it whenever it sees',
  '# no changed files, as in a push of a branch that is not checked out.',
  '---',
];

/** One line in the user's config, whatever its format; anchors, groups and their own jobs stay as they are. */
const ENTRY: ListEntry = {
  key: 'extends',
  item: OWN_FILE,
  isOurs: (item) => String(item).replace(/^\.\//, '') === OWN_FILE,
};

const editor: Editor = {
  id: 'lefthook',
  part: 'git',
  strip: (text, path) => withoutListEntry(path, text, ENTRY),
  isBlank: (text) => text.trim() === '',
};

/** A config with a job for each hook. `files` prints a file that the checkout has, and `start` starts our git-hook. */
export function jobsFile(hooks: GitHook[], files: string, start: string): string {
  return `${[...OWN_FILE_HEADER, ...hooks.flatMap((hook) => jobLines(hook, files, start))].join('\n')}\n`;
}

function jobLines(hook: GitHook, files: string, start: string): string[] {
  const args = hook === 'pre-commit' ? '' : ` '{1}' '{2}'${hook === 'pre-push' ? '' : " '{3}'"}`;
  return [
    `${hook}:`,
    '  commands:',
    '    hookwright:',
    `      files: ${files}`,
    `      run: ${start} --via lefthook ${hook}${args}`,
    ...(readsStdin(hook) ? ['      use_stdin: true'] : []),
  ];
}

export const lefthook: HookManager = {
  name: 'lefthook',
  editor,
  files: ({ place }) => [place],
  adoption: { npm: 'lefthook', place: 'lefthook.yml', activate: ['install'] },

  find(host) {
    const place = LEFTHOOK_CONFIGS.find(host.top.has);
    return place ? { name: 'lefthook', place, active: hasGeneratedHooks(host, 'lefthook') } : undefined;
  },

  cleanUp({ folders, hooksFolder, manifest }, { place }, read) {
    const config = readConfig(place, folders('').text(place) ?? '');
    const hasOtherSources =
      config.remotes ||
      LEFTHOOK_LOCAL_CONFIGS.some(folders('').has) ||
      [config.extends ?? []].flat().some((item) => !ENTRY.isOurs(item));
    const onlyOurs = (manifest?.git?.hooks.split(' ') ?? []).filter((hook) => !config[hook]);
    return onlyOurs.flatMap((hook) => {
      const path = join(hooksFolder.path, hook);
      const displaced = read(`${path}.old`);
      if (generatorOf(scriptOf(read(path))) !== 'lefthook') return [];
      if (launchesUs(scriptOf(displaced))) return [{ path, after: displaced }, { path: `${path}.old` }];
      return hasOtherSources || displaced ? [] : [{ path }];
    });
  },

  wire(project, { place }, wanted) {
    const add = (text: string): string => {
      const added = withListEntry(place, text, ENTRY, project.style);
      if (/\.ya?ml$/.test(place)) assertUniqueKeys(place, text);
      return added;
    };
    return {
      insertions: [{ path: place, editor, add }],
      hooks: wanted,
      ownFiles: { 'lefthook.yml': jobsFile(wanted, 'echo .hookwright/git-hook', 'sh {files}') },
      // pnpm and Bun do not run a dependency's install script unless told to.
      activatesItself: (folder) =>
        runsOnInstall(folder, /lefthook/) ||
        (folder.dependsOn('lefthook') && /^(?:npm|yarn)$/.test(detectPackageManager(folder.text)?.name ?? '')),
    };
  },
};
