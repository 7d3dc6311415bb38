import { didYouMean } from '../../shared/suggest.ts';
import { asWarning, type Finding, finding } from '../finding.ts';
import { COMMON_TOOLS, MATCHED_VALUES, TOOL_EVENTS } from './events.ts';
import type { UserHook } from './types.ts';

const PLAIN_NAMES = /^[\w|, -]+$/;
/** A permission rule, or a tool with a file pattern. */
const WITH_ARGUMENTS = new RegExp(`^(?:${COMMON_TOOLS.join('|')}|MultiEdit)(?:\\\\?\\((?!\\?)|:)`);

function namesIn(matcher: string): string[] {
  return matcher
    .split(/[|,]/)
    .map((name) => name.trim())
    .filter(Boolean);
}

function expressionOf(matcher: string, flags = ''): RegExp | undefined {
  try {
    return new RegExp(matcher, flags);
  } catch {
    return undefined;
  }
}

/** Matches as Claude Code does: plain names are compared exactly, anything else is an unanchored expression. */
export function matches(matcher: string, name: string): boolean {
  if (matcher === '' || matcher === '*') return true;
  return PLAIN_NAMES.test(matcher) ? namesIn(matcher).includes(name) : (expressionOf(matcher)?.test(name) ?? false);
}

export function matcherFindings(hook: UserHook): Finding[] {
  const { event, matcher } = hook;
  const values = Object.hasOwn(MATCHED_VALUES, event) ? MATCHED_VALUES[event] : undefined;
  if (values) return closedListFindings(hook, values);
  if (!TOOL_EVENTS.includes(event)) return [];
  return PLAIN_NAMES.test(matcher) ? toolNameFindings(hook) : expressionFindings(hook);
}

function closedListFindings(hook: UserHook, values: string[]): Finding[] {
  if (values.some((value) => matches(hook.matcher, value))) return [];
  return deadMatcher(hook, `it is compared with ${values.join(', ')}.`, 'Name one of those, or delete the matcher.');
}

function toolNameFindings(hook: UserHook): Finding[] {
  const { event, matcher, matcherPlace } = hook;
  const wrong = namesIn(matcher).filter(cannotBeToolName);
  const hints = wrong.map((name) => didYouMean(name, COMMON_TOOLS)).join('');
  const fix = 'Name a tool exactly; case counts.';
  if (wrong.length === namesIn(matcher).length) return deadMatcher(hook, `there is no such tool.${hints}`, fix);
  if (hints === '') return [];
  const problem = `The ${event} matcher "${matcher}" names a tool that does not exist.${hints}`;
  return [asWarning(finding('dead-matcher', matcherPlace, { problem, cost: 'Its hooks miss that tool.', fix }))];
}

function expressionFindings(hook: UserHook): Finding[] {
  const { matcher } = hook;
  if (COMMON_TOOLS.some((tool) => matches(matcher, tool))) return [];
  if (matcher.split(/\|(?![^(]*\))/).every((part) => WITH_ARGUMENTS.test(part))) {
    return deadMatcher(
      hook,
      "it is compared with the tool's name alone.",
      'Match the name, and put the rest in the hook\'s "if".',
    );
  }
  const anyCase = expressionOf(matcher, 'i');
  if (!anyCase)
    return deadMatcher(hook, 'it is not a valid regular expression.', 'Match tool names, such as "Edit|Write".');
  // An expression in lower case may be meant for a server's tools, unless it is pinned to the start of the name.
  const isMiscased = /^\^(?!.*mcp)/.test(matcher) && COMMON_TOOLS.some((tool) => anyCase.test(tool));
  return isMiscased ? deadMatcher(hook, 'case counts.', 'Write the names as Claude Code does, such as "Edit".') : [];
}

function deadMatcher({ event, matcher, matcherPlace }: UserHook, reason: string, fix: string): Finding[] {
  const problem = `The ${event} matcher "${matcher}" can never match: ${reason}`;
  return [finding('dead-matcher', matcherPlace, { problem, cost: 'Its hooks never run.', fix })];
}

/** Goes by the form of a name: built-in tools are capitalised words, and those of servers are `mcp__server__tool`. */
function cannotBeToolName(name: string): boolean {
  if (name.startsWith('mcp__')) return !/^mcp__.+__./.test(name);
  return (
    name === 'MultiEdit' ||
    !/^[A-Z]\w*$/.test(name) ||
    COMMON_TOOLS.some((tool) => tool !== name && tool.toUpperCase() === name.toUpperCase())
  );
}
