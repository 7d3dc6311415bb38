import { join } from 'node:path';
import { digest } from '../shared/collections.ts';
import { readText, statOf } from '../shared/files.ts';
import { CONFIG_FILE, LOCAL_CONFIG_FILE } from '../shared/paths.ts';
import type { ConfiguredCheckout } from './load.ts';
import { configLocation, homeOf, shownPath } from './location.ts';

/** Digests of the config files besides hookwright.yml, by their names in reports. A personal one counts even if absent. */
export function layerDigests({ checkout, config }: ConfiguredCheckout): Record<string, string> {
  const location = configLocation(checkout, homeOf(process.env), process.env);
  const { roots, userFile } = location;
  const personal = userFile ? [userFile, ...roots.map((root) => join(root, LOCAL_CONFIG_FILE))] : [];
  const paths = [...personal, ...config.sources.files].filter((path) => path !== join(checkout.root, CONFIG_FILE));
  return Object.fromEntries(paths.map((path) => [shownPath(path, location), digest(textOf(path))]));
}

/** The config's own error reports a file that cannot be read. */
function textOf(path: string): string {
  try {
    return (statOf(path)?.isFile() && readText(path)?.replaceAll('\r\n', '\n')) || '';
  } catch {
    return '';
  }
}
