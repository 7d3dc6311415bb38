import { join } from 'node:path';
import { GIT_HOOKS, type GitHook, readsStdin } from '../../config/git-hooks.ts';
import { LEFTHOOK_CONFIGS, LEFTHOOK_LOCAL_CONFIGS } from '../../project/manager-files.ts';
import { detectPackageManager } from '../../shared/package-manager.ts';
import { LOCAL_FOLDER } from '../../shared/paths.ts';
import { launchesUs } from '../../wiring/script-lines.ts';
import { generatorOf, scriptOf, scriptState } from '../../wiring/shims.ts';
import type { Project } from '../detect/types.ts';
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

const SKIP_LFS = ['# The pre-push job uploads for Git LFS. lefthook would go on after a failure.', 'skip_lfs: true'];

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

/** What `assert_lefthook_installed` adds to the scripts that lefthook writes. */
const ASSERTION = /(?<=echo "Can't find lefthook in PATH"\n)(?: *echo ".*"\n)+ *exit 1\n/;

/** A config with a job for each hook. `files` prints a file that the checkout has, and `start` starts our git-hook. */
export function jobsFile(project: Project, hooks: GitHook[], files: string, start: string): string {
  const { git } = project.loadedConfig.config;
  const asks = (hook: GitHook): boolean => git[hook]?.some(({ interactive }) => interactive) ?? false;
  const lines = [
    ...OWN_FILE_HEADER,
    'assert_lefthook_installed: true',
    // Git LFS keeps lockable files read-only from hooks that lefthook would then skip too.
    ...(/\slockable\b/.test(project.folders('').text('.gitattributes') ?? '') ? [] : SKIP_LFS),
    ...hooks.flatMap((hook) => jobLines(hook, files, start, asks(hook))),
  ];
  return `${lines.join('\n')}\n`;
}

function jobLines(hook: GitHook, files: string, start: string, isInteractive: boolean): string[] {
  const args = hook === 'pre-commit' ? '' : ` '{1}' '{2}'${hook === 'pre-push' ? '' : " '{3}'"}`;
  const when = (condition: boolean, ...lines: string[]): string[] => (condition ? lines : []);
  return [
    `${hook}:`,
    // "interactive" would replace git's input. This too keeps lefthook's spinner off the question.
    ...when(isInteractive && readsStdin(hook), '  follow: true'),
    '  commands:',
    '    hookwright:',
    `      files: ${files}`,
    `      run: ${start} --via lefthook ${hook}${args}`,
    ...when(readsStdin(hook), '      use_stdin: true'),
    ...when(isInteractive && !readsStdin(hook), '      interactive: true'),
    ...when(isInteractive, '      env:', '        HOOKWRIGHT_TERMINAL: "1"'),
  ];
}

/** The user's own configs. They are not complete if some lie where we cannot read them. */
function userConfigs({ folders }: Project, place: string): { configs: Record<string, unknown>[]; isComplete: boolean } {
  const { has, text } = folders('');
  const read = (file: string): Record<string, unknown> => readConfig(file, text(file) ?? '');
  const first = [place, ...LEFTHOOK_LOCAL_CONFIGS.filter(has)].map(read);
  const named = first
    .flatMap((config) => [config.extends ?? []].flat().map(String))
    .filter((file) => !ENTRY.isOurs(file) && !file.includes(`/${LOCAL_FOLDER}/`));
  const extended = named.filter((file) => text(file) !== undefined).map(read);
  const configs = [...first, ...extended];
  const leadsFurther = extended.some((config) => config.extends) || configs.some((config) => config.remotes);
  return { configs, isComplete: extended.length === named.length && !leadsFurther };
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

  cleanUp(project, { place }, read) {
    const { configs, isComplete } = userConfigs(project, place);
    const isSet = (key: string): boolean => configs.some((config) => config[key]);
    const ours = project.manifest?.git?.hooks.split(' ') ?? [];
    return GIT_HOOKS.flatMap((hook) => {
      const path = join(project.hooksFolder.path, hook);
      const [current, displaced] = [read(path), read(`${path}.old`)];
      if (generatorOf(scriptOf(current)) !== 'lefthook') return [];
      if (ours.includes(hook) && !isSet(hook)) {
        if (launchesUs(scriptOf(displaced))) return [{ path, after: displaced }, { path: `${path}.old` }];
        if (isComplete && !displaced) return [{ path }];
      }
      if (isSet('assert_lefthook_installed')) return [];
      return [{ path, after: scriptState(scriptOf(current).replace(ASSERTION, ''), current?.mode) }];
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
      ownFiles: { 'lefthook.yml': jobsFile(project, wanted, 'echo .hookwright/git-hook', 'sh {files}') },
      // pnpm and Bun do not run a dependency's install script unless told to.
      activatesItself: (folder) =>
        runsOnInstall(folder, /lefthook/) ||
        (folder.dependsOn('lefthook') && /^(?:npm|yarn)$/.test(detectPackageManager(folder.text)?.name ?? '')),
    };
  },
};
