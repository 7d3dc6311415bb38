import { join } from 'node:path';
import { homeOf } from '../config/location.ts';
import type { Config } from '../config/schema/config.ts';
import type { Checkout } from '../git/checkout.ts';
import { isGitFalse, parseGitConfig } from '../git/config-file.ts';
import { realPath } from '../shared/files.ts';
import { isOnWindows } from '../shared/windows-paths.ts';
import { absolutePath } from './commands/shell-path.ts';
import { entryAt, MAX_CONFIG_BYTES, readFileStart } from './paths.ts';
import type { GuardContext } from './types.ts';

export function guardContext(checkout: Checkout, config: Config, cwd: string, session?: string): GuardContext {
  const { env } = process;
  const { root, gitDir } = checkout;
  const real = (path: string): string => realPath(absolutePath(path, root)) ?? absolutePath(path, root);
  return {
    root,
    gitDir,
    cwd: real(cwd),
    home: real(homeOf(env)),
    ignoresCase: ignoresCase(checkout),
    env,
    config: config.guard,
    sources: config.sources,
    undo: config.undo,
    session,
  };
}

/** Asks the disk, then reads `core.ignorecase`. Starting git for it would slow every call. */
function ignoresCase({ root, commonDir }: Checkout): boolean {
  // No one gives a folder of their own this name.
  if (isOnWindows(root) || entryAt(join(root, '.gIt'))) return true;
  const config = readFileStart(join(commonDir, 'config'), MAX_CONFIG_BYTES) ?? '';
  return /ignorecase/i.test(config) && !isGitFalse(new Map(parseGitConfig(config)).get('core.ignorecase') ?? '');
}
