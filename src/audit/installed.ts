import { AGENTS } from '../agents/registry.ts';
import type { Project } from '../installer/detect/types.ts';
import { plan } from '../installer/plan/plan.ts';
import type { Assets, Goal } from '../installer/plan/types.ts';
import { UserError } from '../shared/errors.ts';

export const GIT_PART = 'git';

export function goalFor(parts: string[], wanted = true): Goal {
  const agents = parts.filter((part) => part !== GIT_PART).map((name) => [name, wanted]);
  return { git: parts.includes(GIT_PART) ? wanted : undefined, agents: Object.fromEntries(agents) };
}

/** `git` and the names of agents. Without a manifest, a part is installed if removing it would change something. */
export async function installedParts(project: Project, assets: Assets): Promise<string[]> {
  const { manifest } = project;
  const parts = [GIT_PART, ...AGENTS.map(({ name }) => name)];
  if (manifest) return parts.filter((part) => (part === GIT_PART ? manifest.git : manifest.agents?.[part]));
  const traces = await Promise.all(
    parts.map((part) =>
      plan(project, goalFor([part], false), assets).then(
        ({ changes }) => changes.length > 0,
        // Removal refuses only a file that mentions us.
        (error) => (error instanceof UserError ? true : Promise.reject(error)),
      ),
    ),
  );
  return parts.filter((_, at) => traces[at]);
}
