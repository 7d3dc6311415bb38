import type { Config } from '../config/schema/config.ts';
import type { Checkout } from '../git/checkout.ts';
import type { Folders } from '../project/folders.ts';
import type { Environment } from '../shared/process.ts';
import type { Diagnostic, Pass, Role, Tool } from '../tools/types.ts';
import type { Usage } from '../usage/types.ts';

/** A diagnostic whose `file` is relative to the repository, or '' when it names none. */
export interface Finding extends Diagnostic {
  tool: string;
  /** The word of source text that it points at, which outlasts reformatting and moved lines. */
  anchor?: string;
}

/** A check that gave no verdict. It is never a pass. */
export interface Failure {
  tool: string;
  cause: string;
  wayOut: string;
  output?: string;
}

/** A folder with the content to check: the checkout itself, or a snapshot of one tree. */
export interface Site {
  checkout: Checkout;
  config: Config;
  dir: string;
  folders: Folders;
  usage: Usage;
  cacheDir: string;
  /** Virtual environments, and the folders that tools use in their place here. */
  standIns: Map<string, string>;
  /** Variables for the tools that run here. */
  env?: Environment;
  /** In a snapshot: does the work with the line ends that git stores for the files, if they differ. */
  asStored?<Result>(files: string[], work: () => Promise<Result>): Promise<Result | undefined>;
}

/** A pass with its program: `args` is a whole command line. */
export interface Invocation extends Pass {
  input?: string;
}

/** One tool, script or step in one folder. It names no site, so that it can run on the base commit too. */
export interface Job {
  name: string;
  roles: Role[];
  folder: string;
  /** Undefined when it judges the whole folder. */
  files?: string[];
  standalone?: boolean;
  exclusive?: boolean;
  emits?: boolean;
  timeout?: number;
  fixReports?: boolean;
  /** Its fixer gets only the files that fail its check. */
  sparesPassing?: boolean;
  /** Names a formatter that only keeps formatted what is formatted. */
  formatter?: string;
  inspect?: Tool['inspect'];
  checks(site: Site): Invocation[] | Failure;
  fixes?(site: Site): Invocation[] | Failure;
}

export interface JobResult {
  job: Job;
  findings: Finding[];
  failure?: Failure;
}

export interface Outcome {
  findings: Finding[];
  failures: Failure[];
  /** Names of the checks that gave a verdict. */
  ran: string[];
  /** Errors that the base has too. */
  oldDebt: number;
  /** Files that fixers changed. */
  fixed: string[];
  /** What was skipped or left out, and why. */
  notes: string[];
}
