import { joinLines } from '../shared/text.ts';
import type { Verdict } from './types.ts';

/** Joins verdicts into one. A refusal outweighs a question, and both outweigh a remark. */
export function mergeVerdicts(...verdicts: Verdict[]): Verdict {
  return {
    decision: (['block', 'ask'] as const).find((decision) => verdicts.some((verdict) => verdict.decision === decision)),
    toModel: joinLines(...verdicts.map(({ toModel }) => toModel)),
    toUser: joinLines(...verdicts.map(({ toUser }) => toUser)),
    rules: verdicts.flatMap(({ rules = [] }) => rules),
    files: verdicts.flatMap(({ files = [] }) => files),
    toolTimes: verdicts.find(({ toolTimes }) => toolTimes)?.toolTimes,
  };
}

/** Turns a question into a refusal, for an agent that would run the call without asking. */
export function withoutAsking(verdict: Verdict): Verdict {
  if (verdict.decision !== 'ask') return verdict;
  const toModel = `${verdict.toModel}\nThe user cannot be asked from here, so the call was refused. If it is needed, ask them to do it.`;
  return { ...verdict, decision: 'block', toModel };
}
