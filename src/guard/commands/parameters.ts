import { hasWildcard, matchesWildcard } from '../../shared/wildcard.ts';
import type { ParameterExpansionPart, Word } from '../../shell/syntax.ts';
import { isKnown, UNKNOWN, UNSET } from '../../shell/unknown.ts';
import type { Frame } from './analysis.ts';

const MAX_TRIMMED_LENGTH = 300;

/** The items of `$name`: several for `$@` and arrays. */
export function parameterItems(name: string, { scope, analysis }: Frame): string[] {
  if (name === '@' || name === '*') return scope.positional.slice(1);
  if (/^\d+$/.test(name)) return [scope.positional[Number(name)] ?? UNSET];
  if (name === 'PWD') return [scope.cwd];
  const assigned = scope.get(name);
  if (assigned) return assigned;
  if (name === 'HOME') return [analysis.context.home];
  if (/^(?:\W|RANDOM|UID|BASHPID|PPID|SECONDS)$/.test(name)) return [UNKNOWN];
  const inherited = analysis.context.env[name];
  return [typeof inherited === 'string' ? inherited : UNSET];
}

/** The items of `${…}`. */
export function expansionItems(part: ParameterExpansionPart, frame: Frame, expand: (word: Word) => string): string[] {
  const { operation } = part;
  const items = selectItems(parameterItems(part.parameter, frame), part.index && expand(part.index));
  if (operation?.type === 'Default') {
    const operand = expand(operation.operand);
    const isMissing = items.length === 0 || items[0] === UNSET || (items[0] === '' && operation.operator.length > 1);
    if (operation.operator.endsWith('+')) return [isMissing ? '' : operand];
    if (!isMissing) return items;
    // `${name:?}` ends the command rather than give nothing.
    if (operation.operator.endsWith('?')) return [UNKNOWN];
    if (operation.operator.endsWith('=')) frame.scope.set(part.parameter, [operand]);
    return [operand];
  }
  if (operation?.type === 'Remove') {
    const pattern = expand(operation.operand);
    return items.map((item) => removePattern(item, operation.operator, pattern, frame));
  }
  if (operation) frame.analysis.walk(operation, frame);
  return operation || part.prefix ? [UNKNOWN] : items;
}

function selectItems(items: string[], index: string | undefined): string[] {
  return index === undefined || index === '@' || index === '*' ? items : [items[Number(index)] ?? UNKNOWN];
}

function removePattern(value: string, operator: string, pattern: string, { analysis }: Frame): string {
  if (value === UNSET) return value;
  if (!isKnown(value + pattern) || hasWildcard(value) || value.length > MAX_TRIMMED_LENGTH) return UNKNOWN;
  analysis.countWork(value.length * pattern.length);
  const fromStart = operator.startsWith('#');
  for (let step = 0; step <= value.length; step++) {
    const length = operator.length === 2 ? value.length - step : step;
    const cut = fromStart ? length : value.length - length;
    const [head, tail] = [value.slice(0, cut), value.slice(cut)];
    if (matchesWildcard(pattern, fromStart ? head : tail)) return fromStart ? tail : head;
  }
  return value;
}
