// Follows a command through scripts, tasks and wrappers to the programs that do the work.

import { nameOf } from '../../shared/paths.ts';
import { UNKNOWN } from '../../shell/unknown.ts';
import { sourceOf } from './documents.ts';
import type { Call, Frame, Launch, TaskRunner } from './frame.ts';
import { throughLintStaged } from './hook-managers/lint-staged.ts';
import { throughPreCommit } from './hook-managers/pre-commit.ts';
import { walkShell } from './shell.ts';
import { just } from './tasks/just.ts';
import { make } from './tasks/make.ts';
import { monorepo } from './tasks/monorepo.ts';
import { nox } from './tasks/nox.ts';
import { packageScripts } from './tasks/package-scripts.ts';
import { pythonTasks } from './tasks/python-tasks.ts';
import { taskfile } from './tasks/taskfile.ts';
import { tox } from './tasks/tox.ts';
import { isToolProgram } from './tool-call.ts';
import { scriptFile, unwrap } from './wrappers.ts';

export const TASK_RUNNERS: TaskRunner[] = [packageScripts, monorepo, make, just, taskfile, tox, nox, pythonTasks];

/** A call on the way, and what it starts. Undefined for one that we follow no further. */
export interface Followed {
  call: Call;
  launches?: Launch[];
}

const MAX_DEPTH = 24;
const MAX_CALLS = 5000;

/** Every call that a launch comes down to, in order. */
export function follow(start: Launch, outer: Frame): Followed[] {
  const followed: Followed[] = [];
  const visit = (
    { run, errexit = false, packageScript: _, ...own }: Launch,
    above: Frame,
    text: string,
    callers: string[],
  ): void => {
    const frame = { ...above, ...own };
    const take = (words: string[], at: Frame, written: string): void => {
      const key = [at.folder, ...words].join('\0');
      if (words.length === 0 || callers.includes(key) || callers.length > MAX_DEPTH || followed.length > MAX_CALLS)
        return;
      const call = toCall(words, at, written);
      const launches = launchesOf(call);
      followed.push({ call, launches });
      for (const launch of launches ?? []) visit(launch, at, written, [...callers, key]);
    };
    if (typeof run === 'string') walkShell(run, frame, errexit, take);
    else take(run, frame, text);
  };
  visit(start, outer, '', []);
  return followed;
}

function toCall([path = '', ...args]: string[], frame: Frame, text: string): Call {
  const program = nameOf(path.slice(path.lastIndexOf(UNKNOWN) + 1)).replace(/@[^@]*$|\.(?:exe|cmd)$/, '') || path;
  return { ...frame, program, path, args, source: sourceOf(frame.folders, frame.written, text) };
}

function launchesOf(call: Call): Launch[] | undefined {
  // An installed program is not read, even if it is a script.
  const isInstalled = isToolProgram(call.program) && /(?:^|\/)\.?bin\//.test(call.path);
  const resolvers = [...TASK_RUNNERS.map(({ launches }) => launches), throughLintStaged, throughPreCommit, unwrap];
  for (const resolver of isInstalled ? resolvers : [scriptFile, ...resolvers]) {
    const launches = resolver(call);
    if (launches) return launches;
  }
  return undefined;
}
