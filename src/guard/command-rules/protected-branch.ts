import { headBranch } from '../../git/refs.ts';
import { matchesWildcard } from '../../shared/wildcard.ts';
import { parseOptions } from '../../shell/options.ts';
import type { Call } from '../commands/analysis.ts';
import type { GitCommand } from '../commands/git.ts';
import { isWithin } from '../paths.ts';
import { actionOf, type GuardFinding, quoted } from '../verdict.ts';
import { CHECKOUT_OPTIONS, SWITCH_OPTIONS } from './git-worktree.ts';
import { HOOKED_COMMANDS } from './hook-skip.ts';

/**
 * Reports a commit on a protected branch. It follows the branch through the line, so that `git switch -c fix && git
 * commit` passes.
 */
export function judgeProtectedBranch(
  { subcommand, args, cwd }: GitCommand,
  { analysis, context }: Call,
): GuardFinding[] {
  if (actionOf('protected-branch', context.config) === 'off' || !isWithin(context.root, cwd, context)) return [];
  if (subcommand === 'switch' || subcommand === 'checkout') {
    analysis.branch = branchAfterSwitch(subcommand, args, analysis.branch);
  }
  if (!makesCommit(subcommand, args)) return [];
  analysis.branch ??= headBranch(context.gitDir);
  const { branch } = analysis;
  if (!branch || !context.config.protectedBranches.some((pattern) => matchesWildcard(pattern, branch))) return [];
  const reason = `${quoted(branch)} is a protected branch. Start another with \`git switch -c <name>\` and commit there.`;
  return [{ rule: 'protected-branch', reason }];
}

function branchAfterSwitch(subcommand: string, args: string[], before: string | undefined): string | undefined {
  const options = parseOptions(args, subcommand === 'switch' ? SWITCH_OPTIONS : CHECKOUT_OPTIONS);
  const switches = options.operands.length === 1 && options.dashesAt !== 0;
  return options.value('create') ?? (switches ? options.operands[0] : before);
}

function makesCommit(subcommand: string, args: string[]): boolean {
  if (!/^(?:commit|cherry-pick|revert|am)$/.test(subcommand)) return false;
  return !parseOptions(args, HOOKED_COMMANDS.get(subcommand) ?? '').has('dry-run', 'abort', 'quit');
}
