import type { Site } from '../snapshot/site.ts';
import type { ToolRun } from '../snapshot/tool-run.ts';
import type { Failure, Finding } from '../tools/findings.ts';
import type { Pass, Role, Tool } from '../tools/types.ts';

/** A pass with its program: `args` is a whole command line. */
export interface Invocation extends Pass {
  input?: string;
  /** The JavaScript file that the program is, for a tool that the helper can keep loaded. */
  script?: string;
}

/** One tool, script or step in one folder. It names no site, so that it can run on the base commit too. */
export interface Job extends ToolRun {
  name: string;
  roles: Role[];
  /** Tells one way to run a tool from another whose command line is the same. */
  variant?: string;
  /** The programs that its scripts call. */
  programs?: string[];
  /** Undefined when it judges the whole folder. */
  files?: string[];
  /** The files that count for it when it judges the whole folder. */
  accepts?(path: string): boolean;
  /** What the user says that it sees. */
  place?: 'content' | 'checkout';
  /** Set for a command that the user wrote. A step may do anything, and so is never run just to try it. */
  written?: 'tool' | 'step';
  exclusive?: boolean;
  slow?: boolean;
  /** It starts at once, however busy the processors are. */
  parallel?: boolean;
  /** Where it writes as it runs, if its output is not to be collected. It reads from a terminal too. */
  live?: 'terminal' | 'stderr';
  /** It writes files, and so belongs in a snapshot. */
  emits?: boolean;
  /** It runs a compiler that builds on its earlier output. */
  builds?: boolean;
  /** It writes what other tools read, such as declarations, and so never runs beside them. */
  sharesOutput?: boolean;
  /** It may read such output. */
  readsOutput?: boolean;
  timeout?: number;
  fixReports?: boolean;
  /** Its fixer gets only the files that fail its check. */
  fixesOnlyFailing?: boolean;
  /** Names a formatter that only keeps formatted what is formatted. */
  formatter?: string;
  inspect?: Tool['inspect'];
  staysLoaded?: boolean;
  /** The name of its cache's folder, where that can serve every site. */
  sharedCache?: string;
  readsStdin?: Tool['readsStdin'];
  checks(site: Site): Invocation[] | Failure;
  fixes?(site: Site): Invocation[] | Failure;
}

export interface JobResult {
  job: Job;
  findings: Finding[];
  failure?: Failure;
  /** How long it ran. Not taken of a tool that the helper can keep loaded, as that says nothing of its next run. */
  ms?: number;
  /** The jobs whose output it may have read. */
  ranAfter?: Job[];
  /** It did not run, since it has passed on the same content. */
  passedBefore?: Pick<Outcome, 'oldDebt'>;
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
