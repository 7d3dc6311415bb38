import { join } from 'node:path';
import type { Config } from '../config/schema/config.ts';
import type { Checkout } from '../git/checkout.ts';
import type { Folders } from '../project/folders.ts';
import { filesOnDisk, foldersOf } from '../project/folders.ts';
import type { Environment } from '../shared/process.ts';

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
  /** In a snapshot: does the work with the line ends that git stores for the files, if they differ. */
  withStoredLineEnds?<Result>(files: string[], work: () => Promise<Result>): Promise<Result | undefined>;
}

export function siteAt(checkout: Checkout, config: Config, dir: string, cacheDir: string): Site {
  return { checkout, config, dir, cacheDir, folders: foldersOf(filesOnDisk(dir)), venvMirrors: new Map() };
}

export function checkoutSite(checkout: Checkout, config: Config): Site {
  return siteAt(checkout, config, checkout.root, join(checkout.stateDir, 'cache'));
}
