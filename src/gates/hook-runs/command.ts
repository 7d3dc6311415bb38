import { join, resolve } from 'node:path';
import { jsonReport } from '../../checks/ci-reports.ts';
import { exitCodeOf } from '../../checks/outcome.ts';
import { GIT_HOOKS, type GitHook } from '../../config/git-hooks.ts';
import { loadConfig, requireValid } from '../../config/load.ts';
import { type Checkout, requireCheckout } from '../../git/checkout.ts';
import { askGit, resolveObject } from '../../git/git.ts';
import { UserError } from '../../shared/errors.ts';
import { statOf, writeStream } from '../../shared/files.ts';
import { parseOptions } from '../../shared/options.ts';
import { didYouMean } from '../../shared/suggest.ts';
import { reportError } from '../check-command.ts';
import type { HookCall } from '../steps.ts';
import { describeRun, runHook } from './run.ts';

/** Runs a hook by hand, as git would start it now. It commits, pushes and uploads nothing. */
export async function runHookCommand(args: string[]): Promise<number> {
  try {
    const { values, positionals } = parseOptions('run', args, {}, true);
    const { cwd = '.', json } = values;
    const [name = '', ...given] = positionals;
    const hook = requireHook(name);
    const checkout = requireCheckout(cwd);
    const loaded = await loadConfig(checkout, { cache: false });
    const config = requireValid(loaded);
    const call = await callFor(checkout, hook, given, cwd);
    const result = await runHook({ checkout, config, hook, call, delegations: [], byHand: true }, loaded);
    if (json) writeStream(1, `${JSON.stringify(jsonReport(result.outcome), null, 2)}\n`);
    writeStream(json ? 2 : 1, describeRun(hook, result, json ? 2 : 1));
    return exitCodeOf(result.outcome);
  } catch (error) {
    return reportError(error, args);
  }
}

function requireHook(name: string): GitHook {
  const hook = GIT_HOOKS.find((each) => each === name);
  if (hook) return hook;
  const choice = `Choose from: ${GIT_HOOKS.join(', ')}.${didYouMean(name, [...GIT_HOOKS])}`;
  throw new UserError(name || 'run', name ? 'is no git hook that hookwright runs' : 'needs the name of a hook', choice);
}

/** What git would give the hook, where the user has not said. */
async function callFor(checkout: Checkout, hook: GitHook, given: string[], cwd: string): Promise<HookCall> {
  if (hook === 'pre-push') return pushOfHead(checkout, given[0]);
  if (hook === 'post-checkout' && given.length === 0) return { args: ['HEAD@{1}', 'HEAD', '1'] };
  if (!hook.endsWith('-msg')) return { args: given };
  const [file, ...rest] = given;
  const path = file ? resolve(cwd, file) : join(checkout.gitDir, 'COMMIT_EDITMSG');
  if (!statOf(path)) throw new UserError(path, 'does not exist', `Name a file with the message: run ${hook} <file>`);
  return { args: [path, ...rest] };
}

async function pushOfHead(checkout: Checkout, given: string | undefined): Promise<HookCall> {
  const head = await resolveObject(checkout, 'HEAD');
  if (!head) throw new UserError(checkout.root, 'has no commit to push', 'Commit first.');
  const ref = await askGit(checkout, ['symbolic-ref', '--quiet', 'HEAD']);
  const configured = ref && (await askGit(checkout, ['for-each-ref', '--format=%(push:remotename)', ref]));
  const remote = given ?? (configured || 'origin');
  const address = (await askGit(checkout, ['remote', 'get-url', '--push', '--', remote])) ?? remote;
  const sent = ref && (await resolveObject(checkout, ref.replace('refs/heads/', `refs/remotes/${remote}/`)));
  return {
    args: [remote, address],
    input: `${ref ?? 'HEAD'} ${head} ${ref ?? 'HEAD'} ${sent ?? head.replace(/./g, '0')}\n`,
  };
}
