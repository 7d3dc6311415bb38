import { type LoadedConfig, parseConfig } from '../../config/parse.ts';
import type { Folder } from '../../project/folders.ts';
import { CONFIG_FILE } from '../../shared/paths.ts';
import type { Host } from './types.ts';

export interface DetectedConfig {
  /** The same in every clone. */
  team: LoadedConfig;
  /** With this person's settings. */
  effective: LoadedConfig;
}

export function detectConfig(_host: Host, top: Folder): DetectedConfig {
  const team = parseConfig(top.text(CONFIG_FILE) ?? '');
  return { team, effective: team };
}
