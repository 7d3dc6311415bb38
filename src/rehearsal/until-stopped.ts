import { stopProgramsOn } from '../shared/process.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Runs `work` until Ctrl-C or `stop` ends its programs. It then has to wind up by itself, and so can clean up. */
export async function untilStopped<Result>(stop: AbortController, work: () => Promise<Result>): Promise<Result> {
  const interrupt = (): void => stop.abort();
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    return await stopProgramsOn(stop, work);
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
