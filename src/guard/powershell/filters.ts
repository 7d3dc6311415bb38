// What `Where-Object` leaves of a folder's entries. As with `find`, only a test for a name or for emptiness narrows
// them: age, size and "all but" leave source files and .git in the list.
import type { Node } from '../../shell/pwsh/tree.ts';
import { UNKNOWN } from '../../shell/unknown.ts';
import { forEachItem, runInScope } from './blocks.ts';
import type { Shell } from './shell.ts';
import { type Item, itemText, type Value } from './values.ts';

const ANY = '*';
/** Some names, and there is no telling which. */
export const SOME = `*${UNKNOWN}`;

/** The entries with these names, of those that an item stands for. */
export function narrowed(item: Item, names: string[]): Item[] {
  if (typeof item === 'string' || item.kind !== 'entry' || names.includes(ANY)) return [item];
  const [, folder, stars] = /^(.*[\\/]|)(\*\*?)$/s.exec(item.path) ?? [];
  if (!stars) return [item];
  return names.map((name) => ({ kind: 'entry', path: `${folder}${stars === '**' ? '**/' : ''}${name}` }));
}

export function filtered(items: Value, test: Item | undefined, shell: Shell): Value {
  if (typeof test !== 'object' || test.kind !== 'code') return items;
  const names = namesPassing(test.block.body, shell);
  return forEachItem(items, shell, (item) => {
    runInScope(test.block, [], shell);
    return narrowed(item, names);
  });
}

/** The names that pass a comparison of one property, as wildcards. */
export function namesCompared(property: string, operator: string, values: Value): string[] {
  if (/^-[ic]?(?:ne|not)/.test(operator) || /time|container|attributes|mode/i.test(property)) return [ANY];
  if (/^length$/i.test(property)) return [operator === '-eq' ? SOME : ANY];
  const patterns = values.map(itemText);
  if (!/^-[ic]?(?:eq|like|in)$/.test(operator)) return [patterns.every((each) => /^\.?[*+]?$/.test(each)) ? ANY : SOME];
  if (/^name$/i.test(property)) return patterns;
  return /^extension$/i.test(property) ? patterns.map((ending) => `*${ending}`) : [SOME];
}

function namesPassing(test: Node, shell: Shell): string[] {
  if (test.type === 'Sequence' && test.items.length === 1) return namesPassing(test.items[0] as Node, shell);
  if (test.type === 'Variable' || /container/i.test(propertyIn(test.type === 'Unary' ? test.operand : test)))
    return [ANY];
  if (test.type !== 'Binary') return [SOME];
  const { operator, left, right } = test;
  if (operator === '-and' || operator === '-or') {
    const sides = [left, right].map((side) => shell.analysis.nested(() => namesPassing(side, shell)));
    if (operator === '-or') return sides.flat();
    const narrow = sides.filter((names) => !names.includes(ANY));
    return narrow.find((names) => !names.includes(SOME)) ?? narrow[0] ?? [ANY];
  }
  if (operator.endsWith('contains')) {
    return namesCompared(propertyIn(right), operator.replace('contains', 'in'), fixedValues(left, shell));
  }
  return namesCompared(propertyIn(left), operator, fixedValues(right, shell));
}

/** The name in `$_.Name`. */
function propertyIn(node: Node): string {
  return node.type === 'Member' && node.name.type === 'Text' ? node.name.value : '';
}

/** The values of a node, as far as they take no command to tell. */
function fixedValues(node: Node, shell: Shell): Value {
  if (node.type === 'Sequence') return node.items.flatMap((item) => fixedValues(item, shell));
  return node.type === 'Text' || node.type === 'Variable' ? shell.evaluate(node, shell) : [SOME];
}
