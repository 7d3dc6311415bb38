import { queryGit } from '../../git/query.ts';
import type { Elsewhere } from '../../shell/launch.ts';
import { parseScript, type SyntaxNode } from '../../shell/syntax.ts';
import type { GuardContext, GuardVerdict } from '../types.ts';
import { type GuardFinding, quoted } from '../verdict.ts';
import { FileWrites } from '../writes/file-writes.ts';
import type { Scope } from './scope.ts';
import { Steps } from './steps.ts';

export const MAX_COMMAND_LENGTH = 250_000;
/** The parser rescans for each substitution or here-document that is still open. */
const MAX_OPENERS = 5000;
const MAX_DEPTH = 150;
/** Loops, functions and variables can multiply a short command, so all work is counted, roughly in characters. */
const MAX_WORK = 3_000_000;
const WORK_PER_STEP = 30;
const WORK_PER_PATH_CHARACTER = 10;
const WORK_PER_GIT_CALL = 100_000;

export class LimitReached extends Error {}

/** A command's standard input. */
export interface Input {
  text: string;
  /** Secrets that flow in. A command that does not print them, such as `wc`, empties this list. */
  exposures: GuardFinding[];
}

/** Where a piece of syntax runs. */
export interface Frame {
  analysis: Analysis;
  scope: Scope;
  input: Input;
}

/** One program about to start, with its words expanded. */
export interface Call extends Frame {
  /** Its bare name: `rm` for `/bin/rm`. */
  program: string;
  args: string[];
  cwd: string;
  context: GuardContext;
}

/** The parts of the Bash reader that the reader of another shell works with. Each gives what would be printed. */
export interface Engine {
  runProgram(argv: string[], frame: Frame): string;
  redirectOutput(target: string, appends: boolean, frame: Frame, run: () => string): string;
}

/** Follows a node and gives what it would print. */
type Walker = (node: SyntaxNode, frame: Frame) => string;

/** What has been learned about one command line, and how much work that took. */
export class Analysis {
  readonly context: GuardContext;
  readonly findings: GuardFinding[] = [];
  /** Those on databases and hosted data. A team's own rule for the same command goes before them. */
  readonly dataFindings: GuardFinding[] = [];
  readonly customVerdicts: GuardVerdict[] = [];
  /** Secrets that will be printed, unless a later part of the line keeps them from the output. */
  readonly exposures: GuardFinding[] = [];
  /** Text that the line writes to files, by absolute path, in case it goes on to run one. */
  readonly writtenFiles = new Map<string, string>();
  readonly writes: FileWrites;
  readonly steps = new Steps();
  /** Set for a command in a container or on another machine, where only the rules on data apply. */
  readonly elsewhere: Elsewhere | undefined;
  /** False for as long as all that the line runs is known to write no file. */
  mayWrite = false;
  /** A file of secrets that the line has loaded into its variables. */
  loadedSecrets: GuardFinding | undefined;
  /** The branch that the line has switched to. */
  branch: string | undefined;
  private readonly walker: Walker;
  private depth = 0;
  private work = 0;
  private guesses = 0;

  constructor(context: GuardContext, walker: Walker, elsewhere?: Elsewhere, outer?: FileWrites) {
    this.elsewhere = elsewhere;
    this.writes = new FileWrites(outer);
    this.context = context;
    this.walker = walker;
  }

  /** Adds to the work done, and stops the analysis once that is over the limit. */
  countWork(characters: number): void {
    this.work += WORK_PER_STEP + characters;
    if (this.work > MAX_WORK) throw new LimitReached('it expands to too much');
  }

  /** Counts the work for a path. It costs more than other text, as each folder in it is looked up on disk. */
  countPathWork(path: string, cwd: string): void {
    this.countWork((path.length + cwd.length) * WORK_PER_PATH_CHARACTER);
  }

  nested<Result>(run: () => Result): Result {
    this.countWork(0);
    if (++this.depth > MAX_DEPTH) throw new LimitReached('it is nested too deeply');
    const result = run();
    this.depth--;
    return result;
  }

  walk(node: SyntaxNode, frame: Frame): string {
    return this.nested(() => this.walker(node, frame));
  }

  /** Counts the work of parsing a script. */
  countSource(source: string): void {
    if (source.length > MAX_COMMAND_LENGTH) throw new LimitReached('it is too long');
    this.countWork(source.length);
  }

  walkText(source: string, frame: Frame): string {
    this.countSource(source);
    if (source.split(/<<|[$<>]\(/).length > MAX_OPENERS) {
      throw new LimitReached('it has too many substitutions or here-documents');
    }
    return this.walk(parseScript(source), frame);
  }

  /** Follows what may be no command at all, so it is no fault if it does not parse. */
  followGuess(run: () => void): void {
    this.guesses++;
    run();
    this.guesses--;
  }

  /** Follows a command that runs elsewhere. What it does to files there says nothing about those here. */
  followElsewhere(place: Elsewhere, run: (there: Analysis) => void): void {
    const there = new Analysis(this.context, this.walker, place, this.writes);
    there.depth = this.depth;
    there.work = this.work;
    run(there);
    this.work = there.work;
    this.dataFindings.push(...there.dataFindings);
    this.customVerdicts.push(...there.customVerdicts);
  }

  /** Runs a step and takes out the secrets that it would print, for the caller to pass on or drop. */
  captureExposures<Result>(run: () => Result): [Result, GuardFinding[]] {
    const earlier = this.exposures.length;
    const result = run();
    return [result, this.exposures.splice(earlier)];
  }

  queryGit(args: string[]): string | undefined {
    this.countWork(WORK_PER_GIT_CALL);
    return queryGit(args, this.context.root);
  }

  reportSyntaxError(message: string): void {
    if (this.guesses === 0) this.reportUnreadable(`it does not parse (${quoted(message)})`);
  }

  reportUnreadable(cause: string): void {
    this.mayWrite = true;
    const reason = `The command could not be checked: ${cause}. Write it as shorter, plain commands.`;
    this.findings.push({ rule: 'unreadable-command', reason });
  }
}
