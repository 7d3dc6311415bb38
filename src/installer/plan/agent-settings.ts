import { join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { earlierCommand } from '../../agents/commands.ts';
import { isOurHook } from '../../agents/registrations.ts';
import type { AgentAdapter, Launch, Registration } from '../../agents/types.ts';
import { asText } from '../../project/folders.ts';
import { groupBy, isRecord } from '../../shared/collections.ts';
import { unlessAbsent } from '../../shared/files.ts';
import { hasWarmTools } from '../../warm/state.ts';
import type { Project } from '../detect/types.ts';
import { assertJson, type JsonPath, type JsonStyle, removeJson, setJson, valueAt } from '../edit/json.ts';
import { assertUsableSettings } from './settings-faults.ts';
import type { Editor, Insertion } from './types.ts';

function groupsOf(text: string, event: string): unknown[] {
  const groups = valueAt(text, ['hooks', event]);
  return Array.isArray(groups) ? groups : [];
}

/** The hooks in a group. Where an agent has no groups, each hook is a group of one. */
function hooksOf(group: unknown): unknown[] {
  return isRecord(group) && Array.isArray(group.hooks) ? group.hooks : [group];
}

function ourPartOf(group: unknown): unknown[] {
  const ours = hooksOf(group).filter(isOurHook);
  return ours.length === 0 || ours[0] === group ? ours : [{ ...(group as object), hooks: ours }];
}

function eventsIn(text: string): string[] {
  const hooks = valueAt(text, ['hooks']);
  return isRecord(hooks) ? Object.keys(hooks) : [];
}

/**
 * Takes our hooks out of an event, except in the group at `keptGroup`. A hook that the user has added to our group
 * stays, and with it the group.
 */
export function withoutOurHooks(text: string, event: string, keptGroup?: number): string {
  for (const [at, group] of groupsOf(text, event).entries()) {
    const hooks = hooksOf(group);
    if (at === keptGroup || !hooks.some(isOurHook)) continue;
    const path: JsonPath = ['hooks', event, at];
    return withoutOurHooks(
      hooks.every(isOurHook)
        ? removeJson(text, path, 2)
        : removeJson(text, [...path, 'hooks', hooks.findIndex(isOurHook)]),
      event,
      keptGroup,
    );
  }
  return text;
}

function withoutOurEvents(text: string, kept: string[] = []): string {
  return eventsIn(text)
    .filter((event) => !kept.includes(event))
    .reduce((current, event) => withoutOurHooks(current, event), text);
}

export function settingsEditor({ name, title, settingsFormat: { required = {} } }: AgentAdapter): Editor {
  return {
    id: name,
    part: name,
    strip(text, path) {
      assertJson(path, text, 'jsonc', `so ${title} cannot read it`);
      const withoutHooks = withoutOurEvents(text);
      return isOurHook(valueAt(text, ['statusLine'])) ? removeJson(withoutHooks, ['statusLine']) : withoutHooks;
    },
    isBlank: (text) => ['', '{}', JSON.stringify(required)].includes(text.replace(/\s/g, '')),
  };
}

/** The agent's entries in this project. The helper needs none where there is no tool for it to hold. */
export function registrationsIn(
  project: Project,
  agent: AgentAdapter,
  launch: Launch,
  { config } = project.loadedConfig,
): Registration[] {
  const keepWarm = config.agent.keepWarm && hasWarmTools(project.tools.map(({ tool }) => tool.name));
  return agent.registrations({ ...config, agent: { ...config.agent, keepWarm } }, launch);
}

export function settingsInsertion(
  project: Project,
  agent: AgentAdapter,
  { path, launch }: { path: string; launch: Launch },
  addsStatusLine = false,
): Insertion {
  const { style } = project;
  const registrations = registrationsIn(project, agent, launch);
  const events = registrations.map(({ event }) => event);
  return {
    path,
    editor: settingsEditor(agent),
    add(text) {
      assertUsableSettings({ ...agent, settingsFile: path }, text, events);
      const tidied = withoutOurEvents(withRequiredSettings(text, agent, style), events);
      const start = withStatusLine(tidied, agent.statusLine?.(launch), addsStatusLine, style);
      return [...groupBy(registrations, ({ event }) => event)].reduce(
        (current, [event, wanted]) =>
          withEntries(
            current,
            event,
            wanted.map(({ entry }) => entry),
            style,
          ),
        start,
      );
    },
  };
}

/** Adds our status line where it is asked for, and brings one that the user has not edited up to date. */
function withStatusLine(text: string, line: { command: string } | undefined, adds: boolean, style: JsonStyle): string {
  if (!line) return text;
  if (adds && valueAt(text, ['statusLine']) === undefined) return setJson(text, ['statusLine'], line, style);
  const path = ['statusLine', 'command'];
  return valueAt(text, path) === earlierCommand(line.command, true) ? setJson(text, path, line.command, style) : text;
}

function withRequiredSettings(text: string, { settingsFormat }: AgentAdapter, style: JsonStyle): string {
  return Object.entries(settingsFormat.required ?? {})
    .filter(([key]) => valueAt(text, [key]) === undefined)
    .reduce((current, [key, value]) => setJson(current, [key], value, style), text);
}

/** Gives an event these entries of ours and no others. */
export function withEntries(text: string, event: string, entries: Registration['entry'][], style: JsonStyle): string {
  const present = groupsOf(text, event).flatMap(ourPartOf);
  // Those that are right stay where they are: Codex also ties its approval of an entry to its place.
  const isRightSoFar = isDeepStrictEqual(present, entries.slice(0, present.length));
  const start = isRightSoFar ? text : withOnlyEntry(text, event, entries[0], style);
  return entries
    .slice(isRightSoFar ? present.length : 1)
    .reduce((current, entry) => setJson(current, ['hooks', event, -1], entry, style), start);
}

function withOnlyEntry(text: string, event: string, entry: unknown, style: JsonStyle): string {
  const groups = groupsOf(text, event);
  // A damaged or doubled entry is repaired where it stands.
  const at = groups.findIndex((group) => hooksOf(group).some(isOurHook));
  if (hooksOf(groups[at]).every(isOurHook)) {
    return setJson(withoutOurHooks(text, event, at), ['hooks', event, at], entry, style);
  }
  return setJson(withoutOurHooks(text, event), ['hooks', event, -1], entry, style);
}

/** The settings file that has a status line of the user's. Ours would replace it, or override it. */
export function statusLineOwner({ fs, checkout, home }: Project, { settingsFile }: AgentAdapter): string | undefined {
  const files = [settingsFile, settingsFile.replace('.json', '.local.json'), join(home, settingsFile)];
  return files.find((file) => {
    const text = asText(unlessAbsent(() => fs.readFileSync(resolve(checkout.root, file)))) ?? '';
    const line = valueAt(text, ['statusLine']);
    return line !== undefined && !isOurHook(line);
  });
}
