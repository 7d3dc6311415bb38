// An exclusion is one item in one list of a user's file. The manifest names each that we added, so that an equal item
// of the user's own is never taken out.
import { PRE_COMMIT_CONFIGS } from '../../project/manager-files.ts';
import { UserError } from '../../shared/errors.ts';
import { jsonList, yamlList } from '../edit/data-lists.ts';
import { iniList } from '../edit/ini-list.ts';
import type { JsonStyle } from '../edit/json.ts';
import { lineList } from '../edit/line-list.ts';
import type { StringList } from '../edit/string-list.ts';
import { tomlList } from '../edit/toml-list.ts';
import type { Editor } from '../plan/types.ts';
import { BASELINE_KEY, baselineList } from './baseline.ts';
import { preCommitList } from './pre-commit-pattern.ts';
import { type Entry, idOf } from './records.ts';
import { SCRIPT_KEY, scriptList } from './unused-dependency.ts';

export interface Exclusion extends Entry {
  /** What happens without it, as a clause. */
  risk: string;
  /** What the user must do, where the tool would not heed the entry. */
  remedy?: string;
}

export const LINE = 'line';
export const NPM_LINE = 'npm-line';
const NPM_COMMENT = '# Left out of the npm package: npm reads the braces, and git does not.';
const DEFAULT_STYLE: JsonStyle = { indent: '  ', ending: '\n' };

function listOf({ path, key }: Entry, style = DEFAULT_STYLE): StringList {
  if (key === LINE) return lineList();
  if (key === NPM_LINE) return lineList(NPM_COMMENT);
  if (key === BASELINE_KEY) return baselineList(path, style);
  if (key === SCRIPT_KEY) return scriptList(path, style);
  if (PRE_COMMIT_CONFIGS.includes(path)) return preCommitList(path);
  const steps = key.split('.');
  if (path.endsWith('.toml')) return tomlList(steps);
  if (/\.ya?ml$/.test(path)) return yamlList(path, key, style);
  const [section = '', name = ''] = steps;
  return section === 'codespell' ? iniList(section, name) : jsonList(path, steps, style);
}

/** Gives undefined for a file that cannot be read or edited. No exclusion is worth refusing an installation for. */
export function unlessRefused<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

export function itemsBeside(entry: Entry, text: string): string[] {
  return unlessRefused(() => listOf(entry).items(text)) ?? [];
}

export function hasEntry(text: string, entry: Entry): boolean {
  return itemsBeside(entry, text).includes(entry.item);
}

/** Undefined when the edit cannot be made for certain. */
export function withEntry(text: string, entry: Entry, style: JsonStyle): string | undefined {
  // A config that is a program cannot be edited.
  if (/\.[cm]?[jt]s$/.test(entry.path)) return undefined;
  return hasEntry(text, entry) ? text : unlessRefused(() => listOf(entry, style).add(text, entry.item));
}

export function withoutEntries(text: string, entries: Entry[]): string {
  return entries.reduce(
    (current, entry) => unlessRefused(() => listOf(entry).remove(current, entry.item)) ?? current,
    text,
  );
}

export function isSameEntry(a: Entry, b: Entry): boolean {
  return a.path === b.path && a.key === b.key && a.item === b.item;
}

export function editorFor({ key, item }: Entry): Editor {
  return {
    id: idOf({ key, item }),
    part: 'exclusions',
    strip: (text, path) => withoutEntries(text, [{ path, key, item }]),
    isBlank: (text) => /^\s*(?:\{\s*\}\s*)?$/.test(text),
  };
}
