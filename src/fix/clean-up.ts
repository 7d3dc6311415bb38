import { writeStream } from '../shared/files.ts';
import { endProcessTree } from '../shared/process-tree.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const pending = new Set<() => void>();

/**
 * Ends our child processes, runs the pending clean-ups and exits. Every write to the checkout is one synchronous
 * rename, so it is safe to stop between any two turns of the event loop.
 */
function exitOnSignal(): void {
  endProcessTree(`${process.pid}.`);
  try {
    for (const cleanUp of [...pending].reverse()) cleanUp();
  } finally {
    writeStream(2, '\nhookwright: fix was interrupted. Checked fixes are kept; unfinished attempts were dropped.\n');
    process.exit(2);
  }
}

/** `cleanUp` runs when the work ends, and on a signal after all our child processes have been ended. */
export async function withCleanUp<Result>(cleanUp: () => void, work: () => Promise<Result>): Promise<Result> {
  if (pending.size === 0) for (const signal of SIGNALS) process.on(signal, exitOnSignal);
  pending.add(cleanUp);
  try {
    return await work();
  } finally {
    pending.delete(cleanUp);
    cleanUp();
    if (pending.size === 0) for (const signal of SIGNALS) process.off(signal, exitOnSignal);
  }
}
