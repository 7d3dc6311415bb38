// A tool that keeps the agent waiting after its edits is left to Stop.
import type { Job, JobResult } from '../../checks/types.ts';
import type { ConfiguredCheckout } from '../../config/load.ts';
import { readState, writeState } from '../../git/state.ts';
import { digest, groupBy } from '../../shared/collections.ts';
import { CONFIG_FILE } from '../../shared/paths.ts';
import { joinLines } from '../../shared/text.ts';

interface Slowness {
  /** Edits in a row. */
  count: number;
  at: number;
  /** A digest of the tool's entry in the config. With another, it gets a new try. */
  settings: string;
}

const FILE = 'slow-tools.json';
const SLOW_MS = 2000;
/** A first run may have a cache to fill. */
const SLOW_EDITS = 2;
const RETRY_MS = 7 * 24 * 60 * 60 * 1000;

export function withoutSlowTools(context: ConfiguredCheckout, jobs: Job[]): Job[] {
  const known = readState<Record<string, Slowness>>(context.checkout, FILE);
  return jobs.filter(({ name }) => slowEdits(context, name, known[name]) < SLOW_EDITS);
}

/** Notes how long each tool took on an edit. Gives the notice for those that this has moved to Stop. */
export function noteSlowTools(context: ConfiguredCheckout, results: JobResult[]): string | undefined {
  const known = readState<Record<string, Slowness>>(context.checkout, FILE);
  const before = JSON.stringify(known);
  const timed = results.filter(({ job, ms }) => ms !== undefined && job.slow === undefined);
  const notices = [...groupBy(timed, ({ job }) => job.name)].flatMap(([name, runs]) => {
    const longest = Math.max(...runs.map(({ ms = 0 }) => ms));
    const count = longest < SLOW_MS ? 0 : slowEdits(context, name, known[name]) + 1;
    known[name] = count > 0 ? { count, at: Date.now(), settings: settingsOf(context, name) } : undefined;
    return count === SLOW_EDITS ? movedNotice(name, longest) : [];
  });
  return JSON.stringify(known) !== before && writeState(context.checkout, FILE, known)
    ? joinLines(...notices)
    : undefined;
}

function slowEdits(context: ConfiguredCheckout, name: string, known: Slowness | undefined): number {
  return known && known.settings === settingsOf(context, name) && Date.now() - known.at < RETRY_MS ? known.count : 0;
}

function settingsOf({ config }: ConfiguredCheckout, name: string): string {
  return digest(JSON.stringify([config.tools[name]]));
}

function movedNotice(name: string, ms: number): string {
  return (
    `hookwright: ${name} takes ${(ms / 1000).toFixed(1)} s after an edit, so it now runs at the end of the turn instead. ` +
    `To have it after each edit, set "slow: false" for it under "tools" in ${CONFIG_FILE}.`
  );
}
