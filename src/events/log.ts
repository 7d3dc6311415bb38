import { closeSync, fstatSync, mkdirSync, openSync, renameSync, writeSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Checkout } from '../git/checkout.ts';
import { unique } from '../shared/collections.ts';
import { unlessAbsent } from '../shared/files.ts';
import { clip } from '../shared/text.ts';

export interface HookRun {
  kind: 'hook';
  /** A git hook, or the kind of an agent's event. */
  hook: string;
  /** `git`, or the name of an agent. */
  agent: string;
  ms: number;
  /** `error`: the hook could not do its job. */
  decision: 'pass' | 'block' | 'ask' | 'error';
  rules?: string[];
  files?: string[];
  /** The milliseconds that each tool, script and step took. */
  tools?: Record<string, number>;
}

export interface FixAttempt {
  kind: 'fix-attempt';
  tool: string;
  round: number;
  strategy: string;
  /** `fixed` counts as success. Any other word says how it failed. */
  result: string;
  ms: number;
  costUsd?: number;
}

/** Names and numbers only: never a command, a message or a file's content. */
export type LoggedEvent = HookRun | FixAttempt;

export const LOG_VERSION = 1;
export const MAX_LOG_BYTES = 1024 * 1024;
const MAX_NAMES = 20;
const MAX_NAME_LENGTH = 200;

/** The log's two files, which all worktrees share. A full `current` takes the place of `older`. */
export function logFiles({ commonDir }: Checkout): { older: string; current: string } {
  const folder = join(commonDir, 'hookwright');
  return { older: join(folder, 'events.1.jsonl'), current: join(folder, 'events.jsonl') };
}

/** Adds an event to the log, with one write in append mode, so that hooks which run side by side need no lock. */
export function logEvent(checkout: Checkout, event: LoggedEvent): void {
  try {
    const { older, current } = logFiles(checkout);
    const lists = event.kind === 'hook' && { rules: someOf(event.rules), files: someOf(event.files) };
    const line = JSON.stringify({ v: LOG_VERSION, at: Date.now(), ...event, ms: Math.round(event.ms), ...lists });
    const log = openLog(current);
    try {
      writeSync(log, `${line}\n`);
      if (fstatSync(log).size > MAX_LOG_BYTES) renameSync(current, older);
    } finally {
      closeSync(log);
    }
  } catch {
    // It only counts things, so a full disk or a read-only folder must not stop a hook.
  }
}

/** Logs this run. Its time is counted from the start of this process, which is how long the caller has waited. */
export function logHookRun(checkout: Checkout, run: Omit<HookRun, 'kind' | 'ms'>): void {
  logEvent(checkout, { kind: 'hook', ...run, ms: process.uptime() * 1000 });
}

function openLog(path: string): number {
  const log = unlessAbsent(() => openSync(path, 'a'));
  if (log !== undefined) return log;
  mkdirSync(dirname(path), { recursive: true });
  return openSync(path, 'a');
}

function someOf(names: string[] = []): string[] | undefined {
  const kept = unique(names.filter(Boolean)).slice(0, MAX_NAMES);
  return kept.length > 0 ? kept.map((name) => clip(name, MAX_NAME_LENGTH)) : undefined;
}
