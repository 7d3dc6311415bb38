import { wantedHooks } from '../config/git-hooks.ts';
import type { Config } from '../config/schema/config.ts';
import type { Checkout } from '../git/checkout.ts';
import { UserError } from '../shared/errors.ts';
import { CONFIG_FILE } from '../shared/paths.ts';

/**
 * Wires the wanted hooks that git does not call yet. It runs at each commit: a hook that hookwright.yml has just given
 * steps to must not stay silent. Nor must the scripts that `pre-commit install` and `prek install` leave out.
 */
export async function ensureWired(checkout: Checkout, config: Config, via: string | undefined): Promise<string[]> {
  const hooks = wantedHooks(config.git).filter(
    (hook) => via === 'pre-commit' || (hook !== 'pre-commit' && hook !== 'pre-push'),
  );
  // "git -c core.hooksPath=…" says nothing of where this clone's hooks are.
  if (hooks.length === 0 || /core\.hooksPath/i.test(process.env.GIT_CONFIG_PARAMETERS ?? '')) return [];
  const { activate } = await import('./install.ts');
  const { wired, unreached } = await activate(checkout, hooks);
  const { personalHooks } = config.sources;
  const ofTeam = unreached.filter((hook) => !personalHooks[hook]);
  if (ofTeam.length > 0) {
    throw new UserError(
      CONFIG_FILE,
      `has work for ${ofTeam.join(', ')}, which git does not call yet`,
      'Run "hookwright init" to add it to your hook manager.',
    );
  }
  return [
    ...(wired.length > 0 ? [`activated ${wired.join(', ')}`] : []),
    // `init` would not help: what it commits follows the team's settings alone.
    ...unreached.map(
      (hook) =>
        `the ${hook} steps of ${personalHooks[hook]} did not run: only a committed file of the hook manager could call them`,
    ),
  ];
}
