import type { Config } from '../config/schema/config.ts';
import type { Checkout } from '../git/checkout.ts';
import { realPath } from '../shared/files.ts';
import type { GuardContext } from './types.ts';

export function guardContext(
  { root, gitDir }: Pick<Checkout, 'root' | 'gitDir'>,
  config: Config,
  cwd: string,
  session?: string,
): GuardContext {
  const { env } = process;
  const home = env.HOME ?? env.USERPROFILE ?? '/';
  return {
    root,
    gitDir,
    cwd: realPath(cwd) ?? cwd,
    home: realPath(home) ?? home,
    env,
    config: config.guard,
    sources: config.sources,
    undo: config.undo,
    session,
  };
}
