import { join } from 'node:path';
import { configLocation } from '../../config/location.ts';
import { type LoadedConfig, readConfig } from '../../config/parse.ts';
import type { Folder } from '../../project/folders.ts';
import type { Host } from './types.ts';

export interface DetectedConfig {
  /** The same in every clone. */
  team: LoadedConfig;
  /** With this person's settings. */
  effective: LoadedConfig;
}

export function detectConfig({ fs, checkout, home }: Host, top: Folder): DetectedConfig {
  const location = configLocation(checkout, home, process.env);
  // What is committed from a worktree must not follow the hookwright.yml of another branch.
  const own = [join(checkout.root, top.path)];
  return {
    team: readConfig({ ...location, userFile: undefined }, fs, own).loaded,
    effective: readConfig(location, fs).loaded,
  };
}
