import { basename } from 'node:path';
import type { StatusLine, Verdict } from '../../agents/types.ts';
import { headBranch } from '../../git/refs.ts';
import { sessionStore } from '../../session/store.ts';
import { printable } from '../../shared/text.ts';
import type { HookContext } from '../hook-context.ts';

const CELLS = 10;

export async function statusLine(
  { session, model, usedPercent, tokens }: StatusLine,
  { checkout }: HookContext,
): Promise<Verdict> {
  const branch = headBranch(checkout.gitDir);
  const labels = [model, basename(checkout.root), branch].flatMap((label) => (label ? printable(label) : []));
  if (usedPercent === undefined) return { toUser: labels.join(' · ') };

  // Only here does the agent tell how far off compaction is. Below 20%, rounding makes it too rough to use.
  if (tokens && usedPercent >= 20 && usedPercent < 100) {
    sessionStore(checkout, session, 'window').write({ tokens: (tokens * 100) / usedPercent });
  }
  const used = Math.min(Math.max(Math.round(usedPercent), 0), 100);
  const filled = Math.round((used * CELLS) / 100);
  const bar = `${'█'.repeat(filled)}${'░'.repeat(CELLS - filled)} ${used}%`;
  const color = used >= 75 ? 31 : used >= 65 ? 33 : 32;
  return { toUser: [...labels, process.env.NO_COLOR ? bar : `\u001b[${color}m${bar}\u001b[0m`].join(' · ') };
}
