// Reads other tools' configs. One that is broken reads as empty: the tool itself will say what is wrong with it.
import { parse as parseJsonc } from 'jsonc-parser';
import { parse as parseToml } from 'smol-toml';
import { isRecord } from '../shared/collections.ts';
import type { Folder } from './folders.ts';

export type Settings = Record<string, unknown>;

export function jsonSettings(text: string): Settings {
  return asSettings(parseJsonc(text));
}

export function tomlSettings(text: string): Settings {
  try {
    return parseToml(text);
  } catch {
    return {};
  }
}

export function pyprojectSettings(folder: Folder, tool: string): Settings {
  return asSettings(settingAt(tomlSettings(folder.text('pyproject.toml') ?? ''), `tool.${tool}`));
}

export function settingAt(settings: Settings, path: string): unknown {
  return path.split('.').reduce<unknown>((value, key) => asSettings(value)[key], settings);
}

/** All the strings at these paths, whether each holds one or a list. */
export function listAt(settings: Settings, ...paths: string[]): string[] {
  return paths.flatMap((path) => settingAt(settings, path)).filter((value) => typeof value === 'string');
}

function asSettings(value: unknown): Settings {
  return isRecord(value) ? value : {};
}
