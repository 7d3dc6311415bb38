// The settings with which git finds its hooks. Since 2.54 a hook may be defined there, under `hook.<name>`.

import { type GitSetting, isGitFalse, parseGitConfig } from '../git/config-file.ts';
import { isKnown } from '../shell/unknown.ts';

export const HOOKS_PATH = 'core.hookspath';

/** Whether hooks stop running when the key is taken away. */
export function definesHook(key: string): boolean {
  return key === HOOKS_PATH || /^hook\..+\.(?:command|event)$/s.test(key);
}

/** Whether the setting stops a hook, whatever else is set. `enabled` works for an event's name too. */
export function switchesHookOff([key, value]: GitSetting): boolean {
  if (key === HOOKS_PATH) return /^(?:|\/dev\/null|nul)$/i.test(value);
  const name = /^hook\..+\.(\w+)$/s.exec(key)?.[1];
  // An empty event clears the list of events.
  if (name === 'event') return value === '' || !isKnown(value);
  return name === 'enabled' && (isGitFalse(value) || !isKnown(value));
}

/** Whether the setting takes the place of another value by which a hook runs. */
export function replacesHook([key, value]: GitSetting, earlier: GitSetting[]): boolean {
  return definesHook(key) && earlier.some(([other, old]) => other === key && old !== value);
}

/** Whether a hook may stop running when the text of a config file changes, perhaps to one that is not known. */
export function dropsHooks(text: string, newText: string | undefined): boolean {
  const [before, after] = [parseGitConfig(text), parseGitConfig(newText ?? '')];
  const missingFrom = (settings: GitSetting[], others: GitSetting[]): GitSetting[] => {
    const kept = new Set(others.map((setting) => setting.join('=')));
    return settings.filter((setting) => !kept.has(setting.join('=')));
  };
  const stopsHook = (setting: GitSetting): boolean =>
    setting[0] === HOOKS_PATH ||
    switchesHookOff(setting) ||
    (setting[0].endsWith('.command') && replacesHook(setting, before));
  return missingFrom(before, after).some(([key]) => definesHook(key)) || missingFrom(after, before).some(stopsHook);
}
