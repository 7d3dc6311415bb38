export const MANIFEST_VERSION = 1;

export const RUNTIMES = ['package', 'vendored'] as const;

/** Where the hooks' code lives: in the installed package, or in the repository. */
export type Runtime = (typeof RUNTIMES)[number];

/** Replaces `length` characters at `at`. */
export interface Splice {
  at: number;
  length: number;
  text: string;
}

/** What it takes, besides taking our entries out, to give one of the user's files its bytes back. */
export interface FileRecord {
  /** The kinds of entries that we put in, separated by spaces. */
  editors: string;
  /** There was no such file. */
  created?: true;
  /** The outermost folder that was made for it. */
  createdFolder?: string;
  /** Turborepo: by `section/task`, the `cache` value that we replaced, as it was written; null for none. */
  cache?: Record<string, string | null>;
  /** White space and empty containers that differ once our entries are out. Applied only to text with this digest. */
  layout?: { digest: string; splices: Splice[] };
}

/** Lists of short items are stored as one string, because formatters disagree on how to wrap them. */
export interface Manifest {
  version: typeof MANIFEST_VERSION;
  /** The version of hookwright that wrote our files. */
  program: string;
  /** Absent for `vendored`. */
  runtime?: 'package';
  /** The package managers, workspaces, tools, scripts and turbo configs at that time. */
  detected: Record<string, string>;
  /** Present when the git hooks are installed. `hooks` are those wired into committed files, separated by spaces. */
  git?: {
    manager: string;
    hooks: string;
    /** `--manager` set it up, and for `package` also added it to the project. */
    adopted?: 'package' | 'setup';
    /** The hooks start the scripts of an installation for one person. */
    local?: true;
  };
  /** One key for each installed agent. */
  agents?: Record<string, Record<string, unknown>>;
  /** The digest of the hookwright.yml that we wrote, to tell whether the user has changed it. */
  starterConfig?: string;
  /** The names of our files in .hookwright, separated by spaces. */
  scripts: string;
  /** A line for each vendored script, as `sha256sum --tag` prints it. */
  digests?: string[];
  /** One for each file of the user's that has entries of ours. As stored, it may also have `exclusions`. */
  files: Record<string, FileRecord>;
}
