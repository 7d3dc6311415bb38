import { resolve } from 'node:path';
import { combine, outcomeOf } from '../../checks/outcome.ts';
import { selectChecks } from '../../checks/selection.ts';
import type { Outcome } from '../../checks/types.ts';
import type { GitHook } from '../../config/git-hooks.ts';
import type { Config } from '../../config/schema/config.ts';
import { commitMessageProblem } from '../../gates/commit/conventional-commits.ts';
import { type HookCall, planSteps, runSteps } from '../../gates/steps.ts';
import { changesBetween, type FileChange, isNullId, isRegularFile, stagedChanges } from '../../git/changes.ts';
import type { Checkout } from '../../git/checkout.ts';
import { askGit, resolveObject } from '../../git/git.ts';
import { readText } from '../../shared/files.ts';
import { checkoutSite } from '../../snapshot/site.ts';

const CONVENTIONAL = 'conventional-commits';

/** Any hook besides the two gates: the user's steps, run in the checkout. */
export async function runOtherHook(
  checkout: Checkout,
  config: Config,
  hook: GitHook,
  call: HookCall,
  index: string,
): Promise<Outcome> {
  const selection = selectChecks([]);
  const settings = config.git[hook];
  const wantsFiles = settings?.some(({ files, exclude, run }) => files ?? exclude ?? run.includes('{files}'));
  const changes = wantsFiles ? await changesSeenBy(checkout, hook, call.args, index) : [];
  const paths = {
    changed: changes.map(({ path }) => path),
    present: changes.filter(isRegularFile).map(({ path }) => path),
  };
  const results = await runSteps(planSteps(settings, paths, call, selection), checkoutSite(checkout, config));
  const checksMessage = hook === 'commit-msg' && config.git.conventionalCommits && selection.allows(CONVENTIONAL);
  const message = checksMessage ? await checkMessage(checkout, config, call.args[0] ?? '') : {};
  return combine(outcomeOf(results), message, { notes: selection.notes() });
}

async function checkMessage(checkout: Checkout, config: Config, file: string): Promise<Partial<Outcome>> {
  const configured = await askGit(checkout, ['config', 'core.commentChar']);
  const mark = configured && configured !== 'auto' ? configured : '#';
  const message = commitMessageProblem(
    readText(resolve(checkout.root, file)) ?? '',
    config.git.conventionalCommits,
    mark,
    // This is how git tells a hook that it opens no editor.
    process.env.GIT_EDITOR !== ':',
  );
  return {
    ran: [CONVENTIONAL],
    findings: message ? [{ file: '', tool: CONVENTIONAL, rule: '', severity: 'error', message }] : [],
  };
}

/** Before a commit, the staged files; after one, or after a checkout or merge, those that it changed. */
async function changesSeenBy(checkout: Checkout, hook: GitHook, args: string[], index: string): Promise<FileChange[]> {
  if (!hook.startsWith('post-')) return stagedChanges(checkout, index);
  const previous =
    hook === 'post-checkout'
      ? (args[0] ?? '')
      : /merge|rewrite/.test(hook) && args[0] !== 'amend'
        ? 'ORIG_HEAD'
        : 'HEAD@{1}';
  return changesBetween(checkout, isNullId(previous) ? undefined : await resolveObject(checkout, previous), 'HEAD');
}
