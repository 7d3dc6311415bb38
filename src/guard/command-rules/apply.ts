import type { Call } from '../commands/analysis.ts';
import { readGit } from '../commands/git.ts';
import { customVerdicts } from './custom.ts';
import { judgeDeletion } from './deletion.ts';
import { judgeDeviceWrite } from './devices.ts';
import { judgeHistoryLoss } from './git-history.ts';
import { judgeWorktreeLoss } from './git-worktree.ts';
import { judgeHookRemoval } from './hook-removal.ts';
import { judgeHookSkip } from './hook-skip.ts';
import { judgePackageManager } from './package-manager.ts';
import { judgeProtectedBranch } from './protected-branch.ts';
import { trackSecrets } from './secrets.ts';

/** Applies every rule to one call. It is called for a wrapper and again for the command inside it. */
export function applyRules(call: Call): void {
  const { findings } = call.analysis;
  if (call.program === 'git') {
    const git = readGit(call);
    findings.push(...judgeWorktreeLoss(git, call), ...judgeHistoryLoss(git), ...judgeHookSkip(git, call));
    findings.push(...judgeProtectedBranch(git, call));
  }
  findings.push(
    ...judgeDeletion(call),
    ...judgeDeviceWrite(call),
    ...judgeHookRemoval(call),
    ...judgePackageManager(call),
  );
  trackSecrets(call);
  call.analysis.customVerdicts.push(...customVerdicts(call));
}
