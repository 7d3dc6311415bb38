import type { GitHook } from '../../config/git-hooks.ts';
import { shellWord } from '../../shared/text.ts';
import { launchLines } from './script-folder.ts';

/**
 * The launch lines, plus a post-checkout line that copies the generated `_` folder into a new worktree. Husky and Vite+
 * run through that ignored folder, and without it git runs no hook and says nothing. `git worktree add` calls the
 * post-checkout hook of the checkout that it was started in.
 */
export function linesWithWorktreeRepair(place: string, hooks: GitHook[]): Map<GitHook, string[]> {
  const [folder, generated] = [shellWord(place), shellWord(`${place}/_`)];
  const repair = `[ -d ${generated} ] || [ ! -d ${folder} ] || cp -R "$(dirname -- "$0")/_" ${generated}`;
  const lines = launchLines(hooks);
  return lines.set('post-checkout', [repair, ...(lines.get('post-checkout') ?? [])]);
}
