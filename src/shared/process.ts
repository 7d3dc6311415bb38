import { startChild } from './child.ts';
import { leanStart } from './lean-child.ts';
import { endProcessTree, TREE_TAG } from './process-tree.ts';

export type Environment = Record<string, string | undefined>;

export interface RunOptions {
  cwd: string;
  env: Environment;
  input?: string | Buffer;
  timeoutSeconds?: number;
  /** Runs in a session of its own, so that a signal to our process group lets it finish. */
  shielded?: boolean;
  /** Whatever it started and left running is ended when it exits. */
  endsDescendants?: boolean;
  /** Takes stdout piece by piece instead of collecting it. */
  onOutput?: (piece: Buffer) => void;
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
export function run(command: string[], options: RunOptions): Promise<RunResult> {
  if (stopping?.signal.aborted)
    return Promise.resolve({ code: null, fault: STOPPED, stdout: Buffer.alloc(0), stderr: '' });
  const { cwd, input, shielded = false, timeoutSeconds } = options;
  const tag = `${process.pid}.${started++}.`;
  const env = shielded ? options.env : { ...options.env, [TREE_TAG]: tag };
  const stdout: Buffer[] = [];
  const stderr: Buffer[] = [];
  const timers: NodeJS.Timeout[] = [];
  let size = 0;
  let code: number | null = null;
  let fault: string | undefined;

  return new Promise((resolve) => {
    const abort = (reason: string): void => {
      fault ??= reason;
      endProcessTree(tag, child.pid);
    };
    const finish = (): void => {
      for (const timer of timers) clearTimeout(timer);
      running.delete(abort);
      child.stopListening();
      resolve({
        code: fault ? null : code,
        fault,
        stdout: Buffer.concat(stdout),
        stderr: Buffer.concat(stderr).toString(),
      });
    };
    const collect = (pieces: Buffer[]) => (piece: Buffer) => {
      size += piece.length;
      if (size <= MAX_OUTPUT_BYTES) pieces.push(piece);
      else if (!fault) abort('printed more than 400 MB');
    };

    const child = (leanStart() ?? startChild)(
      command,
      { cwd, env, input, detached: shielded && process.platform !== 'win32' },
      {
        stdout: options.onOutput ?? collect(stdout),
        stderr: collect(stderr),
        failed(cause) {
          fault = cause === 'ENOENT' ? 'was not found' : `could not start (${cause})`;
          finish();
        },
        exited(status, signal) {
          code = status;
          // Ctrl-C may end a program before our own handler hears of it.
          if (signal === 'SIGINT') stopping?.abort();
          if (signal) fault ??= `was ended by ${signal}`;
          if (options.endsDescendants) endProcessTree(tag);
          // A daemon that the program left behind may hold the pipes open for ever.
          timers.push(setTimeout(() => setImmediate(finish), LINGER_MS));
        },
        closed: finish,
      },
    );
    running.add(abort);
    if (timeoutSeconds)
      timers.push(setTimeout(() => abort(`timed out after ${timeoutSeconds} s`), timeoutSeconds * 1000));
  });
}

/** Splits a list so that each command line stays under the system's limit. */
export function inBatches(words: string[]): string[][] {
  const limit = process.platform === 'win32' ? 7000 : 100_000;
  const batches: string[][] = [];
  let size = limit;
  for (const word of words) {
    const cost = Buffer.byteLength(word) + 9;
    if (size + cost > limit) {
      batches.push([]);
      size = 0;
    }
    batches.at(-1)?.push(word);
    size += cost;
  }
  return batches;
}
