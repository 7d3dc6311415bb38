import { join } from 'node:path';
import { redacted } from '../checks/report.ts';
import type { Outcome } from '../checks/types.ts';
import type { Config } from '../config/schema/config.ts';
import { checkStaged } from '../gates/commit/gate.ts';
import { checkPush } from '../gates/push/gate.ts';
import type { Checkout } from '../git/checkout.ts';
import { git } from '../git/git.ts';
import { unique } from '../shared/collections.ts';
import { removePath } from '../shared/files.ts';
import { configuredTools } from '../tools/configured.ts';
import { moveHead } from './scratch-repository.ts';

export interface GateRun {
  outcome: Outcome;
  ms: number;
}

/** The two gates, in a scratch repository. */
export interface Gates {
  /** Commits `content`, a tree or a commit's, on top of `parent`. `tree` is the content with the fixes. */
  commit(content: string, parent: string | undefined): Promise<GateRun & { tree: string }>;
  /** Pushes `tip` to a remote that has `base`, and what the remote-tracking branches of `remote` hold. */
  push(tip: string, base: string | undefined, options?: { remote?: string; alsoChanged?: string[] }): Promise<GateRun>;
  /** What the real hooks would run besides. */
  notes: string[];
}

/** No remote can have this name. */
const NO_REMOTE = 'no remote';

export function openGates(checkout: Checkout, settings: Config): Gates {
  // A step is any command at all: it may deploy, send mail or write to the work tree.
  const inCheckout = unique(configuredTools(settings).flatMap(({ name, place }) => (place === 'checkout' ? name : [])));
  const config: Config = {
    ...settings,
    git: { ...settings.git, 'pre-commit': [], 'pre-push': [] },
    tools: { ...settings.tools, ...Object.fromEntries(inCheckout.map((name) => [name, false])) },
  };
  const steps = [settings.git['pre-commit'], settings.git['pre-push']].flatMap((list) => list ?? []);
  const names = unique(steps.map(({ name }) => name)).join(', ');
  const index = join(checkout.gitDir, 'replayed-index');

  return {
    notes: [
      names && `Your own steps were not run, since they may act outside the snapshot: ${names}.`,
      inCheckout.join() && `Tools that see only the checkout were not run: ${inCheckout.join(', ')}.`,
    ].filter(Boolean),
    async commit(content, parent) {
      moveHead(checkout, parent);
      removePath(index);
      await git(checkout, ['read-tree', content], { index });
      const run = await timed(() => checkStaged({ checkout, config, index, fix: true, commitOptions: () => [] }));
      const fixed = run.outcome.fixed.length > 0;
      return { ...run, tree: fixed ? (await git(checkout, ['write-tree'], { index })).trim() : `${content}^{tree}` };
    },
    push(tip, base, { remote = NO_REMOTE, alsoChanged } = {}) {
      moveHead(checkout, tip);
      const call = { args: [remote, remote], input: `HEAD ${tip} refs/heads/rehearsal ${base ?? '0'}\n` };
      return timed(() =>
        checkPush({ checkout, config, call, delegations: [], alsoChanged, alone: remote === NO_REMOTE }),
      );
    },
  };
}

async function timed(gate: () => Promise<Outcome>): Promise<GateRun> {
  const start = performance.now();
  const outcome = await gate();
  const ms = Math.round(performance.now() - start);
  return { outcome: await redacted(outcome), ms };
}
