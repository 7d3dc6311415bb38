// Keeps the project's hooks away from our scripts: a spell checker would refuse them, or "correct" the code.
import { isDeepStrictEqual } from 'node:util';
import { lineEnding } from '../../shared/text.ts';
import { readBack, readConfig } from '../edit/list.ts';

/** With no backslash, it reads the same in every kind of string. */
const OURS = '^[.]hookwright/';
/** Python takes an expression's flags only at its very start. */
const FLAGS = /^\s*\(\?[a-z]+\)/;
const VALUE_START = /^exclude[ \t]*[:=]\s*(?:[|>][-+]?[ \t]*(?:#.*)?\s+|'''\s*|"""\s*|['"])?(?:\(\?[a-z]+\))?/m;
const OWN_LINE = /^exclude(?::| =) ['"]?\^\[\.\]hookwright\/['"]?(?:\r?\n|$)/m;

/** A config whose `exclude` cannot be extended for certain stays as it is. */
export function withExclusion(path: string, text: string): string {
  const config = readConfig(path, text);
  const { exclude } = config;
  if (exclude !== undefined && (typeof exclude !== 'string' || !exclude.trim() || exclude.includes(OURS))) return text;
  const edited = exclude ? text.replace(VALUE_START, (start) => `${start}${OURS}|`) : withOwnLine(path, text);
  const flags = FLAGS.exec(exclude ?? '')?.[0] ?? '';
  const wanted = exclude ? `${flags}${OURS}|${exclude.slice(flags.length)}` : OURS;
  return isDeepStrictEqual(readBack(path, edited), { ...config, exclude: wanted }) ? edited : text;
}

export function withoutExclusion(text: string): string {
  return text.replace(OWN_LINE, '').replace(`${OURS}|`, '');
}

function withOwnLine(path: string, text: string): string {
  const line = path.endsWith('.toml') ? `exclude = "${OURS}"` : `exclude: ${OURS}`;
  // Before the first key or table, so that it is a top-level one.
  const at = /^(?![#\s-]|\uFEFF)/m.exec(text)?.index ?? 0;
  return text.slice(0, at) + line + lineEnding(text) + text.slice(at);
}
