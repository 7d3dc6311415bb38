import type { Environment } from '../shared/process.ts';
import type { Output } from '../tools/types.ts';

/** One run of a tool that is written in JavaScript. */
export interface WarmRequest {
  /** The file that its command starts. */
  script: string;
  args: string[];
  /** The files that it is asked about, by their full paths. */
  files: string[];
  cwd: string;
  env: Environment;
  /** Tells environments apart that can change what it reports. */
  settings: string;
  input?: string;
}

/** `stale`: the code or config that the worker has loaded is no longer what is on disk. */
export type WorkerReply = { output: Output; memoryBytes: number } | 'stale';

/** While it works, the helper sends a line break this often. */
export const HEARTBEAT_MS = 500;
