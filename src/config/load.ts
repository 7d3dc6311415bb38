import { lstatSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import type { Checkout } from '../git/checkout.ts';
import { readState, writeState } from '../git/state.ts';
import { BUILD } from '../shared/build.ts';
import { UserError } from '../shared/errors.ts';
import { type Answer, answersHold, type ConfigFs } from './disk.ts';
import { configLocation, homeOf } from './location.ts';
import type { Config } from './schema/config.ts';
import type { LoadedConfig } from './types.ts';

/** A checkout, and the settings that apply to it. */
export interface ConfiguredCheckout {
  checkout: Checkout;
  config: Config;
}

interface Cache {
  key: string;
  answers: Answer[];
  loaded: LoadedConfig;
}

const CACHE = 'config.json';
const FS: ConfigFs = { lstatSync, readdirSync, readFileSync, realpathSync: realpathSync.native };

/** Reads and merges the config files. The result is kept until one changes, which saves 15% of a guard call on Node 24. */
export async function loadConfig(checkout: Checkout, { cache = true } = {}): Promise<LoadedConfig> {
  const location = configLocation(checkout, homeOf(process.env), process.env);
  const key = JSON.stringify([BUILD, location]);
  const cached = readState<Cache>(checkout, CACHE);
  if (cached.key === key && cached.loaded?.config && cached.answers && answersHold(FS, cached.answers)) {
    return cached.loaded;
  }
  const { loaded, answers } = (await import('./parse.ts')).readConfig(location, FS);
  if (cache && !loaded.error) writeState(checkout, CACHE, { key, answers, loaded });
  return loaded;
}

/** The config, or its error thrown: for work that must not go on without some of the user's checks. */
export function requireValid({ config, error, nextStep }: LoadedConfig): Config {
  if (!error) return config;
  const [where, ...cause] = error.split(': ');
  throw new UserError(where as string, cause.join(': '), `${nextStep} Nothing was checked.`);
}

/** What the user is told where work goes on in spite of an error. */
export function brokenConfigNotice(
  subject: string,
  { error, nextStep, usesDefaults }: LoadedConfig,
): string | undefined {
  const state = usesDefaults ? 'its defaults' : 'only the sound config files';
  return error && `${subject} is using ${state} until this is corrected. ${error}\n${nextStep}`;
}
