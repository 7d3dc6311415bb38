import { basename, dirname, join } from 'node:path';
import { AGENTS } from '../../agents/registry.ts';
import type { AgentAdapter, Launch, Registration } from '../../agents/types.ts';
import { unlessAbsent } from '../../shared/files.ts';
import { foldersUpFrom, inFolder } from '../../shared/paths.ts';
import type { Project } from '../detect/types.ts';
import { assertUnseen } from '../local/visibility.ts';
import { registrationsIn, settingsEditor, settingsInsertion } from './agent-settings.ts';
import type { SharedFiles } from './shared-files.ts';
import { candidatePaths, startFolders } from './subfolders.ts';
import type { Goal } from './types.ts';

/** A settings file that gets our entries. */
interface SettingsPlace {
  /** Where the agent is started to read it. */
  folder: string;
  path: string;
  launch: Launch;
}

export interface AgentEntries extends SettingsPlace {
  agent: AgentAdapter;
  registrations: Registration[];
}

/** The entries that the goal gives each agent, by settings file. */
export function agentEntries(project: Project, goal: Goal): AgentEntries[] {
  return AGENTS.filter(({ name }) => goal.agents[name]).flatMap((agent) =>
    settingsPlaces(project, agent, goal).map((place) => ({
      ...place,
      agent,
      registrations: registrationsIn(project, agent, place.launch),
    })),
  );
}

/** The file that an agent's entries go into, within each folder. */
function settingsFileFor({ local }: Project, agent: AgentAdapter): string {
  return (local && agent.localSettingsFile) || agent.settingsFile;
}

function settingsPlaces(project: Project, agent: AgentAdapter, goal: Goal): SettingsPlace[] {
  const file = settingsFileFor(project, agent);
  return ['', ...startFolders(project, agent, file, goal)]
    .filter((folder) => !isUserSettings(project, agent, folder))
    .map((folder) => ({
      folder,
      path: inFolder(folder, file),
      launch: { local: project.local, depth: foldersUpFrom(folder).length - 1 },
    }));
}

/** Whether a folder's settings are the user's for all projects: in the home folder, or linked from there. */
export function isUserSettings({ fs, checkout, home }: Project, { settingsFile }: AgentAdapter, folder = ''): boolean {
  const real = (path: string): string =>
    unlessAbsent(() => fs.realpathSync(path)) ?? join(real(dirname(path)), basename(path));
  return real(join(checkout.root, folder, settingsFile)) === real(join(home, settingsFile));
}

export function planAgentPart(project: Project, agent: AgentAdapter, goal: Goal): SharedFiles {
  const editor = settingsEditor(agent);
  const places = goal.agents[agent.name] ? settingsPlaces(project, agent, goal) : [];
  if (project.local) for (const { path } of places) assertUnseen(project, path, agent);
  const file = settingsFileFor(project, agent);
  // A file that the team shares may hold the team's entries.
  const mayHoldOurs = !project.local || agent.localSettingsFile !== undefined;
  return {
    insertions: places.map((place) => settingsInsertion(project, agent, place, goal.statusLine)),
    editors: [editor],
    candidates: (mayHoldOurs ? candidatePaths(project, file) : []).map((path) => ({ path, editor })),
  };
}
