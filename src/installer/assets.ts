import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SHELL_SCRIPTS } from './plan/runtime.ts';
import type { Assets } from './plan/types.ts';

export function loadAssets(packageRoot: string): Assets {
  const read = (...path: string[]): string => readFileSync(join(packageRoot, ...path), 'utf8').replaceAll('\r\n', '\n');
  const bundled = readdirSync(join(packageRoot, 'dist', 'hooks')).map((name) => [name, read('dist', 'hooks', name)]);
  const shell = SHELL_SCRIPTS.map((name) => [name, read('templates', name)]);
  // An old Node cannot even parse what is bundled, so a plain script comes first.
  const entry = {
    hookwright: read('templates', 'entry.cjs'),
    'old-node': read('templates', 'old-node.cjs'),
    start: read('dist', 'hooks', 'hookwright'),
  };
  return {
    version: (JSON.parse(read('package.json')) as { version: string }).version,
    scripts: { ...Object.fromEntries([...bundled, ...shell]), ...entry },
    launcher: read('templates', 'launcher.cjs'),
    schema: JSON.parse(read('dist', 'schema.json')),
    starterConfig: read('templates', 'hookwright.yml'),
  };
}
