import type { AgentAdapter, SettingsFormat, Shape } from '../../agents/types.ts';
import { isRecord, valueIn } from '../../shared/collections.ts';
import { UserError } from '../../shared/errors.ts';
import { lineAt } from '../../shared/text.ts';
import { assertJson, type JsonPath, nodeAt, valueAt } from '../edit/json.ts';

export interface SettingsFault {
  path: JsonPath;
  cause: string;
}

function shapeOf(value: unknown): Shape | undefined {
  if (Array.isArray(value)) return 'a list';
  if (isRecord(value)) return 'an object';
  return ({ string: 'a string', boolean: 'true or false', number: 'a number' } as Record<string, Shape>)[typeof value];
}

function shapeFaults(value: unknown, path: JsonPath, shape: Shape, optional = true): SettingsFault[] {
  if (value === undefined) return optional ? [] : [{ path: path.slice(0, -1), cause: `has no "${path.at(-1)}"` }];
  return shapeOf(value) === shape ? [] : [{ path, cause: `must be ${shape}` }];
}

/** What would keep the hooks of these events from running, ours with the rest. */
export function settingsFaults(settings: unknown, events: string[], { shapes, flat }: SettingsFormat): SettingsFault[] {
  if (!isRecord(settings)) return shapeFaults(settings, [], 'an object');
  const keyFaults = Object.entries<Shape>({ hooks: 'an object', ...shapes }).flatMap(([key, shape]) => {
    const path = key.split('.');
    return shapeFaults(valueIn(settings, path), path, shape);
  });
  const hooks = isRecord(settings.hooks) ? settings.hooks : {};
  return [...keyFaults, ...events.flatMap((event) => eventFaults(hooks[event], ['hooks', event], flat))];
}

function eventFaults(groups: unknown, path: JsonPath, flat = false): SettingsFault[] {
  if (!Array.isArray(groups)) return shapeFaults(groups, path, 'a list');
  return groups.flatMap((group, at) => {
    if (flat || !isRecord(group)) return shapeFaults(group, [...path, at], 'an object');
    const hooksPath = [...path, at, 'hooks'];
    const entries = Array.isArray(group.hooks) ? group.hooks : [];
    return [
      ...shapeFaults(group.matcher, [...path, at, 'matcher'], 'a string'),
      ...shapeFaults(group.hooks, hooksPath, 'a list', false),
      ...entries.flatMap((hook, index) => hookFaults(hook, [...hooksPath, index])),
    ];
  });
}

function hookFaults(hook: unknown, path: JsonPath): SettingsFault[] {
  if (!isRecord(hook)) return shapeFaults(hook, path, 'an object');
  return [
    ...shapeFaults(hook.type, [...path, 'type'], 'a string', false),
    ...shapeFaults(hook.command, [...path, 'command'], 'a string', hook.type !== 'command'),
    ...shapeFaults(hook.timeout, [...path, 'timeout'], 'a number'),
  ];
}

export function assertUsableSettings(
  { settingsFile, settingsFormat, title }: AgentAdapter,
  text: string,
  events: string[],
): void {
  const consequence = `so ${title} would not run the hooks in this file`;
  assertJson(settingsFile, text, settingsFormat.comments ? 'commented' : 'json', consequence);
  const [fault] = settingsFaults(valueAt(text, []), events, settingsFormat);
  if (!fault) return;
  const line = lineAt(text, nodeAt(text, fault.path)?.offset ?? 0);
  const subject = fault.path.length > 0 ? `"${fault.path.join('.')}"` : 'the file';
  throw new UserError(
    `${settingsFile}:${line}`,
    `${subject} ${fault.cause}, ${consequence}`,
    'Correct that line, then try again. Nothing was written.',
  );
}
