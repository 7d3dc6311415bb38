import type { Verdict } from '../agents/types.ts';
import type { LoadedConfig } from '../config/parse.ts';
import type { Checkout } from '../git/checkout.ts';

export interface HookContext extends LoadedConfig {
  checkout: Checkout;
}

/** What the user is told while hookwright.yml is broken. The agent is not held up by it. */
export function configWarning({ error }: HookContext): string | undefined {
  return error && `hookwright is using its defaults until this is corrected. ${error}`;
}

export function joinLines(...parts: (string | undefined | false)[]): string | undefined {
  return parts.filter(Boolean).join('\n') || undefined;
}

/** A refusal outweighs a question, and both outweigh a remark. */
export function mergeVerdicts(...verdicts: Verdict[]): Verdict {
  return {
    decision: (['block', 'ask'] as const).find((decision) => verdicts.some((verdict) => verdict.decision === decision)),
    toModel: joinLines(...verdicts.map(({ toModel }) => toModel)),
    toUser: joinLines(...verdicts.map(({ toUser }) => toUser)),
    rules: verdicts.flatMap(({ rules = [] }) => rules),
    files: verdicts.flatMap(({ files = [] }) => files),
  };
}
