import { basename, dirname, join, resolve } from 'node:path';
import { pathWithin, realPath } from '../shared/files.ts';
import { plainPath } from '../shared/windows-paths.ts';
import { type Checkout, findCheckout } from './checkout.ts';

export interface ProjectFile {
  /** The worktree that holds the file, which need not be the one that the agent is in. */
  checkout: Checkout;
  path: string;
  absolute: string;
}

/** Finds the checkout that holds a path, which need not exist yet. Undefined when it lies outside the project. */
export function projectFile(project: Checkout, cwd: string, given: string): ProjectFile | undefined {
  const resolved = (path: string): string =>
    realPath(path) ?? (dirname(path) === path ? path : join(resolved(dirname(path)), basename(path)));
  const absolute = resolved(resolve(cwd, plainPath(given, cwd)));
  const checkout = findCheckout(dirname(absolute));
  const path = checkout?.commonDir === project.commonDir ? pathWithin(checkout.root, absolute) : undefined;
  return checkout && path && !path.startsWith('.git/') ? { checkout, path, absolute } : undefined;
}
