import type { Call } from '../commands/analysis.ts';
import type { GuardVerdict } from '../types.ts';
import { matchesWildcard } from '../wildcard.ts';

/** The team's own rules. They see a call after expansion and unwrapping, so a mere mention never matches. */
export function customVerdicts(call: Call): GuardVerdict[] {
  return call.context.config.custom.flatMap(({ id, command, unless, message, action }) => {
    if (action === 'off' || ![command].flat().some((pattern) => matchesCall(pattern, call))) return [];
    const isExempt = [unless].flat().some((word) => call.args.some((arg) => matchesWord(word, arg)));
    return isExempt ? [] : [{ action, rule: id, reason: message }];
  });
}

/**
 * Whether the call fits a rule's pattern. Options may stand anywhere. Other words must come in order, though not side
 * by side.
 */
function matchesCall(pattern: string, { program, args }: Call): boolean {
  const [name = '', ...words] = pattern.trim().split(/\s+/);
  if (!matchesWildcard(name.slice(name.lastIndexOf('/') + 1).toLowerCase(), program)) return false;
  let previous = -1;
  return words.every((word) => {
    if (word.startsWith('-')) return args.some((arg) => matchesWord(word, arg));
    previous = args.findIndex((arg, index) => index > previous && matchesWord(word, arg));
    return previous !== -1;
  });
}

/** Whether an argument fits a word of a pattern. `--force` also matches `--force=true`, and `-f` matches `-rf`. */
function matchesWord(word: string, arg: string): boolean {
  if (matchesWildcard(word, arg)) return true;
  if (/^-[a-z]$/i.test(word) && /^-[a-z]+$/i.test(arg)) return arg.includes(word.charAt(1));
  return word.startsWith('-') && arg.startsWith(`${word}=`);
}
