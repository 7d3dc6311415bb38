// Matches a call against the table.
import { matchesArgument } from '../../shared/wildcard.ts';
import { DATA_RULES, type DataRuleId } from './table.ts';

interface Pattern {
  rule: DataRuleId;
  /** The row without its programs. */
  words: string[];
  unless?: string;
}

const ANY_WORDS = '...';

function patternsOf(program: string): Pattern[] {
  const patterns: Pattern[] = [];
  for (const [rule, { rows }] of Object.entries(DATA_RULES)) {
    for (const row of rows) {
      const { command, unless } = typeof row === 'string' ? { command: row, unless: undefined } : row;
      const [programs = '', ...words] = command.split(' ');
      if (programs.split('|').includes(program)) patterns.push({ rule: rule as DataRuleId, words, unless });
    }
  }
  return patterns;
}

/** The first row that the call fits, with the arguments that make it so. What follows `--` is for another program. */
export function matchInTable(program: string, allArgs: string[]): { rule: DataRuleId; args: string[] } | undefined {
  const end = allArgs.indexOf('--', 1);
  const args = allArgs.slice(0, end === -1 ? undefined : end);
  const inLowerCase = args.map((arg) => arg.toLowerCase());
  for (const pattern of patternsOf(program)) {
    const places = placesOf(pattern, inLowerCase);
    if (places) return { rule: pattern.rule, args: args.filter((_, at) => places.includes(at)) };
  }
  return undefined;
}

/** Where the row's words stand among the arguments, if they all do. */
function placesOf({ words, unless }: Pattern, args: string[]): number[] | undefined {
  const placeOf = (word: string): number => args.findIndex((arg) => isOneOf(word, arg));
  const options = words.filter((word) => word.startsWith('-')).map(placeOf);
  if (options.includes(-1) || (unless !== undefined && placeOf(unless) !== -1)) return undefined;
  const subcommands = leadingPlaces(
    words.filter((word) => !word.startsWith('-')),
    args,
  );
  return subcommands && [...subcommands, ...options];
}

/** Finds words that come first among the arguments. Only options, and what may be their values, are passed over. */
function leadingPlaces(words: string[], args: string[]): number[] | undefined {
  const places: number[] = [];
  let at = 0;
  for (const [index, word] of words.entries()) {
    if (word === ANY_WORDS) continue;
    for (; !isOneOf(word, args[at]); at++) {
      const isSkipped = args[at]?.startsWith('-') || /^-[^=]+$/.test(args[at - 1] ?? '');
      if (at >= args.length || !(isSkipped || words[index - 1] === ANY_WORDS)) return undefined;
    }
    places.push(at++);
  }
  return places;
}

function isOneOf(word: string, arg: string | undefined): boolean {
  if (arg === undefined) return false;
  return word === '*' ? !arg.startsWith('-') : word.split('|').some((choice) => matchesArgument(choice, arg));
}
