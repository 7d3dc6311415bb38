import type { Block } from '../../shell/pwsh/tree.ts';
import { UNKNOWN } from '../../shell/unknown.ts';

/** Follows text that comes from a file of secrets, so that it is judged where it ends up. */
export const SECRET = '\uFDDF';
export const TRUE = 'True';
export const FALSE = 'False';

/** A part of a JSON document, which an assignment can change. */
export interface JsonPart {
  kind: 'json';
  document: { text: string };
  keys: string[];
}

/** One object in a pipeline. Numbers and booleans are text, which may be partly unknown. */
export type Item =
  | string
  /** A file or folder. Its path may hold wildcards, and then stands for all that they match. */
  | { kind: 'entry'; path: string }
  | { kind: 'code'; block: Block }
  | { kind: 'table'; entries: Map<string, Value> }
  /** What `Test-Path` says, or the opposite. */
  | { kind: 'test'; path: string; isNegated: boolean }
  | JsonPart;

/** `$null` has no items. `isArray` tells an array of one from its item, and `isWhole` a file's text from its lines. */
export type Value = Item[] & { isArray?: boolean; isWhole?: boolean };

export function asArray(items: Item[]): Value {
  return Object.assign([...items], { isArray: true });
}

export function asWhole(lines: Value): Value {
  return Object.assign([textOf(lines, '\n')], { isWhole: true });
}

export function ofKind<Kind extends Exclude<Item, string>['kind']>(
  kind: Kind,
  items: Item[],
): Extract<Item, { kind: Kind }>[] {
  return items.filter((item): item is Extract<Item, { kind: Kind }> => typeof item !== 'string' && item.kind === kind);
}

export function itemText(item: Item): string {
  if (typeof item === 'string') return item;
  if (item.kind === 'entry') return item.path;
  if (item.kind === 'code') return item.block.text;
  return isSecret([item]) ? UNKNOWN + SECRET : UNKNOWN;
}

export function textOf(value: Value = [], separator = ' '): string {
  return value.map(itemText).join(separator);
}

/** The text that a file or a program's input gets. */
export function asLines(value: Value): string {
  return value.length > 0 ? `${textOf(value, '\n')}\n` : '';
}

export function isSecret(value: Value, seen: Set<Item> = new Set()): boolean {
  return value.some((item) => {
    if (typeof item === 'string') return item.includes(SECRET);
    if (item.kind === 'json') return item.document.text.includes(SECRET);
    // A table can hold itself.
    if (item.kind !== 'table' || seen.has(item)) return false;
    seen.add(item);
    return isSecret([...item.entries.values()].flat(), seen);
  });
}

export function withoutMark(text: string): string {
  return text.replaceAll(SECRET, '');
}

/** Something unknown that is made from these values, and so as secret as they are. */
export function derivedFrom(...values: Value[]): Value {
  return [values.some((value) => isSecret(value)) ? UNKNOWN + SECRET : UNKNOWN];
}

/** Whether the value may count as true. */
export function mayBeTrue(value: Value | undefined): boolean {
  return !/^(?:False|0|)$/.test(textOf(value));
}
