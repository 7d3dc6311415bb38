// Guards each shell command of a skill, even of one that the user starts. The event for that is registered in a plugin:
// newer clients load one from the skills folder, and older ones, which do not know the event, never read it.
import { claude } from '../../agents/claude.ts';
import { inlineCommands, SKILL_EVENT } from '../../agents/claude-skills.ts';
import { claudeCommand } from '../../agents/commands.ts';
import { hookGroup } from '../../agents/registrations.ts';
import type { AgentAdapter } from '../../agents/types.ts';
import type { Project } from '../detect/types.ts';
import { settingsEditor } from './agent-settings.ts';
import type { Editor, Goal } from './types.ts';

const FILE = '.claude/skills/hookwright/.claude-plugin/plugin.json';
const SKILL_FILE = /^\.claude\/(?:skills|commands)\/.*\.md$/;

/** Claude Code, with the plugin's manifest in the place of its settings. */
export const skillPlugin: AgentAdapter = {
  ...claude,
  settingsFile: FILE,
  localSettingsFile: FILE,
  settingsFormat: { required: { name: 'hookwright' } },
  statusLine: undefined,
  registrations(_, launch) {
    const command = claudeCommand(launch);
    const entry = hookGroup(undefined, { command, timeout: 30 });
    return [{ event: SKILL_EVENT, kind: 'before-tool', command, entry, does: "guards a skill's own shell commands" }];
  },
};

export const skillPluginEditor: Editor = { ...settingsEditor(skillPlugin), id: 'claude-skills' };

/** `init` adds it to a project that has such a skill, and there it stays. To `audit`, a new skill is no drift. */
export function wantsSkillPlugin({ manifest, files, folders, local, tracked }: Project, { startedIn }: Goal): boolean {
  if (local && tracked?.has(FILE)) return false;
  if (manifest?.files[FILE]) return true;
  const runsCommands = (path: string): boolean =>
    SKILL_FILE.test(path) && inlineCommands(folders('').text(path) ?? '').length > 0;
  return startedIn !== undefined && files.some(runsCommands);
}
