import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Assets } from './plan/types.ts';

export function loadAssets(packageRoot: string): Assets {
  const read = (...path: string[]): string => readFileSync(join(packageRoot, ...path), 'utf8').replaceAll('\r\n', '\n');
  const bundled = readdirSync(join(packageRoot, 'dist', 'hooks')).map((name) => [name, read('dist', 'hooks', name)]);
  const shell = ['git-hook', 'find-node'].map((name) => [name, read('templates', name)]);
  return {
    version: (JSON.parse(read('package.json')) as { version: string }).version,
    scripts: Object.fromEntries([...bundled, ...shell]),
    launcher: read('templates', 'launcher.cjs'),
    schema: JSON.parse(read('dist', 'schema.json')),
    starterConfig: read('templates', 'hookwright.yml'),
  };
}
