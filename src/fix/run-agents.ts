import { unique } from '../shared/collections.ts';
import { statOf } from '../shared/files.ts';
import type { Finding } from '../tools/findings.ts';
import { withCleanUp } from './clean-up.ts';
import { openJudge } from './judge/judge.ts';
import { settleStrays, suspectChanges } from './outside-edits.ts';
import type { Pipeline } from './pipeline.ts';
import { type Crew, costOf, type Rounds, runRounds } from './rounds.ts';
import { openDesks } from './workspaces/agent-workspace.ts';
import { openBackups } from './workspaces/backups.ts';
import type { Bench } from './workspaces/check-workspace.ts';

/** The agents' part of a run, from setting up their desks to accounting for what happened in the checkout meanwhile. */
export async function employ(
  request: Omit<Crew, 'desks' | 'judge'> & { pipeline: Pipeline },
  bench: Bench,
  tasks: Finding[],
  unconfirmable: Finding[],
): Promise<Rounds & { suspects: Finding[]; notes: string[] }> {
  const { site, pipeline } = request;
  const files = unique(tasks.map(({ file }) => file)).sort();
  const [desks, backups] = [openDesks(site.checkout), openBackups(site.checkout)];
  await bench.refresh();
  bench.foreign = [];
  const judge = openJudge(pipeline, bench, backups, unconfirmable);
  const cleanUp = (): void => {
    desks.remove();
    bench.refreshKnown();
    backups.keep(bench.foreign);
  };
  const rounds = await withCleanUp(cleanUp, () => runRounds(files, { ...request, desks, judge }));

  const notes = await settleStrays(bench, backups, files);
  const foreign = unique(bench.foreign.map(({ file }) => file));
  if (foreign.length > 0) {
    notes.push(`Changed in the checkout while agents ran, and not by fix: ${foreign.join(', ')}.`);
  }
  if (statOf(backups.dir)) notes.push(`The versions from before the agents are in ${backups.dir}.`);
  if (request.limits.maxCostUsd && costOf(rounds.attempts) === undefined) {
    notes.push('The agent reported no cost, so --max-cost could not apply.');
  }
  return { ...rounds, suspects: suspectChanges(bench.foreign, tasks), notes };
}
