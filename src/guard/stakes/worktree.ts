import { basename } from 'node:path';
import { parseOptions } from '../../shell/options.ts';
import { isKnown, startsUnknown } from '../../shell/unknown.ts';
import type { Call } from '../commands/analysis.ts';
import type { GitCommand } from '../commands/git.ts';
import { absolutePath } from '../commands/shell-path.ts';
import { realFile } from '../disk-spelling.ts';
import { isWithin } from '../paths.ts';
import { Repository } from './repository.ts';

/**
 * Whether `git worktree remove --force` names a worktree with nothing uncommitted, and no commit that only its HEAD
 * holds. Its ignored files are judged as for any deletion.
 */
export function removesCleanWorktree({ args, cwd }: GitCommand, { analysis, context }: Call): boolean {
  const [, name = ''] = parseOptions(args, '').operands;
  const path = absolutePath(name, cwd);
  const worktree = Repository.at(path, context);
  if (
    !worktree ||
    worktree.checkout.root !== realFile(path, cwd, context) ||
    basename(worktree.checkout.gitDir) === '.git'
  ) {
    return false;
  }
  const isUntouched =
    [...analysis.writes.files.keys()].every(
      (written) => !startsUnknown(written) && !isWithin(path, written, context),
    ) && analysis.steps.git.every((git) => isKnown(git.cwd) && !isWithin(path, git.cwd, context));
  const isClean = (): boolean => worktree.status([])?.every(({ code }) => code === '!!') === true;
  const isOnRef = (): boolean =>
    worktree.ask('rev-list', '-1', 'HEAD', '--not', '--branches', '--remotes', '--tags') === '';
  return isUntouched && isClean() && isOnRef();
}
