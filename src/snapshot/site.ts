import { join } from 'node:path';
import type { Config } from '../config/schema/config.ts';
import type { Checkout } from '../git/checkout.ts';
import type { Folders } from '../project/folders.ts';
import { filesOnDisk, foldersOf } from '../project/folders.ts';
import type { Environment } from '../shared/process.ts';
import type { Output } from '../tools/types.ts';
import type { WarmRequest } from '../warm/types.ts';

/** The user's own copies of the staged files, for a tool that sees only the checkout. */
export interface UserCopies {
  files: string[];
  /** The copies that have been written, with what the snapshot held for each then. */
  written: Map<string, Buffer>;
  /** Whether a hook manager has set unstaged edits aside, and will put them back from a patch. */
  mayHideEdits(): boolean;
  /** Whether the copy holds nothing that is not staged, so that it may be written. */
  isFullyStaged(file: string): boolean;
  /** Gives the copy the fixes so far. False if it was saved meanwhile. */
  send(file: string): boolean;
  /** Takes what a fixer made of the copy into the snapshot. */
  fetch(file: string): void;
}

/** A folder with the content to check: the checkout itself, or a snapshot of one tree. */
export interface Site {
  checkout: Checkout;
  config: Config;
  dir: string;
  folders: Folders;
  cacheDir: string;
  /** For each virtual environment with an editable install, the mirror that tools use in its place here. */
  venvMirrors: Map<string, string>;
  /** Variables for the tools that run here. */
  env?: Environment;
  /** A folder of programs that are found before all others. */
  firstOnPath?: string;
  /** Ends the tools that run here, when their answer is no longer wanted. */
  signal?: AbortSignal;
  /** After an edit: runs a tool where it is kept loaded. Undefined when the plain one has to run. */
  runWarm?(request: WarmRequest): Promise<Output | undefined>;
  /** In a snapshot: the tree that it holds. */
  tree?: string;
  /** In a snapshot whose fixes reach the user's files. */
  userCopies?: UserCopies;
  /** In a snapshot: runs a build on top of the output of the last one with this name. */
  withEarlierBuild?<Result>(
    name: string,
    build: () => Promise<Result>,
    isComplete: (result: Result) => boolean,
  ): Promise<Result>;
}

export function siteAt(checkout: Checkout, config: Config, dir: string, cacheDir: string): Site {
  return { checkout, config, dir, cacheDir, folders: foldersOf(filesOnDisk(dir)), venvMirrors: new Map() };
}

export function checkoutSite(checkout: Checkout, config: Config): Site {
  return siteAt(checkout, config, checkout.root, join(checkout.stateDir, 'cache'));
}

/** A folder for copies of the user's files that are needed for a moment. */
export function scratchFolder({ cacheDir }: Pick<Site, 'cacheDir'>): string {
  return join(cacheDir, 'scratch');
}
