import type { Prompt, Verdict } from '../../agents/types.ts';
import { describeBranch, describeOperation } from '../../context/git-state.ts';
import type { Checkout } from '../../git/checkout.ts';
import { readStatus, type Status } from '../../git/status.ts';
import { sessionStore } from '../../session/store.ts';
import { plural } from '../../shared/text.ts';
import type { HookContext } from '../hook-context.ts';

export async function prompt({ session }: Prompt, { checkout, config }: HookContext): Promise<Verdict> {
  return config.agent.gitStateOnPrompt
    ? { toModel: gitStateIfChanged(checkout, session, await readStatus(checkout)) }
    : {};
}

/** One line on git, unless the session has already been told just that. */
export function gitStateIfChanged(checkout: Checkout, session: string, status: Status): string | undefined {
  const at = status.branch && status.commit ? [`At ${status.commit.slice(0, 8)}.`] : [];
  const parts = [
    describeBranch(status),
    ...at,
    ...describeOperation(checkout, status),
    `${plural(status.files.length, 'uncommitted file')}.`,
  ];
  const line = `Git: ${parts.join(' ')}`;
  const store = sessionStore<{ line: string }>(checkout, session, 'git-state');
  if (store.read().line === line) return undefined;
  store.write({ line });
  return line;
}
