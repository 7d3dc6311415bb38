import { isRecord } from '../../shared/collections.ts';
import { jsonList } from '../edit/data-lists.ts';
import { type JsonStyle, removeJson, setJson, valueAt } from '../edit/json.ts';
import type { StringList } from '../edit/string-list.ts';

export const BASELINE_KEY = 'filters_used';
const FILE_FILTER = 'detect_secrets.filters.regex.should_exclude_file';

/** The patterns of `--exclude-files` in a baseline of detect-secrets, which keeps them in one of its filters. */
export function baselineList(file: string, style: JsonStyle): StringList {
  const indexIn = (text: string): number =>
    [valueAt(text, [BASELINE_KEY])].flat().findIndex((filter) => isRecord(filter) && filter.path === FILE_FILTER);
  const patterns = (text: string): StringList => jsonList(file, [BASELINE_KEY, indexIn(text), 'pattern'], style);
  return {
    items: (text) => patterns(text).items(text),
    add(text, item) {
      if (indexIn(text) !== -1) return patterns(text).add(text, item);
      // With no list of filters the defaults apply, and a new list would end that.
      if (!Array.isArray(valueAt(text, [BASELINE_KEY]))) return undefined;
      return setJson(text, [BASELINE_KEY, -1], { path: FILE_FILTER, pattern: [item] }, style);
    },
    remove(text, item) {
      const isOnly = patterns(text).items(text).join() === item;
      return isOnly ? removeJson(text, [BASELINE_KEY, indexIn(text)]) : patterns(text).remove(text, item);
    },
  };
}
