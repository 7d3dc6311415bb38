// One worker process for each tool and folder, within limits on their number, memory and time.
import { type ChildProcess, fork } from 'node:child_process';
import type { Output } from '../tools/types.ts';
import type { WarmRequest, WorkerReply } from './types.ts';

export interface Pool {
  /** Undefined when there is no answer. The worker has ended by then, so that the plain tool may run. */
  run(request: WarmRequest, signal?: AbortSignal): Promise<Output | undefined>;
}

interface Slot {
  worker?: ChildProcess;
  /** Ends with the last request that is waiting. */
  queue: Promise<unknown>;
  waiting: number;
  /** How long the worker's first run took. */
  firstMs?: number;
  memoryBytes: number;
  /** In a row. */
  failures: number;
}

const MAX_WORKERS = 6;
const MAX_HEAP_MB = 1536;
const MAX_TOTAL_BYTES = 2048 * 1024 * 1024;
const MAX_FAILURES = 2;
/** It leaves the plain tool time before the agent ends the hook. */
const MAX_RUN_MS = 45_000;
const MIN_PATIENCE_MS = 8000;

export function openPool(): Pool {
  /** The one that was last used comes last. */
  const slots = new Map<string, Slot>();
  return {
    async run(request, signal) {
      const key = JSON.stringify([request.script, request.cwd, request.settings]);
      const slot = slots.get(key) ?? { queue: Promise.resolve(), waiting: 0, memoryBytes: 0, failures: 0 };
      slots.delete(key);
      slots.set(key, slot);
      const { failures } = slot;
      slot.waiting++;
      // Whoever has waited for a worker that failed does not wait for another.
      const turn = slot.queue.then(() => (slot.failures > failures ? undefined : runIn(slot, request, signal)));
      slot.queue = turn;
      const output = await turn;
      slot.waiting--;
      trim([...slots.values()]);
      return output;
    },
  };
}

async function runIn(slot: Slot, request: WarmRequest, signal?: AbortSignal): Promise<Output | undefined> {
  if (slot.failures >= MAX_FAILURES || signal?.aborted) return undefined;
  const started = Date.now();
  const reply = await ask(slot, request, signal);
  if (typeof reply === 'object') {
    slot.firstMs ??= Date.now() - started;
    slot.memoryBytes = reply.memoryBytes;
    slot.failures = 0;
    return reply.output;
  }
  const isRenewed = reply === 'stale' && slot.firstMs !== undefined;
  await endWorker(slot);
  if (isRenewed) return runIn(slot, request, signal);
  if (!signal?.aborted) slot.failures++;
  return undefined;
}

function ask(slot: Slot, request: WarmRequest, signal?: AbortSignal): Promise<WorkerReply | undefined> {
  if (!slot.worker?.connected) {
    const options = { cwd: request.cwd, env: request.env, execArgv: [`--max-old-space-size=${MAX_HEAP_MB}`] };
    slot.worker = fork(process.argv[1] as string, ['helper'], { ...options, stdio: 'ignore' }).on('error', () => {});
    slot.firstMs = undefined;
  }
  const { worker, firstMs = MAX_RUN_MS } = slot;
  return new Promise((resolve) => {
    const finish = (reply?: WorkerReply): void => {
      clearTimeout(timer);
      worker.off('message', finish).off('exit', fail).off('error', fail);
      signal?.removeEventListener('abort', fail);
      resolve(reply);
    };
    const fail = (): void => finish();
    const timer = setTimeout(fail, Math.min(MAX_RUN_MS, Math.max(MIN_PATIENCE_MS, 2 * firstMs)));
    signal?.addEventListener('abort', fail);
    worker.on('message', finish).on('exit', fail).on('error', fail).send(request);
  });
}

async function endWorker(slot: Slot): Promise<void> {
  const { worker } = slot;
  slot.worker = undefined;
  slot.memoryBytes = 0;
  if (worker?.pid && worker.kill('SIGKILL')) await new Promise((ended) => worker.once('exit', ended));
}

/** Ends the workers that were used longest ago, until the rest are within the limits. */
function trim(slots: Slot[]): void {
  for (const slot of slots) {
    const loaded = slots.filter(({ worker }) => worker);
    const bytes = loaded.reduce((sum, { memoryBytes }) => sum + memoryBytes, 0);
    if (loaded.length <= MAX_WORKERS && bytes <= MAX_TOTAL_BYTES) return;
    if (slot.waiting === 0) void endWorker(slot);
  }
}
