import { basename, dirname, join } from 'node:path';
import { claude } from '../../agents/claude.ts';
import { AGENTS } from '../../agents/registry.ts';
import type { AgentAdapter, Launch, Registration } from '../../agents/types.ts';
import { unlessAbsent } from '../../shared/files.ts';
import { foldersUpFrom, inFolder } from '../../shared/paths.ts';
import type { Project } from '../detect/types.ts';
import { assertUnseen } from '../local/visibility.ts';
import { registrationsIn, settingsEditor, settingsInsertion } from './agent-settings.ts';
import type { SharedFiles } from './shared-files.ts';
import { skillPlugin, skillPluginEditor, wantsSkillPlugin } from './skill-plugin.ts';
import { candidatePaths, startFolders } from './subfolders.ts';
import type { Goal } from './types.ts';

/** A settings file that gets our entries. */
interface SettingsPlace {
  agent: AgentAdapter;
  /** Where the agent is started to read it. */
  folder: string;
  path: string;
  launch: Launch;
}

export interface AgentEntries extends SettingsPlace {
  registrations: Registration[];
}

/** The entries that the goal gives each agent, by settings file. */
export function agentEntries(project: Project, goal: Goal): AgentEntries[] {
  return AGENTS.filter(({ name }) => goal.agents[name]).flatMap((agent) =>
    settingsPlaces(project, agent, goal).map((place) => ({
      ...place,
      registrations: registrationsIn(project, place.agent, place.launch),
    })),
  );
}

/** The file that an agent's entries go into, within each folder. */
function settingsFileFor({ local }: Project, agent: AgentAdapter): string {
  return (local && agent.localSettingsFile) || agent.settingsFile;
}

function settingsPlaces(project: Project, agent: AgentAdapter, goal: Goal): SettingsPlace[] {
  const file = settingsFileFor(project, agent);
  const places = ['', ...startFolders(project, agent, file, goal)]
    .filter((folder) => !isUserSettings(project, agent, folder))
    .map((folder) => ({
      agent,
      folder,
      path: inFolder(folder, file),
      launch: { local: project.local, depth: foldersUpFrom(folder).length - 1 },
    }));
  const [top] = places;
  if (agent !== claude || top?.folder !== '' || !wantsSkillPlugin(project, goal)) return places;
  return [...places, { ...top, agent: skillPlugin, path: skillPlugin.settingsFile }];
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
  const candidates = candidatePaths(project, file).map((path) => ({ path, editor }));
  const ofPlugin = agent === claude ? [{ path: skillPlugin.settingsFile, editor: skillPluginEditor }] : [];
  return {
    insertions: places.map((place) => ({
      ...settingsInsertion(project, place.agent, place, goal.statusLine),
      editor: place.agent === skillPlugin ? skillPluginEditor : editor,
    })),
    editors: [editor, ...ofPlugin.map((each) => each.editor)],
    candidates: [...(mayHoldOurs ? candidates : []), ...(project.local ? [] : ofPlugin)],
  };
}
