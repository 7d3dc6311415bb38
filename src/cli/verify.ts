import { AGENTS } from '../agents/registry.ts';
import type { Registration } from '../agents/types.ts';
import { wantedHooks } from '../config/git-hooks.ts';
import type { Project } from '../installer/detect/types.ts';
import type { Goal } from '../installer/plan/types.ts';
import { probeAgentHook, probeGitHook } from '../installer/probe.ts';
import { uniqueBy } from '../shared/collections.ts';
import type { Manifest } from '../shared/manifest.ts';
import { CONFIG_FILE } from '../shared/paths.ts';
import type { Role } from '../tools/types.ts';
import { currentHooksFolder } from '../wiring/hooks-folder.ts';

export interface VerifiedHook {
  hook: string;
  does: string;
  fault?: string;
}

const GATES: Record<string, string> = {
  'pre-commit': 'scans for secrets, checks what is staged',
  'pre-push': 'scans for secrets, checks the pushed commits',
};
const ALL_ROLES: Role[] = ['format', 'lint', 'typecheck'];
/** The roles that each kind of hook runs. */
const ROLES: Record<string, Role[]> = {
  'after-tool': ['format', 'lint'],
  stop: ALL_ROLES,
  'pre-commit': ALL_ROLES,
  'pre-push': ['lint', 'typecheck'],
};

/** Fires each hook that the goal installs, harmlessly. */
export async function verifyHooks(
  { checkout, loadedConfig: { config } }: Project,
  goal: Goal,
  manifest: Manifest | undefined,
  covered: Role[],
): Promise<VerifiedHook[]> {
  const folder = await currentHooksFolder(checkout);
  const withRoles = (does: string, kind: string): string =>
    does.replace(/\bchecks [^,]+/, (phrase) => {
      const verbs = ROLES[kind]?.filter((role) => covered.includes(role)).map((role) => `${role}s`);
      return `${phrase} (${verbs?.join(', ') || 'JSON syntax only'})`;
    });
  const savesWork = ({ kind }: Registration): boolean => kind === 'before-tool' && config.undo.enabled;
  const agentHooks = AGENTS.filter(({ name }) => goal.agents[name]).flatMap((agent) =>
    uniqueBy(agent.registrations(config), ({ event }) => event).map(async (registration): Promise<VerifiedHook> => {
      const { fault } = await probeAgentHook(checkout, agent, registration);
      return {
        hook: `${agent.name} ${registration.event}`,
        does:
          withRoles(registration.does, registration.kind) + (savesWork(registration) ? '; saves work for undo' : ''),
        fault,
      };
    }),
  );
  const gitHooks = (goal.git ? wantedHooks(config.git) : []).map(async (hook): Promise<VerifiedHook> => {
    const { fault } = await probeGitHook(checkout, folder, hook, manifest?.git);
    return { hook: `git ${hook}`, does: withRoles(GATES[hook] ?? `runs the steps in ${CONFIG_FILE}`, hook), fault };
  });
  return Promise.all([...agentHooks, ...gitHooks]);
}

/** What the user still has to do, in the agents themselves. */
export function remainingSteps(goal: Goal): string[] {
  return AGENTS.flatMap(({ name, afterInstall }) => (goal.agents[name] && afterInstall) || []);
}
