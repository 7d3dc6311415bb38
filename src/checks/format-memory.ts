// Which versions of files a formatter was found to accept. It saves asking the formatter again.

import type { Checkout } from '../git/checkout.ts';
import { readState, writeState } from '../git/state.ts';
import { digest } from '../shared/collections.ts';
import type { Site } from '../snapshot/site.ts';
import type { FileCheck } from '../usage/file-checks.ts';
import { keyOf } from '../usage/scope.ts';
import type { JobResult } from './types.ts';

export interface Version {
  path: string;
  blob: string;
}

export interface FormatMemory {
  recall(formatter: string, version: Version): boolean | undefined;
  note(formatter: string, version: Version, isFormatted: boolean): void;
  save(): void;
}

const STATE_FILE = 'formatted.json';
const MAX_ENTRIES = 2000;

/** Names a formatter together with its flags and config. */
export function formatterOf(check: FileCheck, { folders }: Site): string {
  const { tool, folder } = check;
  const configs = tool.markers.map((marker) => folders(folder).text(typeof marker === 'string' ? marker : marker.file));
  return digest(JSON.stringify([tool.name, keyOf(check), configs]));
}

export function openFormatMemory(checkout: Checkout): FormatMemory {
  const known = readState<Record<string, boolean>>(checkout, STATE_FILE);
  // Not a number, which would lose its place in the order of keys.
  const entryOf = (formatter: string, { path, blob }: Version): string => `#${digest(formatter + blob + path)}`;
  return {
    recall: (formatter, version) => known[entryOf(formatter, version)],
    note(formatter, version, isFormatted) {
      known[entryOf(formatter, version)] = isFormatted;
    },
    save() {
      // Only what is stored is capped: this run may still need more answers.
      writeState(checkout, STATE_FILE, Object.fromEntries(Object.entries(known).slice(-MAX_ENTRIES)));
    },
  };
}

/** Notes the files that have just passed a formatter, so that their next change need not check the base for it. */
export function noteFormatted(checkout: Checkout, results: JobResult[], blobs: Map<string, string | undefined>): void {
  const ofFormatters = results.filter(({ job, failure }) => job.formatter && !failure);
  if (ofFormatters.length === 0) return;
  const memory = openFormatMemory(checkout);
  for (const { job, findings } of ofFormatters) {
    const unformatted = new Set(findings.map(({ file }) => file));
    for (const path of job.files ?? []) {
      const blob = blobs.get(path);
      if (job.formatter && blob && !unformatted.has(path)) memory.note(job.formatter, { path, blob }, true);
    }
  }
  memory.save();
}
