import type { GuardConfig } from '../../config/schema/guard.ts';
import { matchesArgument, matchesWildcard } from '../../shared/wildcard.ts';
import type { Call } from '../commands/analysis.ts';
import type { GuardVerdict } from '../types.ts';

/** The team's own rules. They see a call after expansion and unwrapping, so a mere mention never matches. */
export function customVerdicts(call: Call): GuardVerdict[] {
  return call.context.config.custom.flatMap(({ id, command, unless, message, action }) => {
    if (action === 'off' || ![command].flat().some((pattern) => matchesCall(pattern, call))) return [];
    const isExempt = [unless].flat().some((word) => call.args.some((arg) => matchesArgument(word, arg)));
    return isExempt ? [] : [{ action, rule: id, reason: message }];
  });
}

export function hasCustomRule(program: string, { custom }: GuardConfig): boolean {
  return custom.some(({ command }) => [command].flat().some((pattern) => readPattern(pattern).name === program));
}

function readPattern(pattern: string): { name: string; words: string[] } {
  const [path = '', ...words] = pattern.trim().split(/\s+/);
  return { name: path.slice(path.lastIndexOf('/') + 1).toLowerCase(), words };
}

/**
 * Whether the call fits a rule's pattern. Options may stand anywhere. Other words must come in order, though not side
 * by side.
 */
function matchesCall(pattern: string, { program, args }: Call): boolean {
  const { name, words } = readPattern(pattern);
  if (!matchesWildcard(name, program)) return false;
  let previous = -1;
  return words.every((word) => {
    if (word.startsWith('-')) return args.some((arg) => matchesArgument(word, arg));
    previous = args.findIndex((arg, index) => index > previous && matchesArgument(word, arg));
    return previous !== -1;
  });
}
