import type { Call } from '../commands/analysis.ts';
import { readGit } from '../commands/git.ts';
import { customVerdicts } from './custom.ts';
import { deletions } from './deletion.ts';
import { deviceWrites } from './devices.ts';
import { historyLoss } from './git-history.ts';
import { worktreeLoss } from './git-worktree.ts';
import { hookRemovals } from './hook-removal.ts';
import { hookSkips } from './hook-skip.ts';
import { wrongPackageManager } from './package-manager.ts';
import { protectedBranchCommit } from './protected-branch.ts';
import { trackSecrets } from './secrets.ts';

/** Puts one call to every rule. A wrapper and the command inside it each get their turn. */
export function applyRules(call: Call): void {
  const { findings } = call.analysis;
  if (call.program === 'git') {
    const git = readGit(call);
    findings.push(...worktreeLoss(git, call), ...historyLoss(git), ...hookSkips(git, call));
    findings.push(...protectedBranchCommit(git, call));
  }
  findings.push(...deletions(call), ...deviceWrites(call), ...hookRemovals(call), ...wrongPackageManager(call));
  trackSecrets(call);
  call.analysis.customVerdicts.push(...customVerdicts(call));
}
