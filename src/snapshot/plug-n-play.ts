import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { toolRoots } from '../git/checkout.ts';
import { digest } from '../shared/collections.ts';
import { UserError } from '../shared/errors.ts';
import { readText, stampOf, statOf } from '../shared/files.ts';
import { run } from '../shared/process.ts';
import type { Site } from './site.ts';
import { toolEnvironment } from './tool-environment.ts';

/**
 * Makes Yarn's package map for a snapshot, offline from the cache. The checkout's map holds paths relative to the
 * project, so a snapshot needs its own.
 */
export async function installPlugNPlay(site: Site): Promise<void> {
  const installed = toolRoots(site.checkout).find((root) => statOf(join(root, '.pnp.cjs')));
  const top = site.folders('');
  if (!installed || !top.has('package.json')) return;
  const stampFile = join(site.cacheDir, 'yarn-install');
  const stamp = digest([stampOf(join(installed, '.pnp.cjs')), top.text('yarn.lock'), top.text('package.json')].join());
  if (readText(stampFile) === stamp && statOf(join(site.dir, '.pnp.cjs'))) return;

  await installOffline(site, installed);
  mkdirSync(site.cacheDir, { recursive: true });
  writeFileSync(stampFile, stamp);
}

async function installOffline(site: Site, installed: string): Promise<void> {
  const localCache = join(installed, '.yarn', 'cache');
  const result = await run(['yarn', 'install', '--mode=skip-build'], {
    cwd: site.dir,
    timeoutSeconds: site.config.timeout,
    env: {
      ...toolEnvironment(site, ''),
      YARN_ENABLE_NETWORK: 'false',
      YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
      YARN_ENABLE_HARDENED_MODE: 'false',
      // Yarn prunes a cache that it takes for the project's own, so the checkout's is only read.
      ...(statOf(localCache) && { YARN_CACHE_FOLDER: localCache, YARN_ENABLE_IMMUTABLE_CACHE: 'true' }),
    },
  });
  if (result.code !== 0) {
    const lines = result.stdout.toString().trim().split('\n');
    const cause =
      result.fault ??
      lines
        .filter((line) => !/^\s+at |YN0000/.test(line))
        .slice(-3)
        .join('\n');
    throw new UserError(
      'yarn install',
      `failed for the content to check: ${cause}`,
      'Run "yarn install", stage yarn.lock, then try again.',
    );
  }
}
