import { type ChildProcess, type SpawnOptions, spawn } from 'node:child_process';
import { type Environment, WINDOWS } from './environment.ts';
import { errorCode, errorMessage } from './errors.ts';
import { endProcessTree, TREE_TAG } from './process-tree.ts';
import { spawnOnWindows } from './windows.ts';

export type { Environment };

export interface RunOptions {
  cwd: string;
  env: Environment;
  input?: string | Buffer;
  timeoutSeconds?: number;
  /** Ends it, or keeps it from starting. */
  signal?: AbortSignal;
  /** Runs in a session of its own, so that a signal to our process group lets it finish. */
  shielded?: boolean;
  /** Whatever it started and left running is ended when it exits. */
  endsDescendants?: boolean;
  /** Takes stdout piece by piece instead of collecting it. */
  onOutput?: (piece: Buffer) => void;
  /** A descriptor that it writes to directly. Without `input`, it reads from there too. */
  attachedTo?: number;
}

export interface RunResult {
  /** Null when the program did not start or was ended; `fault` then says why. */
  code: number | null;
  fault?: string;
  stdout: Buffer;
  stderr: string;
}

const LINGER_MS = 1000;
const MAX_OUTPUT_BYTES = 400 * 1024 * 1024;
let started = 0;

/** The fault of a program that `stopProgramsOn` ended, or kept from starting. */
export const STOPPED = 'was stopped';
const running = new Set<(reason: string) => void>();
let stopping: AbortController | undefined;

/** While `work` runs, an abort ends every running program, and no other starts after it. */
export async function stopProgramsOn<Result>(stop: AbortController, work: () => Promise<Result>): Promise<Result> {
  const stopAll = (): void => {
    for (const abort of running) abort(STOPPED);
  };
  stopping = stop;
  stop.signal.addEventListener('abort', stopAll);
  try {
    return await work();
  } finally {
    stop.signal.removeEventListener('abort', stopAll);
    stopping = undefined;
  }
}

/** Runs a program to its end. It stays in our process group, so Ctrl-C and a kill of the group reach it. */
export async function run(command: string[], options: RunOptions): Promise<RunResult> {
  if (stopping?.signal.aborted || options.signal?.aborted) return notRun(STOPPED);
  const tag = `${process.pid}.${started++}.`;
  let child: ChildProcess;
  try {
    child = start(command, tag, options);
  } catch (error) {
    // Node throws some causes, and reports others as an event.
    return notRun(startFault(error));
  }
  return watch(child, tag, options);
}

function notRun(fault: string): RunResult {
  return { code: null, fault, stdout: Buffer.alloc(0), stderr: '' };
}

function startFault(error: unknown): string {
  return errorCode(error) === 'ENOENT'
    ? 'was not found'
    : `could not start (${errorCode(error) ?? errorMessage(error)})`;
}

/** Starts a program by its name or path, on any system. It may throw. */
export function startProgram(
  [program = '', ...args]: string[],
  options: SpawnOptions & Pick<RunOptions, 'cwd' | 'env'>,
): ChildProcess {
  return (WINDOWS ? spawnOnWindows : spawn)(program, args, { ...options, windowsHide: true });
}

function start(
  command: string[],
  tag: string,
  { cwd, env, input, attachedTo, shielded = false }: RunOptions,
): ChildProcess {
  const child = startProgram(command, {
    cwd,
    env: shielded ? env : { ...env, [TREE_TAG]: tag },
    detached: shielded && !WINDOWS,
    stdio: [input === undefined ? (attachedTo ?? 'ignore') : 'pipe', attachedTo ?? 'pipe', attachedTo ?? 'pipe'],
  });
  // A program may exit without reading its input.
  child.stdin?.on('error', () => {}).end(input);
  return child;
}

/** Waits for the program's end, and ends it when it takes too long, prints too much or is stopped. */
function watch(child: ChildProcess, tag: string, options: RunOptions): Promise<RunResult> {
  const { timeoutSeconds, endsDescendants } = options;
  const timers: NodeJS.Timeout[] = [];
  let fault: string | undefined;
  const abort = (reason: string): void => {
    fault ??= reason;
    endProcessTree(tag, child.pid);
  };
  const output = collectOutput(child, options, () => fault || abort('printed more than 400 MB'));
  const stop = (): void => abort(STOPPED);
  running.add(abort);
  options.signal?.addEventListener('abort', stop);
  if (timeoutSeconds) timers.push(setTimeout(abort, timeoutSeconds * 1000, `timed out after ${timeoutSeconds} s`));

  return new Promise((resolve) => {
    const finish = (): void => {
      for (const timer of timers) clearTimeout(timer);
      running.delete(abort);
      options.signal?.removeEventListener('abort', stop);
      resolve({ code: fault ? null : child.exitCode, fault, ...output.close() });
    };
    child.on('close', finish);
    child.on('error', (error) => {
      fault = startFault(error);
      finish();
    });
    child.on('exit', (_, signal) => {
      // Ctrl-C may end a program before our own handler hears of it.
      if (signal === 'SIGINT') stopping?.abort();
      if (signal) fault ??= `was ended by ${signal}`;
      if (endsDescendants) endProcessTree(tag);
      // A daemon that the program left behind may hold the pipes open for ever.
      timers.push(setTimeout(() => setImmediate(finish), LINGER_MS));
    });
  });
}

/** Gathers what the program prints. `close` stops listening, and gives it. */
function collectOutput(
  child: ChildProcess,
  { onOutput }: RunOptions,
  onOverflow: () => void,
): { close(): Pick<RunResult, 'stdout' | 'stderr'> } {
  const stdout: Buffer[] = [];
  const stderr: Buffer[] = [];
  let size = 0;
  const keepIn = (pieces: Buffer[]) => (piece: Buffer) => {
    size += piece.length;
    if (size <= MAX_OUTPUT_BYTES) pieces.push(piece);
    else onOverflow();
  };
  child.stdout?.on('data', onOutput ?? keepIn(stdout));
  child.stderr?.on('data', keepIn(stderr));
  return {
    close() {
      child.stdout?.destroy();
      child.stderr?.destroy();
      return { stdout: Buffer.concat(stdout), stderr: Buffer.concat(stderr).toString() };
    },
  };
}

/** Splits a list so that each command line stays under the system's limit. */
export function inBatches(words: string[], windows = WINDOWS): string[][] {
  // cmd.exe, which starts a batch file, takes 8,191 characters, and needs eight for each percent sign.
  const limit = windows ? 6000 : 100_000;
  const batches: string[][] = [];
  let size = limit;
  for (const word of words) {
    const cost = Buffer.byteLength(windows ? word.replaceAll('%', '%%cd:~,%') : word) + 9;
    if (size + cost > limit) {
      batches.push([]);
      size = 0;
    }
    batches.at(-1)?.push(word);
    size += cost;
  }
  return batches;
}
