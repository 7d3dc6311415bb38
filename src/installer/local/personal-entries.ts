import { claude } from '../../agents/claude.ts';
import { parseObject } from '../../shared/collections.ts';
import { parentOf, SCRIPTS_FOLDER } from '../../shared/paths.ts';
import type { Project } from '../detect/types.ts';
import { isUserSettings } from '../plan/agent-part.ts';
import { registrationsIn, settingsEditor, withEntries, withoutOurHooks } from '../plan/agent-settings.ts';
import type { Draft } from '../plan/draft.ts';
import { planExclude } from './exclude.ts';

export const PERSONAL_SETTINGS = claude.localSettingsFile as string;

/** The events that are registered only while a setting is on. */
const OPTIONAL_EVENTS = ['UserPromptSubmit', 'SessionEnd', 'Notification'];

/**
 * Beside the team's entries, gives Claude Code those that only personal settings ask for, such as a notification. The
 * manifest is committed, so it has no record of them. The main checkout's file serves its worktrees too.
 */
export function planPersonalEntries(project: Project, draft: Draft, installs: boolean): void {
  const { checkout, folders, files, effectiveConfig, style } = project;
  // A file that git can see may get committed.
  if (checkout.mainRoot || files.includes(PERSONAL_SETTINGS) || isUserSettings(project, claude)) return;
  const team = registrationsIn(project, claude, {}).map(({ event }) => event);
  const mine = installs ? registrationsIn(project, claude, {}, effectiveConfig) : [];
  const wanted = mine.filter(({ event }) => !team.includes(event));
  planExclude(project, draft, wanted.length > 0 ? [PERSONAL_SETTINGS] : []);

  const present = folders('').text(PERSONAL_SETTINGS)?.trim() || '{}';
  if (!parseObject(present) || (wanted.length === 0 && !present.includes(`${SCRIPTS_FOLDER}/`))) return;
  const file = draft.open(PERSONAL_SETTINGS);
  const text = OPTIONAL_EVENTS.reduce((current, event) => {
    const entries = wanted.filter((each) => each.event === event).map(({ entry }) => entry);
    return entries.length > 0 ? withEntries(current, event, entries, style) : withoutOurHooks(current, event);
  }, file.text ?? '');
  if (!settingsEditor(claude).isBlank(text)) file.save(text);
  else file.save(undefined, { pruneUpTo: draft.locate(parentOf(PERSONAL_SETTINGS)) });
}
