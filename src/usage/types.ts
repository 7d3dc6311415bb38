import type { Config } from '../config/schema/config.ts';
import type { Folders } from '../project/folders.ts';
import type { ScriptRole } from '../project/scripts.ts';
import type { ConfiguredTool } from '../tools/configured.ts';
import type { HookSource } from '../tools/hook-environments.ts';
import type { Role } from '../tools/types.ts';

export interface Source {
  file: string;
  line: number;
}

/** Who runs a command: CI, a git hook, people as a usual check such as `lint`, or people now and then. */
export type Enforcement = 'ci' | 'hook' | 'task' | 'side';

/** Matches the files under `base` by their path from there. */
export interface FileFilter {
  base: string;
  pattern: string;
}

/** Where a command of the project's own comes from. */
export interface Provenance {
  source: Source;
  enforcement: Enforcement;
  /** The folder to which it applies: that of the file in which its chain of calls begins. */
  origin: string;
}

/** One way in which the project runs a tool. */
export interface ToolUse extends Provenance {
  tool: string;
  roles: Role[];
  /** Where it runs. */
  folder: string;
  flags: string[];
  env: Record<string, string>;
  /** Its operands, relative to `folder`. */
  paths: string[];
  /** The deepest folder that holds all that it checks. */
  target: string;
  /** A file that it covers matches all of these. */
  scope: FileFilter[];
  /** A hook runs it only when a changed file matches all of these. */
  triggers: FileFilter[];
  /** A hook gives it the changed files. */
  takesFiles?: boolean;
  /** It reports on formatting, and does not repair it. */
  checksFormat?: boolean;
  /** Our passes only come close to its call, as `rustfmt` does to `cargo fmt`. */
  asWritten?: boolean;
  /** The project goes on when it fails. */
  advisory?: boolean;
  /** It is a part of the build. */
  builds?: boolean;
  /** The project runs it with another toolchain than the one at hand. */
  otherToolchain?: boolean;
  /** The package script of `origin` that it is a part of. */
  script?: ScriptRole;
  /** Commands that generate the types which it needs. */
  generators?: string[][];
  /** The pre-commit hook whose environment holds the program. */
  hookSource?: HookSource;
  /** Starts the program where it is not installed in the usual places. */
  launcher?: string[];
  /** How a person runs it, such as "make lint". */
  startedBy?: string;
}

/** A check of the project's that we do not run. */
export interface Gap extends Provenance {
  command: string;
  /** The known tool whose arguments could not be read. */
  tool?: string;
  /** That tool does another job here than its roles say. */
  isOtherJob?: boolean;
  /** It is a formatter, so no other may take its place. */
  formats?: boolean;
}

/** A part of a package script that can run by itself. */
export interface ScriptStep {
  /** Shell source, adjusted to report all errors and repair none. */
  line: string;
  uses: ToolUse[];
  /** It is one call of one tool, which the tool's definition can make in its place. */
  isPlain: boolean;
  /** It runs a program that we do not know. */
  isOpaque: boolean;
  /** Those programs, and where they run. */
  unknownCalls: { program: string; folder: string }[];
  /** It runs a build or generates types, or has that done first. */
  builds: boolean;
  /** All that it calls, each as it is written. */
  programs: string[];
  /** The tasks that it asks turbo for. */
  turboTasks: string[];
  fanOut?: FanOut;
  /** Narrows its fan-out: to what these files affect, or by these members. */
  only?: { changed: string[] } | { skipped: string[] };
}

/** A command that runs a check in every package of a workspace. */
export interface FanOut {
  runner: 'turbo' | 'nx' | 'pnpm' | 'npm' | 'yarn' | 'bun';
  /** The shell source on either side of the place for filters. */
  before: string;
  after: string;
  /** The runner's words, as they are written. */
  words: string[];
}

/** The `lint` or `typecheck` script of a package. It runs whole. */
export interface CheckScript {
  role: ScriptRole;
  name: string;
  folder: string;
  source: Source;
  steps: ScriptStep[];
}

/** What the files in one folder say about how the project checks itself. */
export interface FolderUsage {
  uses: ToolUse[];
  gaps: Gap[];
  scripts: CheckScript[];
}

export type Usage = (folder: string) => FolderUsage;

/** All that it takes to choose the checks for one version of a project. */
export interface ChoiceContext {
  folders: Folders;
  usage: Usage;
  config: Config;
  isInstalled(check: Check): boolean;
  note(text: string): void;
}

/** A tool as we run it. */
export interface Check {
  tool: ConfiguredTool;
  roles: Role[];
  folder: string;
  flags: string[];
  /** The project's command that it follows. Without one, the tool runs on its own defaults. */
  use?: ToolUse;
  /** The project's commands for this tool, any of which may tell where its program is. */
  providers: ToolUse[];
}

/** Where the project's own steps for a hook are: a manager's config, or the text of a script. */
export type OwnSteps = { manager: 'lefthook' | 'pre-commit' } | { script: string };

/** A check that the project's own hook runs, so that we do not run it again. */
export interface Delegation extends Pick<ToolUse, 'roles' | 'scope' | 'triggers'> {
  /** A tool's name, or the role of a package script. */
  check: string;
  fileKey?: string;
  projectKey?: string;
  /** Files that differ on disk from what is being judged. "/" stands for the project as a whole. */
  except?: Set<string>;
}
