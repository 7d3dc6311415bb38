import { isDeepStrictEqual } from 'node:util';
import { isRecord } from '../../shared/collections.ts';
import { UserError } from '../../shared/errors.ts';
import { assertJson, type JsonStyle, removeJson, setJson, valueAt } from './json.ts';
import { addToTomlList, readToml, removeFromTomlList } from './toml.ts';
import { appendToYamlList, readYaml, removeFromYamlList } from './yaml.ts';

/** Our one item in a top-level list of a YAML, JSON or TOML config. */
export interface ListEntry {
  key: string;
  item: unknown;
  isOurs(item: unknown): boolean;
  /** The program that reads the file rejects it without this key. */
  required?: boolean;
}

export function readConfig(file: string, text: string): Record<string, unknown> {
  const isJson = /\.jsonc?$/.test(file);
  if (isJson) assertJson(file, text, 'jsonc', 'so its owner cannot read it');
  const value = isJson ? valueAt(text, []) : file.endsWith('.toml') ? readToml(file, text) : readYaml(file, text);
  if (value === undefined || value === null) return {};
  if (isRecord(value)) return JSON.parse(JSON.stringify(value)) as Record<string, unknown>;
  throw new UserError(`${file}:1`, 'does not hold a mapping', 'Correct the file, then try again. Nothing was written.');
}

function itemsOf(config: Record<string, unknown>, key: string): unknown[] {
  return [config[key] ?? []].flat();
}

export function withListEntry(file: string, text: string, entry: ListEntry, style: JsonStyle): string {
  const { key, item, isOurs } = entry;
  const config = readConfig(file, text);
  if (isDeepStrictEqual(itemsOf(config, key).filter(isOurs), [item])) return text;

  const theirs = withoutListEntry(file, text, entry);
  const single = typeof config[key] === 'string';
  let result: string;
  if (file.endsWith('.toml')) result = addToTomlList(theirs, key, item);
  else if (/\.jsonc?$/.test(file))
    result = single ? setJson(theirs, [key], [config[key], item], style) : setJson(theirs, [key, -1], item, style);
  else result = appendToYamlList(theirs, key, item);
  if (/[^\n]$/.test(text)) result = result.replace(/\r?\n$/, '');

  // Anchors and rare layouts can make a text edit mean something else, so the result is read back.
  const edited = tryReadConfig(file, result);
  if (edited && differsOnlyByEntry(config, edited, entry)) return result;
  throw new UserError(
    file,
    `"${key}" is written in a way that cannot be extended safely`,
    `Add this to it by hand, then try again: ${JSON.stringify(item)}`,
  );
}

/** Whether the edited config has our item exactly once, and all of the user's settings as they were. */
function differsOnlyByEntry(
  original: Record<string, unknown>,
  edited: Record<string, unknown>,
  { key, item, isOurs }: ListEntry,
): boolean {
  const withoutOurs = (config: Record<string, unknown>): Record<string, unknown> => ({
    ...config,
    [key]: itemsOf(config, key).filter((each) => !isOurs(each)),
  });
  return (
    isDeepStrictEqual(withoutOurs(edited), withoutOurs(original)) &&
    isDeepStrictEqual(itemsOf(edited, key).filter(isOurs), [item])
  );
}

export function tryReadConfig(file: string, text: string): Record<string, unknown> | undefined {
  try {
    return readConfig(file, text);
  } catch {
    return undefined;
  }
}

export function withoutListEntry(file: string, text: string, entry: ListEntry): string {
  const { key, isOurs, required } = entry;
  const items = itemsOf(readConfig(file, text), key);
  const index = items.findIndex(isOurs);
  if (index === -1) return text;
  let result: string;
  if (file.endsWith('.toml')) result = removeFromTomlList(text, key, items[index]);
  else if (/\.jsonc?$/.test(file)) result = removeJson(text, [key, index], required ? 0 : 1);
  else result = removeFromYamlList(text, key, isOurs, required);
  if (result !== text && tryReadConfig(file, result)) return withoutListEntry(file, result, entry);
  throw new UserError(
    file,
    `our entry in "${key}" cannot be taken out safely`,
    'Delete the entry that names hookwright by hand, then try again.',
  );
}
