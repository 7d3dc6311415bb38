import type { AgentEvent, Verdict } from './types.ts';

/** Puts a verdict into Claude Code's reply format, which most agents have taken over. */
export function claudeStyleReply(
  hookEventName: string | undefined,
  { kind }: AgentEvent,
  { decision, toModel, toUser }: Verdict,
): object | undefined {
  if (!toModel && !toUser) return undefined;
  const forUser = toUser ? { systemMessage: toUser } : {};
  if (decision && kind === 'before-tool') {
    const permissionDecision = decision === 'block' ? 'deny' : 'ask';
    return { ...forUser, hookSpecificOutput: { hookEventName, permissionDecision, permissionDecisionReason: toModel } };
  }
  if (decision) return { ...forUser, decision: 'block', reason: toModel };
  return toModel ? { ...forUser, hookSpecificOutput: { hookEventName, additionalContext: toModel } } : forUser;
}

/**
 * Turns an objection to an edit into a remark, for an agent that would put it in place of the tool's result, as if the
 * edit had failed.
 */
export function withoutBlockingAfterTool({ kind }: AgentEvent, verdict: Verdict): Verdict {
  return kind === 'after-tool' ? { ...verdict, decision: undefined } : verdict;
}

/** A reply as JSON. On Windows it is all ASCII, since PowerShell may pass it through a code page. */
export function printReply(reply: object, platform = process.platform): string {
  const text = JSON.stringify(reply);
  const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return platform === 'win32' ? text.replace(/[^ -~]/g, escaped) : text;
}
