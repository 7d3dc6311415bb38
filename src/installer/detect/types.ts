import type { LoadedConfig } from '../../config/parse.ts';
import type { Checkout } from '../../git/checkout.ts';
import type { Folders } from '../../project/folders.ts';
import type { TurboConfig } from '../../project/turbo.ts';
import type { ReadOnlyFs } from '../../shared/file-state.ts';
import type { Manifest } from '../../shared/manifest.ts';
import type { PackageManager, PythonManager } from '../../shared/package-manager.ts';
import type { Located } from '../../tools/locate.ts';
import type { Program } from '../../tools/types.ts';
import type { FileCheck } from '../../usage/file-checks.ts';
import type { LocatedCheck } from '../../usage/program.ts';
import type { ProjectReader } from '../../usage/read/frame.ts';
import type { Check, CheckScript, Gap } from '../../usage/types.ts';
import type { HooksFolder } from '../../wiring/hooks-folder.ts';
import type { JsonStyle } from '../edit/json.ts';

/** All that detection may look at. Tests give it a file system in memory. */
export interface Host {
  fs: ReadOnlyFs;
  checkout: Checkout;
  home: string;
  /** The installation to work on is one person's, in the git folder. */
  local: boolean;
  /** Where the project has git take hooks from. A local installation may stand in front of it. */
  hooksFolder: HooksFolder;
  /** Git's config leads to the hooks of a local installation. */
  includesLocalHooks?: boolean;
  /** Where Vite+ was told to keep its hooks. */
  vitePlusFolder?: string;
  /** This clone holds content of Git LFS. */
  hasLfsObjects?: boolean;
  /** Git calls pre-commit or prek from its config, with no script. */
  preCommitInConfig?: boolean;
  /** The files that git tracks or would track. */
  files: string[];
  /** Only those that it tracks. Known for a local installation, which must leave them alone. */
  tracked?: ReadonlySet<string>;
  locate(program: Program, folder: string): Located | undefined;
  locateCheck(check: Check): LocatedCheck | undefined;
  hookManifest: ProjectReader['hookManifest'];
  /** Text as the given formatter would write it, or undefined when it cannot say. */
  format(check: DetectedCheck, path: string, text: string): Promise<string | undefined>;
}

export interface DetectedCheck extends Check, Pick<FileCheck, 'demand'> {
  /** Undefined when it is not installed. */
  located?: LocatedCheck;
  required: boolean;
}

export interface DetectedChecks {
  checks: DetectedCheck[];
  /** Those that run only where they happen to be installed, whether they are here or not. */
  optional: DetectedCheck[];
  scripts: CheckScript[];
  gaps: Gap[];
  /** One file of each kind in each folder. */
  sources: string[];
}

export interface FoundManager {
  name: string;
  /** Its config file, or the folder of its scripts. */
  place: string;
  /** Git calls it in this clone. */
  active: boolean;
}

export interface Project extends Host {
  folders: Folders;
  packageManager?: PackageManager;
  pythonManager?: PythonManager;
  workspaces: string[];
  detectedChecks: DetectedChecks;
  /** The outermost check of each tool. */
  tools: DetectedCheck[];
  /** The project's own lint and typecheck scripts. */
  scripts: string[];
  turbo: TurboConfig[];
  /** The manager that gets our entries; undefined when git's own hooks folder is used. */
  manager?: FoundManager;
  /** Every manager that is configured, that one included. */
  managers: FoundManager[];
  /** For JSON files that we create. */
  style: JsonStyle;
  /** What the installed files follow. Committed ones must not depend on personal settings. */
  loadedConfig: LoadedConfig;
  /** What the hooks run with in this clone. */
  effectiveConfig: LoadedConfig;
  /** Where our files are, as a path from the top of the checkout. */
  ownFolder: string;
  manifest?: Manifest;
  /** As it was read, to notice a run that has written it since. */
  manifestText?: string;
  warnings: string[];
}
