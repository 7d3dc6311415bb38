import type { Job } from '../checks/types.ts';
import type { Repair } from '../gates/edited-file/gate.ts';
import { errorMessage } from '../shared/errors.ts';
import type { Site } from '../snapshot/site.ts';
import type { Finding } from '../tools/findings.ts';
import { clientAgent, commandAgent } from './child-agent/agent.ts';
import { fixFindings } from './engine.ts';
import { difficultyOf } from './findings.ts';
import { isSameKind, type Pipeline } from './pipeline.ts';

/** The client ends the edit hook after two minutes, and the checks need some of that. */
const MAX_SECONDS = 75;

/** Gives a child agent one attempt at what an edit brought in. */
export async function fixWithChildAgent(site: Site, jobs: Job[], findings: Finding[]): Promise<Repair> {
  const { agent, agentCommand, routes } = site.config.fix;
  const pipeline: Pipeline = {
    checks: jobs,
    needs: () => true,
    wants: (finding) => finding.file !== '' && findings.some((each) => isSameKind(each, finding)),
    fixers: () => jobs,
    piped: [],
    notes: [],
  };
  try {
    const childAgent = agentCommand ? commandAgent(site, agentCommand, site.dir) : clientAgent(site, agent);
    const timeout = Math.min(routes[difficultyOf(findings)].timeout, MAX_SECONDS);
    const { changed } = await fixFindings({
      site,
      pipeline,
      limits: { concurrency: 1, maxRounds: 1, timeout },
      getAgent: async () => childAgent,
      onStep: () => {},
      onAttempt: () => {},
    });
    return { changed: changed.length > 0 };
  } catch (error) {
    return { fault: `hookwright could not hand the findings to a child agent. ${errorMessage(error)}` };
  }
}
