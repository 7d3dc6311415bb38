// Runs a tool's own command-line script inside this process, so that the modules which it loads stay loaded.
import { createRequire } from 'node:module';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Output } from '../tools/types.ts';

/** The process's events that a script listens to, as if it were alone. */
const EVENTS = ['uncaughtException', 'unhandledRejection'];

export async function runScript(script: string, args: string[], input = ''): Promise<Output> {
  const require = createRequire(script);
  const [stdout, stderr] = [capture(process.stdout), capture(process.stderr)];
  Object.defineProperty(process, 'stdin', {
    configurable: true,
    value: Readable.from(Buffer.from(input), { objectMode: false }),
  });
  process.argv = [process.execPath, script, ...args];
  process.exitCode = undefined;
  delete require.cache[script];
  try {
    // Prettier's script exports a promise of its end. ESLint's sets the exit code last.
    const end = Object.values(require(script) as object).find((value) => value instanceof Promise);
    if (end) await end;
    else while (process.exitCode === undefined) await sleep(1);
    return { code: Number(process.exitCode ?? 0), stdout: stdout(), stderr: stderr() };
  } finally {
    for (const event of EVENTS) process.removeAllListeners(event);
  }
}

/** Collects what is written to the stream from now on. */
function capture(stream: NodeJS.WriteStream): () => string {
  const pieces: Buffer[] = [];
  stream.write = (piece: string | Uint8Array, ...rest: unknown[]): boolean => {
    pieces.push(Buffer.from(piece));
    const done = rest.at(-1);
    if (typeof done === 'function') process.nextTick(done);
    return true;
  };
  return () => Buffer.concat(pieces).toString();
}
