import type { GitHook } from '../../config/git-hooks.ts';
import { SCRIPT_NAMES, type ScriptRole, scriptFor } from '../../project/scripts.ts';
import { fileKey, projectKey } from '../scope.ts';
import type { Delegation, OwnSteps } from '../types.ts';
import { frameAt } from './folder.ts';
import { type Followed, follow } from './follow.ts';
import type { ProjectReader } from './frame.ts';
import { lefthookLaunches } from './hook-managers/lefthook.ts';
import { preCommitLaunches } from './hook-managers/pre-commit.ts';
import { interpret } from './interpret.ts';

/** The checks that the project's own steps for a hook are certain to run. When in doubt: twice is better than never. */
export function findDelegations(reader: ProjectReader, hook: GitHook, steps: OwnSteps): Delegation[] {
  const frame = frameAt(reader, '', 'hook');
  const inConfig = 'manager' in steps && steps.manager === 'lefthook' ? lefthookLaunches : preCommitLaunches;
  const launches = 'script' in steps ? [{ run: steps.script }] : inConfig(frame, hook);
  const followed = launches
    .flatMap((launch) => follow(launch, frame))
    .filter(({ call }) => call.certain && (hook === 'pre-commit' || !(call.staged || call.args.includes('--staged'))));
  const tools = interpret(followed).uses.flatMap((use): Delegation[] => {
    const { tool: check, roles, scope, triggers, takesFiles, advisory } = use;
    const projectWide = takesFiles ? undefined : projectKey(use);
    return advisory ? [] : [{ check, roles, triggers, scope, fileKey: fileKey(use), projectKey: projectWide }];
  });
  return [...tools, ...followed.flatMap(scriptDelegations)];
}

/** A call that runs the top package's lint or typecheck script, or says the same as that script. */
function scriptDelegations({ call, launches = [] }: Followed): Delegation[] {
  const top = call.folders('');
  const line = [call.program, ...call.args].join(' ');
  // A runner that may replay a cached pass cannot replace our check.
  const replays = (text: string): boolean => /\b(?:nx|lerna|wireit)\b/.test(text);
  return (Object.keys(SCRIPT_NAMES) as ScriptRole[]).flatMap((role) => {
    const name = scriptFor(top, role);
    const text = name && top.scripts()[name];
    const isRun = launches.some(({ packageScript, folder }) => packageScript === name && folder === '');
    if (!text || replays(text) || !(isRun || (call.folder === '' && line === text))) return [];
    return { check: role, roles: [role], triggers: call.triggers, scope: [], projectKey: projectKey({ folder: '' }) };
  });
}
