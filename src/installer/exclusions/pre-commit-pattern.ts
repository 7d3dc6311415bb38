// Keeps the project's hooks away from our scripts: a spell checker would refuse them, or "correct" the code.
import { isDeepStrictEqual } from 'node:util';
import { lineEnding } from '../../shared/text.ts';
import { readConfig, tryReadConfig } from '../edit/list.ts';
import type { StringList } from '../edit/string-list.ts';

/** Matches our folder. With no backslash, it reads the same in every kind of string. */
export const FOLDER_PATTERN = '^[.]hookwright/';
/** Python takes an expression's flags only at its very start. */
const FLAGS = /^\s*\(\?[a-z]+\)/;
const VALUE_START = /^exclude[ \t]*[:=]\s*(?:[|>][-+]?[ \t]*(?:#.*)?\s+|'''\s*|"""\s*|['"])?(?:\(\?[a-z]+\))?/m;
const OWN_LINE = /^exclude(?::| =) ['"]?\^\[\.\]hookwright\/['"]?(?:\r?\n|$)/m;

/** The config's `exclude`, as a list that may hold our pattern. */
export function preCommitList(path: string): StringList {
  return {
    items: (text) => (String(readConfig(path, text).exclude).includes(FOLDER_PATTERN) ? [FOLDER_PATTERN] : []),
    add(text) {
      const edited = withExclusion(path, text);
      return edited === text ? undefined : edited;
    },
    remove: withoutExclusion,
  };
}

/** Adds our folder to the config's `exclude`. A config where that cannot be done for certain stays as it is. */
export function withExclusion(path: string, text: string): string {
  const config = readConfig(path, text);
  const { exclude } = config;
  if (exclude !== undefined && (typeof exclude !== 'string' || !exclude.trim() || exclude.includes(FOLDER_PATTERN)))
    return text;
  const edited = exclude ? text.replace(VALUE_START, (start) => `${start}${FOLDER_PATTERN}|`) : withOwnLine(path, text);
  const flags = FLAGS.exec(exclude ?? '')?.[0] ?? '';
  const wanted = exclude ? `${flags}${FOLDER_PATTERN}|${exclude.slice(flags.length)}` : FOLDER_PATTERN;
  return isDeepStrictEqual(tryReadConfig(path, edited), { ...config, exclude: wanted }) ? edited : text;
}

export function withoutExclusion(text: string): string {
  return text.replace(OWN_LINE, '').replace(`${FOLDER_PATTERN}|`, '');
}

function withOwnLine(path: string, text: string): string {
  const line = path.endsWith('.toml') ? `exclude = "${FOLDER_PATTERN}"` : `exclude: ${FOLDER_PATTERN}`;
  // Before the first key or table, so that it is a top-level one.
  const at = /^(?![#\s-]|\uFEFF)/m.exec(text)?.index ?? 0;
  return text.slice(0, at) + line + lineEnding(text) + text.slice(at);
}
