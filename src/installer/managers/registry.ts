import { hooksPath } from './hooks-path.ts';
import { husky } from './husky.ts';
import { lefthook } from './lefthook.ts';
import { preCommit } from './pre-commit.ts';
import { simpleGitHooks } from './simple-git-hooks.ts';
import type { HookManager } from './types.ts';
import { vitePlus } from './vite-plus.ts';

/** Where several are configured and git calls none, the earlier one is used. */
export const MANAGERS: HookManager[] = [vitePlus, husky, lefthook, preCommit, simpleGitHooks, hooksPath];

export function managerNamed(name: string | undefined): HookManager | undefined {
  return MANAGERS.find((manager) => manager.name === name);
}
