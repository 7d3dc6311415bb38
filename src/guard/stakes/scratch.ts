// A scratch repository lies in the temp folder, and shares nothing with the project.

import { resolve } from 'node:path';
import { findCheckout } from '../../git/checkout.ts';
import { isOnWindows } from '../../shared/windows-paths.ts';
import { parseOptions } from '../../shell/options.ts';
import { isKnown } from '../../shell/unknown.ts';
import { PUSH_OPTIONS } from '../command-rules/git-history.ts';
import type { Call } from '../commands/analysis.ts';
import type { GitCommand } from '../commands/git.ts';
import { absolutePath } from '../commands/shell-path.ts';
import { isScratchPath } from '../commands/temp-folders.ts';
import { realFile } from '../disk-spelling.ts';
import { entryAt, isWithin } from '../paths.ts';
import { Repository } from './repository.ts';

export function runsInScratch(folder: string, call: Call): boolean {
  const { analysis, context, scope } = call;
  // After a `cd` that fails, the command runs in the project.
  if (scope.cwdDoubt && (isWithin(scope.cwd, folder, context) || isWithin(folder, scope.cwd, context))) return false;
  if (!isScratchPath(folder, context) || !isKnown(folder.replace(madeByMktemp(folder, call), ''))) return false;
  const isPlainClone = entryAt(resolve(context.root, '.git'))?.isDirectory();
  // The line may have made it a way into another repository.
  const leadsElsewhere =
    analysis.steps
      .transfers()
      .some(({ kind, path }) => isWithin(path, folder, context) && (kind !== 'copy' || !isPlainClone)) ||
    analysis.steps.git.some((git) => git.subcommand === 'worktree' && !isScratchPath(git.cwd, context));
  if (leadsElsewhere) return false;
  const checkout = findCheckout(realFile(folder, context.root, context));
  return !checkout || [checkout.root, checkout.commonDir].every((path) => isScratchPath(path, context));
}

/** The part of the path that mktemp has chosen, which is all that may be unknown in it. */
function madeByMktemp(folder: string, { analysis }: Call): string {
  return [...analysis.steps.folders].find((made) => /[\\/]tmp\.[^/]$/.test(made) && isWithin(made, folder)) ?? '';
}

/** A scratch clone can still push to the real remote. */
export function pushesToScratch(git: GitCommand, call: Call): boolean {
  const options = parseOptions(git.args, PUSH_OPTIONS);
  const [remote = options.value('repo') ?? 'origin'] = options.operands;
  const isPath = /^[./\\]|^file:/.test(remote) || isDrivePath(remote, git.cwd);
  const urls = isPath ? [remote] : [...urlsGivenInLine(call), ...urlsOnDisk(remote, git, call)];
  const isScratch = (url: string): boolean =>
    (isDrivePath(url, git.cwd) || !/^[^/]*:/.test(url.replace(/^file:\/\//, ''))) &&
    runsInScratch(absolutePath(url.replace(/^file:\/\//, ''), git.cwd), call);
  return urls.length > 0 && urls.every(isScratch);
}

/** Elsewhere, git takes `c:/x` for a folder on the host `c`. */
function isDrivePath(url: string, cwd: string): boolean {
  return isOnWindows(cwd) && /^[a-z]:/i.test(url);
}

function urlsOnDisk(remote: string, { cwd }: GitCommand, { context }: Call): string[] {
  return Repository.at(cwd, context)?.lines('remote', 'get-url', '--push', '--all', '--', remote) ?? [];
}

function urlsGivenInLine({ analysis }: Call): string[] {
  return analysis.steps.git.flatMap(({ subcommand, args, cwd }) => {
    const { operands } = parseOptions(args, 'branch|b= depth= origin|o=');
    const url = subcommand === 'clone' ? operands[0] : subcommand === 'remote' ? operands[2] : undefined;
    return url === undefined ? [] : url.includes(':') ? url : absolutePath(url, cwd);
  });
}
