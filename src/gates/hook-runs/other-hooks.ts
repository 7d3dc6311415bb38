import { combine, outcomeOf } from '../../checks/outcome.ts';
import { selectChecks } from '../../checks/selection.ts';
import type { GitHook } from '../../config/git-hooks.ts';
import { changesBetween, type FileChange, isNullId, isRegularFile, stagedChanges } from '../../git/changes.ts';
import type { Checkout } from '../../git/checkout.ts';
import { currentIndex } from '../../git/checkout.ts';
import { resolveObject } from '../../git/git.ts';
import { checkoutSite } from '../../snapshot/site.ts';
import { CONVENTIONAL_COMMITS, checkCommitMessage } from '../commit/conventional-commits.ts';
import { planSteps, runSteps } from '../steps.ts';
import type { HookResult, HookRun } from './types.ts';

/** Any hook besides the two gates: the user's steps, run in the checkout. */
export async function otherHook({ checkout, config, hook, call }: HookRun): Promise<HookResult> {
  const selection = selectChecks([]);
  const settings = config.git[hook];
  const wantsFiles = settings?.some(({ files, exclude, run }) => files ?? exclude ?? run.includes('{files}'));
  const changes = wantsFiles ? await changesSeenBy(checkout, hook, call.args) : [];
  const paths = {
    changed: changes.map(({ path }) => path),
    present: changes.filter(isRegularFile).map(({ path }) => path),
  };
  const steps = await planSteps(checkout, settings, paths, call, selection);
  const results = await runSteps(steps, checkoutSite(checkout, config));
  const checksMessage =
    hook === 'commit-msg' && config.git.conventionalCommits && selection.allows(CONVENTIONAL_COMMITS);
  const message = checksMessage ? await checkCommitMessage(checkout, config, call.args[0] ?? '') : {};
  return { outcome: combine(outcomeOf(results), message, { notes: selection.notes() }), advice: [] };
}

/** The files that a step is given: before a commit, the staged ones; after one, or after a checkout or merge, those that it changed. */
async function changesSeenBy(checkout: Checkout, hook: GitHook, args: string[]): Promise<FileChange[]> {
  if (!hook.startsWith('post-')) return stagedChanges(checkout, currentIndex(checkout));
  const previous =
    hook === 'post-checkout'
      ? (args[0] ?? '')
      : /merge|rewrite/.test(hook) && args[0] !== 'amend'
        ? 'ORIG_HEAD'
        : 'HEAD@{1}';
  return changesBetween(checkout, isNullId(previous) ? undefined : await resolveObject(checkout, previous), 'HEAD');
}
