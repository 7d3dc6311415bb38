import type { AgentAdapter } from '../../agents/types.ts';
import { UserError } from '../../shared/errors.ts';
import type { Project } from '../detect/types.ts';

/**
 * Refuses a file in which our entries would show in `git status`. One that is untracked can be hidden, if it is personal
 * by its name: any other may be work that is yet to be committed.
 */
export function assertUnseen({ tracked, files, manifest }: Project, path: string, agent?: AgentAdapter): void {
  const isPersonal = !agent || agent.localSettingsFile !== undefined || manifest?.files[path] !== undefined;
  if (!tracked?.has(path) && (isPersonal || !files.includes(path))) return;
  throw new UserError(
    path,
    'belongs to the project, so entries for one person would show in "git status"',
    agent
      ? `Leave ${agent.title} out, with --git-only or --agent. Nothing was written.`
      : 'Leave the git hooks out, with --claude-only. Nothing was written.',
  );
}
