// What a command would cost, going by the state of the repository. This is a script of its own, which a call loads
// only when a rule has fired or a file would go.
import { errorCode } from '../../shared/errors.ts';
import type { RuleId } from '../../shared/guard-rules.ts';
import type { Call } from '../commands/analysis.ts';
import { readGit } from '../commands/git.ts';
import type { Steps } from '../commands/steps.ts';
import type { GuardContext } from '../types.ts';
import type { GuardFinding } from '../verdict.ts';
import { judgeTargets } from './destruction.ts';
import { isHarmlessEnvFile } from './env-file.ts';
import { deletesMergedBranches, dropsCommittedStashes } from './refs.ts';
import { restoresNoOnesWork } from './restore.ts';
import { pushesToScratch, runsInScratch } from './scratch.ts';
import { targetsOf } from './targets.ts';
import { removesCleanWorktree } from './worktree.ts';

export { namesOutput } from './remade.ts';

/** Whether a call that a rule on git or its hooks has met is sure to lose nothing. */
export function losesNothing(rule: RuleId, call: Call): boolean {
  return unlessFault(() => hasNothingAtStake(rule, call)) ?? false;
}

export function holdsNoSecret(file: string, context: GuardContext): boolean {
  return unlessFault(() => isHarmlessEnvFile(file, context)) ?? false;
}

/** Judges what a line deletes or overwrites by whether `undo`, git or a build could bring it back. */
export function judgeDestruction(steps: Steps['files'], context: GuardContext): GuardFinding[] {
  return unlessFault(() => judgeTargets(targetsOf(steps, context), context)) ?? [];
}

/** A folder that cannot be read must not cost the other rules their say. */
function unlessFault<Result>(look: () => Result): Result | undefined {
  try {
    return look();
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    return undefined;
  }
}

function hasNothingAtStake(rule: RuleId, call: Call): boolean {
  if (call.program !== 'git') {
    const worksOnCwd = !/^(?:mv|chmod)$/.test(call.program) && !call.args.some((arg) => arg.startsWith('--cwd'));
    return worksOnCwd && runsInScratch(call.cwd, call);
  }
  const git = readGit(call);
  // These send git to a repository, or to config, other than that of its folder.
  const isRedirected =
    [...git.globals, ...git.args].some((arg) => /^--(?:git-dir|work-tree|namespace)\b/.test(arg)) ||
    (git.subcommand === 'config' && git.args.some((arg) => /^-f|^--(?:gl|sy|fil)/.test(arg))) ||
    ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_INDEX_FILE', 'GIT_CONFIG'].some(
      (name) => call.scope.get(name) ?? call.context.env[name],
    );
  if (isRedirected) return false;
  if (runsInScratch(git.cwd, call)) {
    return (rule !== 'git-force-push' && rule !== 'git-delete-remote-ref') || pushesToScratch(git, call);
  }
  if (call.scope.cwdDoubt && git.cwd === call.cwd) return false;
  switch (rule) {
    case 'git-discard-changes':
      return restoresNoOnesWork(git, call);
    case 'git-force-remove':
      return git.subcommand === 'worktree' ? removesCleanWorktree(git, call) : restoresNoOnesWork(git, call);
    case 'git-force-delete-branch':
      return git.subcommand === 'branch' && deletesMergedBranches(git, call);
    case 'git-drop-stash':
      return git.subcommand === 'stash' && dropsCommittedStashes(git, call);
    default:
      return false;
  }
}
