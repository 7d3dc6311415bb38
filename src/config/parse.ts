// The entry of the `config` script, which hooks load only when a config file has changed.
import * as v from 'valibot';
import { unique } from '../shared/collections.ts';
import { pathWithin } from '../shared/files.ts';
import { type Answer, type ConfigFs, openDisk } from './disk.ts';
import { type Layer, type Layers, readLayers } from './layers.ts';
import type { ConfigLocation } from './location.ts';
import { entryName, mergeInputs } from './merge.ts';
import { definedTools, originsOf } from './origins.ts';
import { personalEffects } from './personal.ts';
import { configSchema, type Settings } from './schema/config.ts';
import type { LoadedConfig } from './types.ts';

export type { LoadedConfig };

/** Reads and merges all the config files. `projectRoots` are the folders in which to look for hookwright.yml. */
export function readConfig(
  location: ConfigLocation,
  fs: ConfigFs,
  projectRoots: string[] = location.roots,
): { loaded: LoadedConfig; answers: Answer[] } {
  const disk = openDisk(fs);
  return { loaded: combine(readLayers(location, disk, projectRoots), location.roots), answers: disk.answers };
}

function settingsOf(layers: Layer[]): Settings {
  const { extends: _, ...settings } = v.parse(configSchema, mergeInputs(layers.map(({ input }) => input)));
  return settings;
}

function combine({ layers, files, named, errors: [error] }: Layers, [root]: string[]): LoadedConfig {
  const settings = settingsOf(layers);
  const origins = originsOf(layers);
  const { loosened, ...personal } = personalEffects(layers, settingsOf);
  const paths = unique([...files.flatMap(({ path, real }) => [path, real]), ...named]);
  const inRepository = paths.flatMap((path) => (root && pathWithin(root, path)) || []);
  const rules = settings.rules.map((rule) => ({
    ...rule,
    definedIn: origins[`rules.${entryName(rule, 'rules')}`]?.file,
  }));
  return {
    config: { ...settings, rules, sources: { files: paths, inRepository, ...personal } },
    warnings: layers.flatMap(({ warnings }) => warnings),
    loosened,
    origins,
    definedTools: definedTools(layers),
    ...(error && {
      error: `${error.where}: ${error.fault}`,
      nextStep: error.nextStep,
      usesDefaults: layers.length === 0,
    }),
  };
}
