import { isRecord, parseObject } from '../../shared/collections.ts';
import { stripBom } from '../../shared/text.ts';
import { isKnown, UNKNOWN } from '../../shell/unknown.ts';

export interface JsonChange {
  keys: string[];
  /** Gives the new value from the old one. Undefined deletes the key. */
  update: (old: unknown) => unknown;
}

/** The JSON text after the changes, or undefined if there is no telling. */
export function editJson(text: string, changes: (JsonChange | undefined)[]): string | undefined {
  let document: unknown = parseObject(stripBom(text));
  if (!document) return undefined;
  for (const change of changes) {
    if (!change?.keys.every(isKnown)) return undefined;
    document = updated(document, change);
  }
  return JSON.stringify(document, undefined, 2);
}

function updated(value: unknown, { keys: [key, ...keys], update }: JsonChange): unknown {
  if (key === undefined) return update(value);
  const object = isRecord(value) ? value : {};
  const child = updated(object[key], { keys, update });
  return child === undefined && value === undefined ? undefined : { ...object, [key]: child };
}

/** The keys in a path such as `.a.b`, `a[b.c]` or `.a."b"`. */
export function keysIn(path: string): string[] {
  return Array.from(
    path.matchAll(/"([^"]*)"|\[([^"\]]*)\]|([^.["\]]+)/g),
    (match) => match[1] ?? match[2] ?? match[3] ?? '',
  );
}

/** The value that JSON text stands for. One that has to be computed is unknown. */
export function jsonValue(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return UNKNOWN;
  }
}
