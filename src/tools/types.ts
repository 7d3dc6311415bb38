import type { Folder } from '../project/folders.ts';
import type { Environment } from '../shared/process.ts';

export type Role = 'format' | 'lint' | 'typecheck';

/** A problem as a tool reports it. */
export interface Diagnostic {
  /** Absolute, or relative to the folder that the tool ran in. */
  file: string;
  line?: number;
  column?: number;
  rule: string;
  severity: 'error' | 'warning';
  message: string;
  /** It stops the tool from looking further, so it may hide new errors and never counts as old debt. */
  masksOthers?: boolean;
  /** An import, variable or parameter that nothing uses yet. The next edit usually does. */
  unused?: boolean;
  /** The tool says that it can repair this. */
  fixable?: boolean;
  /** A warning that counts as an error because the tool failed with no error to show. */
  promoted?: boolean;
}

export interface Output {
  code: number;
  stdout: string;
  stderr: string;
}

/** One run of a tool. */
export interface Pass {
  /** Another program than the tool's own. */
  bin?: string;
  /** FILES stands for the files. */
  args: string[];
  /** The project's flags as this pass takes them. They go before FILES, or last. By default, all of the request's. */
  flags?: string[];
  /** Throws when the output is not what the tool prints. */
  read(output: Output): Diagnostic[];
  /** Tells from the output that something has to be done before the tool can give a verdict. */
  obstacle?(output: Output): Obstacle | undefined;
  /** Tells from the output that it failed only because there was nothing to check. */
  hadNothingToCheck?(output: Output): boolean;
  /** Exit codes that come with a readable result. 0 and 1 by default. */
  codes?: number[];
  env?: Environment;
  /** Spells a file's name for a tool that would read it as a pattern. */
  escapePath?(file: string): string;
  /** Asked once the passes before it have run. */
  isNeeded?(): boolean;
  /** Narrows the files to some, each named as the tool is given it. Asked once the passes before it have run. */
  acceptsFile?(file: string): boolean;
  /** Tells reports that are known to be false. */
  isFalseReport?(diagnostic: Diagnostic): boolean;
}

export interface Obstacle {
  /** Completes "it …". */
  cause: string;
  remedy: string;
}

export const FILES = '{files}';

export interface Request {
  roles: Role[];
  /** The flags of the project's command, each option with its value, then those of hookwright.yml. */
  flags: string[];
  /** The paths that the project's command names. Undefined where no command runs it. */
  paths?: string[];
  /** The folder that it runs in. */
  folder: Folder;
  /** That folder and those above it, nearest first. */
  above: Folder[];
  /** The names of the other tools that handle the same files. */
  beside: string[];
  /** The installed version, where its package states one. */
  version?: string;
  /** A folder for the tool's cache, so that none lands in the project. */
  cacheDir: string;
  /** Whether fixes may remove what is unused. */
  unused: boolean;
  /** Whether to apply the fixes that the tool calls unsafe too. */
  unsafe: boolean;
}

export interface Program {
  bin: string;
  npm?: string;
  /** The platform's binary under node_modules, which spares a second Node start. */
  native?: string;
  pypi?: string;
  gem?: string;
  /** How to get it, for a program that neither registry has. */
  install?: string;
}

/** A file name, or a shared file and the section that must be in it. */
export type Marker = string | { file: string; holds: RegExp };

/** One file, and the config folder of each tool that handles it. */
export interface FileTools {
  file: string;
  folder: Folder;
  others: ReadonlyMap<string, Folder>;
}

/**
 * A way to start a tool: the roles that it has then, the flags that say the same to our passes, and the paths that it
 * checks when it is given none. `asWritten` marks a call that our passes can only come close to.
 */
export type CallForm = Role[] | { roles: Role[]; flags?: string[]; paths?: string[]; asWritten?: boolean };

/** How to read the tool's command line. Options are listed with spaces between them; a final "=" takes a value. */
export interface CommandLine {
  /** By their leading words, such as "ruff check". By default, the program's name with all of the tool's roles. */
  calls?: Record<string, CallForm>;
  /** Options that are carried over although their value may look like a path to check. Unlisted ones are carried too. */
  keeps?: string;
  /** Options that can only add findings. A run with them stands for one without. */
  tightens?: string;
  /** Options that our passes decide: output, caches, and whether to write. */
  drops?: string;
  /** Options with which it checks nothing, besides --help, --version and --watch. */
  checksNothing?: string;
  /** Options with which it checks something that our passes cannot. */
  unsupported?: string;
  /** Options with which it does another job than its roles say. */
  otherJobs?: string;
  /** Options with which a CI step calls it to build. */
  builds?: string;
  /** Options that name the project to check, as a folder or a file in it. */
  target?: string;
  /** Options that switch one of its roles off. */
  without?: Record<string, Role>;
  /** A whole-project tool whose operands are the files and folders to check. */
  takesFiles?: boolean;
}

export type FileMatcher = Pick<RegExp, 'test'>;

export interface Tool {
  name: string;
  roles: Role[];
  commandLine?: CommandLine;
  /** Whether its flags or config make any warning fail it. Otherwise its exit code tells. */
  failsOnWarnings?(request: Pick<Request, 'flags' | 'above'>): boolean;
  files: FileMatcher;
  /** Files that show that a folder uses it. Depending on its package shows it too. */
  markers: Marker[];
  /** It cannot do without a config, so depending on its package shows nothing. */
  configOnly?: boolean;
  /** Picks the folder to run in from those above a file, where that is not the one with the config. */
  runsIn?(above: Folder[], configured: Folder): Folder | undefined;
  /** Its config also serves other tools, so it takes a dependency to show that this one is in use. */
  needs?: 'dependency';
  /** For a tool that lints and formats: whether its config sets it up as a linter alone. */
  onlyLints?(folder: Folder): boolean;
  /** Tools that do the same job, and do not run where this one does. */
  replaces?: string[];
  /** The roles that it leaves to another tool for this file. */
  leavesRoles?(company: FileTools): Role[];
  /** It formats only a part of a file, so it runs before the file's formatter and does not compete with it. */
  partial?: boolean;
  /** Globs that its config or flags exclude, for a tool that would check such a file when it is named. */
  excludes?(folder: Folder, flags: string[]): string[];
  program: Program;
  /** It judges a whole project at once, whichever files changed. */
  wholeProject?: boolean;
  /** It looks for one kind of fault, so it neither stands in for a linter nor gives way to one. */
  supplementary?: boolean;
  /** It takes too long to run after each edit. */
  slow?: boolean;
  /** The first version that the helper can keep loaded between edits. */
  staysLoadedFrom?: string;
  /** The words that take the place of a file, to check text from stdin as if it were that file. */
  readsStdin?(path: string): string[];
  /** Its cache holds in any copy of the project, and knows a file by its size and the second in which it was written. */
  sharesCache?: boolean;
  /** Two runs in one folder disturb each other. */
  exclusive?: boolean;
  /** It reads only the files it is given and its config, so it needs no generated files. */
  standalone?: boolean;
  /** Whether a run leaves build output behind, and so belongs in a snapshot. `flags` are those of the project's command. */
  emits?(folder: Folder, flags?: string[]): boolean;
  check(request: Request): Pass[];
  /** For a check that is built in, and starts no program. */
  inspect?(file: string, text: string): Diagnostic[];
  fix?(request: Request): Pass[];
  /** The fix passes report all that remains, so no check has to follow. */
  fixReports?: boolean;
  /** The arguments that format text from stdin as if it were this file. `init` uses it on what it writes. */
  formatsStdin?(path: string): string[];
}
