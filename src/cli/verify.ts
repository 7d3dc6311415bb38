import { AGENTS } from '../agents/registry.ts';
import type { Registration } from '../agents/types.ts';
import { wantedHooks } from '../config/git-hooks.ts';
import type { Project } from '../installer/detect/types.ts';
import { agentEntries } from '../installer/plan/agent-part.ts';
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
  project: Project,
  goal: Goal,
  manifest: Manifest | undefined,
  covered: Role[],
): Promise<VerifiedHook[]> {
  const { checkout } = project;
  const { config } = project.loadedConfig;
  const folder = await currentHooksFolder(checkout);
  const withRoles = (does: string, kind: string): string =>
    does.replace(/\bchecks [^,]+/, (phrase) => {
      const verbs = ROLES[kind]?.filter((role) => covered.includes(role)).map((role) => `${role}s`);
      return `${phrase} (${verbs?.join(', ') || 'JSON syntax only'})`;
    });
  const savesWork = ({ kind }: Registration): boolean => kind === 'before-tool' && config.undo.enabled;
  const agentHooks = agentEntries(project, goal).flatMap(({ agent, folder: start, registrations }, at, all) => {
    // In a second folder only the way to the script differs, which one event shows.
    const isFirst = all[at - 1]?.agent !== agent;
    const events = uniqueBy(registrations, ({ event }) => (isFirst ? event : ''));
    return events.map(async (registration): Promise<VerifiedHook> => {
      const { fault } = await probeAgentHook(checkout, agent, registration, start);
      if (!isFirst) return { hook: `${agent.name} in ${start}/`, does: 'the same, when it is started there', fault };
      const does = withRoles(registration.does, registration.kind);
      return {
        hook: `${agent.name} ${registration.event}`,
        does: does + (savesWork(registration) ? '; saves work for undo' : ''),
        fault,
      };
    });
  });
  const gitHooks = (goal.git ? wantedHooks(config.git) : []).map(async (hook): Promise<VerifiedHook> => {
    const { fault } = await probeGitHook(project, folder, hook, manifest?.git);
    return { hook: `git ${hook}`, does: withRoles(GATES[hook] ?? `runs the steps in ${CONFIG_FILE}`, hook), fault };
  });
  return Promise.all([...agentHooks, ...gitHooks]);
}

/** What the user still has to do, in the agents themselves. */
export function remainingSteps(goal: Goal): string[] {
  return AGENTS.flatMap(({ name, afterInstall }) => (goal.agents[name] && afterInstall) || []);
}
