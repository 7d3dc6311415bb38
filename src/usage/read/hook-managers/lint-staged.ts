import type { Folder } from '../../../project/folders.ts';
import { isRecord } from '../../../shared/collections.ts';
import { inFolder, nameOf, parentOf } from '../../../shared/paths.ts';
import { globPattern } from '../../../shared/picomatch.ts';
import { hasFlag, valuesOf } from '../../../tools/flags.ts';
import { positionIn, readDocument, strings } from '../documents.ts';
import { filterOf } from '../filters.ts';
import { type Call, type Frame, GIVEN_FILES, type Launch, resolvePath } from '../frame.ts';

interface StagedTask {
  glob: string;
  line: string;
  /** A function builds it, and may do more than we can see. */
  isComputed?: boolean;
}

const CODE = ['js', 'mjs', 'cjs', 'ts', 'mts'];
const CONFIGS = [
  'package.json',
  ...['', '.json', '.yaml', '.yml'].map((ending) => `.lintstagedrc${ending}`),
  ...CODE.flatMap((ending) => [`lint-staged.config.${ending}`, `.lintstagedrc.${ending}`]),
  'vite.config.ts',
];
const TOKEN = /\/\/.*|\/\*[\s\S]*?\*\/|=>|(?:'([^'\n]*)'|"([^"\n]*)"|`((?:\$\{(?:`[^`]*`|[^}])*\}|[^`])*)`)(\s*:)?/g;

/** The tasks of lint-staged, nano-staged or `vp staged` that a folder configures. */
export function stagedLaunches({ folders, folder }: Frame, configs = CONFIGS): Launch[] {
  for (const name of configs) {
    const tasks = tasksIn(folders(folder), name);
    const text = folders(folder).text(name) ?? '';
    if (tasks.length === 0) continue;
    return tasks.map(({ glob, line, isComputed }) => {
      const pattern = globPattern(
        glob.includes('/') ? glob.replace(/^\.\//, '') : glob.replace(/^(!(?!\())?/, '$1**/'),
      );
      const written = positionIn(
        inFolder(folder, name),
        text,
        name === 'package.json' ? ['-staged": {', glob] : [glob],
      );
      return {
        run: line,
        folder,
        written,
        staged: true,
        triggers: [filterOf(folder, [pattern])],
        ...(isComputed && { certain: false }),
      };
    });
  }
  return [];
}

export function throughLintStaged(call: Call): Launch[] | undefined {
  const { program, args } = call;
  if (!/^(?:lint|nano)-staged$/.test(program) && !(program === 'vp' && args[0] === 'staged')) return undefined;
  const [config] = valuesOf(args, '-c', '--config').map((word) => resolvePath(call.folder, word) ?? '');
  const launches = config
    ? stagedLaunches({ ...call, folder: parentOf(config) }, [nameOf(config)])
    : stagedLaunches(call);
  // With a named config, tasks run where lint-staged was started.
  const moved = launches.map(({ triggers, ...launch }) => {
    return { ...launch, folder: call.folder, triggers: triggers?.map((each) => ({ ...each, base: call.folder })) };
  });
  return hasFlag(args, '--cwd', '--diff') ? moved.map((launch) => ({ ...launch, certain: false })) : moved;
}

function tasksIn(folder: Folder, name: string): StagedTask[] {
  const text = folder.text(name);
  if (text === undefined) return [];
  if (name.startsWith('vite.')) return tasksInCode(/\bstaged\s*:\s*\{([\s\S]*?)\n\s*\}/.exec(text)?.[1] ?? '');
  if (/\.[cm]?[jt]s$/.test(name)) return tasksInCode(text);
  const { data } = readDocument(folder, name);
  const config = name === 'package.json' ? (data['lint-staged'] ?? data['nano-staged']) : data;
  return Object.entries(isRecord(config) ? config : {}).flatMap(([glob, tasks]) =>
    strings([tasks].flat(2)).map((task) => ({ glob, line: `${task} ${GIVEN_FILES}` })),
  );
}

/** Takes the strings that follow a glob for its tasks, since a config in code is never run. */
function tasksInCode(code: string): StagedTask[] {
  const tasks: StagedTask[] = [];
  let glob: string | undefined;
  let isComputed = false;
  for (const [token, single, double, template, colon] of code.matchAll(TOKEN)) {
    const text = single ?? double ?? template;
    if (token === '=>') isComputed = true;
    if (text === undefined) continue;
    if (colon) [glob, isComputed] = [text, false];
    else if (glob && /^[\w.]/.test(text)) {
      const line = isComputed ? text.replace(/\$\{(?:`[^`]*`|[^}])*\}/g, GIVEN_FILES) : `${text} ${GIVEN_FILES}`;
      tasks.push({ glob, line, isComputed });
    }
  }
  return tasks;
}
