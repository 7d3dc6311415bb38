import type { GitHook } from '../../config/git-hooks.ts';
import type { Folder } from '../../project/folders.ts';
import type { FileEdit } from '../../shared/file-state.ts';
import type { ReadState } from '../../wiring/shims.ts';
import type { FoundManager, Host, Project } from '../detect/types.ts';
import type { Editor, Insertion } from '../plan/types.ts';

export interface Wiring {
  insertions: Insertion[];
  /** The hooks that those insertions serve. The rest are wired in each clone. */
  hooks: GitHook[];
  /** Files for .hookwright, by name. */
  ownFiles?: Record<string, string>;
  /** Whether the ordinary install in this folder already activates the manager. */
  activatesItself?(folder: Folder): boolean;
}

export interface HookManager {
  name: string;
  /** How our entries come out of its files again. */
  editor: Editor;
  find(host: Host & { top: Folder }): FoundManager | undefined;
  wire(project: Project, found: FoundManager, hooks: GitHook[]): Wiring;
  /** The files that may hold our entries, for when no manifest tells. */
  files(found: FoundManager): string[];
  /** Undoes what the manager did in git's hooks folder only because of our entries. */
  cleanUp?(project: Project, found: FoundManager, read: ReadState): FileEdit[];
  /** Present for a manager that `--manager` can bring in. */
  adoption?: Adoption;
}

export interface Adoption {
  npm: string;
  /** Where its config or its scripts will be. */
  place: string;
  /** The arguments that make it activate itself. */
  activate: string[];
}
