import { hasWildcard } from '../../shared/wildcard.ts';
import { isKnown, UNKNOWN, UNSET } from '../../shell/unknown.ts';
import type { Analysis } from '../commands/analysis.ts';
import { TIME_LIMIT_MS } from '../writes/file-writes.ts';
import { followBlocks } from './blocks.ts';
import type { Shell } from './shell.ts';
import {
  asArray,
  derivedFrom,
  FALSE,
  type Item,
  isSecret,
  itemText,
  mayBeTrue,
  ofKind,
  SECRET,
  TRUE,
  textOf,
  type Value,
  withoutMark,
} from './values.ts';

/** A pattern that takes a line of an env file up to its value, and one that takes the value. */
const NAME_PATTERN = /^\^(?:\\s\*)?\(?(?:\[\^[#=\\s]+\]|\[[\w-]+\]|\\w|[*+])+\)?(?:\\s\*)?=?$/;
const VALUE_PATTERN = /^(?:=|\(\?<==\))\.[*+]\$?$/;

/** An edit of known text is made at once, under a time limit that takes a while to set up. */
const WORK_PER_EDIT = 5000;
const WORK_PER_STALLED_EDIT = 1_500_000;

export function unary(operator: string, operand: Value): Value {
  if (operator === ',') return asArray(operand);
  if (operator === '-join') return [textOf(operand, '')];
  if (operator === '-' && /^\d+$/.test(textOf(operand))) return [`-${textOf(operand)}`];
  if (operator !== '!' && operator !== '-not') return derivedFrom(operand);
  const [test] = ofKind('test', operand);
  if (test) return [{ ...test, isNegated: !test.isNegated }];
  return [isKnown(textOf(operand)) ? (mayBeTrue(operand) ? FALSE : TRUE) : UNKNOWN];
}

export function binary(operator: string, left: Value, right: Value, shell: Shell): Value {
  switch (operator.replace(/^-[ic](?=replace|split|match|like|not|eq|ne)/, '-')) {
    case '+':
      return added(left, right);
    case '??':
      return left.length === 0 || left[0] === UNSET ? right : left;
    case '-as':
      return left;
    case '-join':
      return [textOf(left, textOf(right))];
    case '-f': {
      const items = right.map(itemText);
      return [textOf(left).replace(/\{(\d+)[^{}]{0,20}\}/g, (_, at: string) => items[Number(at)] ?? UNKNOWN)];
    }
    case '-split':
      followBlocks(right, shell);
      return split(left, textOf(right.slice(0, 1)), true);
    case '-replace':
      followBlocks(right, shell);
      return replaced(left, right, operator === '-creplace' ? 'gm' : 'gim', shell);
    case '-match':
      shell.variables.set('matches', takesOnlyNames(textOf(right)) ? [UNKNOWN] : derivedFrom(left));
      return left.isWhole ? [UNKNOWN] : derivedFrom(left);
    // On a list, these give the items that pass.
    case '-notmatch':
    case '-like':
    case '-notlike':
    case '-ne':
      return left.isWhole ? [UNKNOWN] : derivedFrom(left);
    case '*':
      return derivedFrom(left);
    default:
      return [UNKNOWN];
  }
}

function takesOnlyNames(pattern: string): boolean {
  return pattern.length < 100 && NAME_PATTERN.test(pattern);
}

function added(left: Value, right: Value): Value {
  const [first, ...others] = left;
  if (left.isArray || others.length > 0) return asArray([...left, ...right]);
  if (first === undefined) return right;
  const tables = ofKind('table', [first, ...right]);
  if (tables.length === 2) return [{ kind: 'table', entries: new Map(tables.flatMap(({ entries }) => [...entries])) }];
  return /^-?\d+$/.test(textOf(left)) ? derivedFrom(right) : [textOf(left) + textOf(right)];
}

export function split(value: Value, separator: string, isPattern: boolean): Value {
  // The name in a line of an env file is no secret.
  if (separator === '=' && isSecret(value)) return [UNKNOWN, ...derivedFrom(value)];
  const isPlain = separator !== '' && !(isPattern && /[\\.*+?^$|()[{]/.test(separator));
  if (!isPlain || !isKnown(textOf(value) + separator)) return derivedFrom(value);
  return value.flatMap((item) => itemText(item).split(separator));
}

function replaced(value: Value, [pattern = '', replacement = '']: Value, flags: string, shell: Shell): Value {
  const [from, to] = [itemText(pattern), itemText(replacement)];
  if (isSecret(value) && VALUE_PATTERN.test(from) && !to.includes('$')) return derivedFrom([to]);
  if (typeof replacement !== 'string' || !isKnown(from)) return derivedFrom(value, [to]);
  const substitute = to.replace(/\$\{(\d)\}/g, '$$0$1').replace(/\$0(?!\d)/g, '$$&');
  return edited(value, [to], (text) => text.replace(new RegExp(from, flags), withoutMark(substitute)), shell);
}

/** The items after an edit, which for a file's text is not made unless that text matters. `added` goes into them. */
export function edited(value: Value, added: Value, edit: (text: string) => string, { analysis }: Shell): Value {
  return value.map((item): Item => {
    const text = withoutMark(itemText(item));
    if (typeof item !== 'string' && hasWildcard(text)) return UNKNOWN;
    analysis.countWork(text.length);
    const deferred = analysis.writes.edited(text, edit);
    return (isKnown(text) ? workedOut(deferred, analysis) : deferred) + (isSecret([item, ...added]) ? SECRET : '');
  });
}

function workedOut(deferred: string, analysis: Analysis): string {
  const start = Date.now();
  const text = analysis.writes.likelyText(deferred);
  analysis.countWork(Date.now() - start < TIME_LIMIT_MS / 2 ? WORK_PER_EDIT : WORK_PER_STALLED_EDIT);
  return text;
}
