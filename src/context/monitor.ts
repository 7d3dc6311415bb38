import type { AfterTool } from '../agents/types.ts';
import type { ConfiguredCheckout } from '../config/load.ts';
import { sessionStore } from '../session/store.ts';

interface MonitorState {
  /** The lowest level that the model has been warned at. */
  warnedAt?: number;
  compaction?: number;
}

const LEVELS = [
  {
    left: 25,
    advice: 'Finish the step you are on, write down what is done and what remains, and start nothing large.',
  },
  { left: 35, advice: 'Plan to bring the current task to a good stopping point, and avoid reading large files whole.' },
];

/** Warns once at each level of context left, and again after a compaction. */
export function contextWarning(
  { session, usage: readUsage }: AfterTool,
  { checkout, config }: ConfiguredCheckout,
): string | undefined {
  const usage = config.agent.contextMonitor ? readUsage?.() : undefined;
  if (!usage) return undefined;
  const measured = (): number | undefined =>
    sessionStore<{ tokens: number }>(checkout, session, 'window').read().tokens;
  const window = config.agent.contextWindow ?? measured() ?? usage.window;
  const left = Math.max(100 - (usage.tokens * 100) / window, 0);
  const level = LEVELS.find((each) => left <= each.left);

  const store = sessionStore<MonitorState>(checkout, session, 'monitor');
  const last = store.read();
  const compaction = usage.compaction ?? last.compaction;
  const warnedAt = compaction === last.compaction ? last.warnedAt : undefined;
  // Usage only falls when the context was compacted or cleared.
  if (!level && last.warnedAt !== undefined) store.write({ compaction });
  if (!level || (warnedAt !== undefined && warnedAt <= level.left)) return undefined;
  // With nowhere to remember it, a warning would be repeated after every call.
  if (!store.write({ warnedAt: level.left, compaction })) return undefined;
  return `hookwright: about ${Math.round(left)}% of your context is left before it is compacted. ${level.advice}`;
}
