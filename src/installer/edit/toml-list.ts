// The parser gives no positions. So an edit is tried at each place where it might belong, and the result is read back.
import { isDeepStrictEqual } from 'node:util';
import { isRecord, valueIn } from '../../shared/collections.ts';
import { lineEnding } from '../../shared/text.ts';
import { escaped } from '../../usage/read/filters.ts';
import { tryReadConfig } from './list.ts';
import { eachReplacement, type StringList, stringsIn, withLines, withoutEmptySection } from './string-list.ts';

/** A list of strings at any depth of a TOML file, or one string with commas. */
export function tomlList(path: string[]): StringList {
  const items = (text: string): string[] => stringsIn(valueIn(read(text), path));
  const firstWith = (wanted: string[], text: string, attempts: string[]): string | undefined => {
    const others = without(read(text), path);
    return attempts.find((attempt) => {
      const config = read(attempt);
      return (
        config !== undefined &&
        isDeepStrictEqual(without(config, path), others) &&
        isDeepStrictEqual(stringsIn(valueIn(config, path)), wanted)
      );
    });
  };
  const key = `["']?${escaped(path.at(-1) ?? '')}["']?[ \\t]*=[ \\t]*`;

  return {
    items,
    add(text, item) {
      const exists = valueIn(read(text), path) !== undefined;
      const attempts = exists ? withFirstItem(text, key, item) : withNewKey(text, path, item);
      return firstWith([item, ...items(text)], text, attempts);
    },
    remove(text, item) {
      const present = items(text);
      if (!present.includes(item)) return text;
      const rest = present.toSpliced(present.indexOf(item), 1);
      const attempts = [...(rest.length === 0 ? withoutKey(text, path, key, item) : []), ...withoutItem(text, item)];
      return firstWith(rest, text, attempts) ?? text;
    },
  };
}

function read(text: string): Record<string, unknown> | undefined {
  return tryReadConfig('.toml', text);
}

/** The config without the key at `path`, and without the tables that hold nothing else. */
function without(value: unknown, [step = '', ...rest]: string[]): unknown {
  if (!isRecord(value)) return value;
  const { [step]: inner, ...others } = value;
  const kept = rest.length > 0 ? without(inner, rest) : undefined;
  return kept === undefined || isDeepStrictEqual(kept, {}) ? others : { ...others, [step]: kept };
}

/** Ours comes first, which needs no change to the user's commas and leaves their later patterns the last word. */
function withFirstItem(text: string, key: string, item: string): string[] {
  const quoted = JSON.stringify(item);
  const opening = (after: string): RegExp => new RegExp(key + after, 'g');
  const ownLine = (start: string): string => `${start}${quoted},${/\r?\n[ \t]*$/.exec(start)?.[0]}`;
  return [
    ...eachReplacement(text, opening('\\[(?=\\s*\\])'), (start) => start + quoted),
    ...eachReplacement(text, opening('\\[[ \\t]*(?:#.*)?\\r?\\n[ \\t]*'), ownLine),
    ...eachReplacement(text, opening('\\[[ \\t]*'), (start) => `${start}${quoted}, `),
    ...eachReplacement(text, opening(`(?:"""\\s*|'''\\s*|["'])`), (start) => `${start}${item},`),
  ];
}

function withNewKey(text: string, path: string[], item: string): string[] {
  const setting = (depth: number): string => `${path.slice(depth).join('.')} = [${JSON.stringify(item)}]`;
  const underHeader = (depth: number): string[] =>
    eachReplacement(
      text,
      new RegExp(`^[ \\t]*\\[\\s*${escaped(path.slice(0, depth).join('.'))}\\s*\\].*`, 'gm'),
      (header) => header + lineEnding(text) + setting(depth),
    );
  const inBraces = (depth: number): string[] =>
    eachReplacement(
      text,
      new RegExp(`${escaped(path[depth - 1] ?? '')}[ \\t]*=[ \\t]*\\{[ \\t]*`, 'g'),
      (start) => `${start}${setting(depth)}, `,
    );
  const last = path.length - 1;
  if (last === 0) return [setting(0) + lineEnding(text) + text];
  const depths = path.slice(1).map((_, at) => last - at);
  return [
    ...underHeader(last),
    withLines(text, [`[${path.slice(0, last).join('.')}]`, setting(last)], true),
    ...depths.flatMap((depth) => [...underHeader(depth), ...inBraces(depth)]),
  ];
}

function withoutKey(text: string, path: string[], key: string, item: string): string[] {
  const setting = `[\\w.-]*${key}\\[\\s*["']${escaped(item)}["']\\s*,?\\s*\\]`;
  const pattern = new RegExp(`^[ \\t]*${setting}[ \\t]*(?:\\r?\\n|$)|${setting},[ \\t]*`, 'gm');
  return eachReplacement(text, pattern, () => '').map((cut) => withoutEmptySection(cut, path.slice(0, -1).join('.')));
}

function withoutItem(text: string, item: string): string[] {
  const bare = escaped(item);
  const quoted = `["']${bare}["']`;
  const forms = [
    `^[ \\t]*${quoted},?[ \\t]*\\r?\\n`,
    `${quoted},[ \\t]*`,
    `,\\s*${quoted}`,
    quoted,
    `${bare},`,
    `,\\s*${bare}`,
  ];
  return forms.flatMap((form) => eachReplacement(text, new RegExp(form, 'gm'), () => ''));
}
