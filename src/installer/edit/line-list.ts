import { splitLines } from '../../shared/text.ts';
import { escaped } from '../../usage/read/filters.ts';
import { type StringList, withLines } from './string-list.ts';

/** A file with one item on each line, such as .gitignore. `comment` goes above an item that needs explaining. */
export function lineList(comment?: string): StringList {
  const above = comment ? [comment] : [];
  return {
    items: (text) => splitLines(text).map((line) => line.trimEnd()),
    add: (text, item) => withLines(text, [...above, item]),
    remove: (text, item) =>
      [...above, item].reduce(
        (current, line) => current.replace(new RegExp(`^${escaped(line)}[ \\t]*(?:\\r?\\n|$)`, 'm'), ''),
        text,
      ),
  };
}
