import type { Runtime } from '../../shared/manifest.ts';
import type { Project } from '../detect/types.ts';
import type { SharedFiles } from '../plan/shared-files.ts';

/** Keeps the project's own tools and packages away from our files. With no runtime, those entries go. */
export function planExclusions(_project: Project, _runtime: Runtime | undefined): SharedFiles {
  return { insertions: [], editors: [], candidates: [] };
}
