// Lists of strings in JSON and YAML files.
import { type JsonPath, type JsonStyle, removeJson, setJson, valueAt } from './json.ts';
import { type ListEntry, readConfig, withListEntry, withoutListEntry } from './list.ts';
import { setJsonInOrder } from './sorted-json.ts';
import type { StringList } from './string-list.ts';

function stringsOf(list: unknown): string[] {
  return Array.isArray(list) ? list.map(String) : [];
}

export function jsonList(file: string, path: JsonPath, style: JsonStyle): StringList {
  const items = (text: string): string[] => stringsOf(valueAt(text, path));
  return {
    items,
    add(text, item) {
      // Refuses what is not JSON, whatever the file's name.
      readConfig(file.replace(/(?<!\.jsonc?)$/, '.json'), text);
      const list = valueAt(text, path);
      if (list === undefined) return setJsonInOrder(text, path, [item], style);
      return Array.isArray(list) ? setJson(text, [...path, -1], item, style) : undefined;
    },
    remove(text, item) {
      const at = items(text).indexOf(item);
      return at === -1 ? text : removeJson(text, [...path, at], 1);
    },
  };
}

export function yamlList(file: string, key: string, style: JsonStyle): StringList {
  const entry = (item: string): ListEntry => ({ key, item, isOurs: (each) => each === item });
  return {
    items: (text) => stringsOf(readConfig(file, text)[key]),
    add: (text, item) => withListEntry(file, text, entry(item), style),
    remove: (text, item) => withoutListEntry(file, text, entry(item)),
  };
}
