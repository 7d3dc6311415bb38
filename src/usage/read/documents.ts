// A file that is broken reads as empty: the program that owns it will say what is wrong with it.
import { parse as parseJsonc } from 'jsonc-parser';
import type { Folder, Folders } from '../../project/folders.ts';
import { type Settings, tomlSettings } from '../../project/settings.ts';
import { isRecord } from '../../shared/collections.ts';
import { inFolder, nameOf, parentOf } from '../../shared/paths.ts';
import { lineAt } from '../../shared/text.ts';
import { parseDocument } from '../../shared/yaml.ts';
import type { Source } from '../types.ts';
import type { TextPosition } from './frame.ts';

export interface Document {
  data: Settings;
  /** The place after these pieces of text, each looked for behind the one before. */
  at(...pieces: string[]): TextPosition;
}

export function parseData(name: string, text: string): unknown {
  if (name.endsWith('.toml')) return tomlSettings(text);
  if (/\.jsonc?$/.test(name)) return parseJsonc(text);
  try {
    return parseDocument(text, { merge: true, uniqueKeys: false, logLevel: 'silent' }).toJS();
  } catch {
    return undefined;
  }
}

/** Parses the first of the named files that the folder has. */
export const readDocument: (folder: Folder, ...names: string[]) => Document = perFolder((folder, ...names) => {
  const name = names.find((each) => folder.text(each) !== undefined) ?? '';
  const text = folder.text(name) ?? '';
  return {
    data: record(parseData(name, text)),
    at: (...pieces) => positionIn(inFolder(folder.path, name), text, pieces),
  };
});

export function positionIn(file: string, text: string, pieces: string[]): TextPosition {
  return { file, offset: pieces.reduce((from, piece) => Math.max(text.indexOf(piece, from), from), 0) };
}

export function textAt(folders: Folders, path: string): string | undefined {
  return folders(parentOf(path)).text(nameOf(path));
}

const NEARBY_LINES = 30;

/** The line on which a command is written. Once variables are filled in, that is the nearby one with most of its words. */
export function sourceOf(folders: Folders, { file, offset }: TextPosition, command: string): Source {
  const text = textAt(folders, file) ?? '';
  const [first = ''] = command.split('\n');
  const exact = [first, JSON.stringify(first).slice(1, -1)]
    .map((each) => text.indexOf(each, offset))
    .find((at) => at !== -1);
  if (exact !== undefined) return { file, line: lineAt(text, exact) };
  const words = first.split(' ').filter((word) => word.length > 1);
  const counts = text
    .slice(offset)
    .split('\n', NEARBY_LINES)
    .map((line) => words.filter((word) => line.includes(word)).length);
  return { file, line: lineAt(text, offset) + counts.indexOf(Math.max(...counts)) };
}

/** Keeps what was parsed for as long as the folder is in use. */
export function perFolder<Result>(
  read: (folder: Folder, ...words: string[]) => Result,
): (folder: Folder, ...words: string[]) => Result {
  const known = new WeakMap<Folder, Map<string, Result>>();
  return (folder, ...words) => {
    const results = known.get(folder) ?? new Map<string, Result>();
    known.set(folder, results);
    if (!results.has(words.join())) results.set(words.join(), read(folder, ...words));
    return results.get(words.join()) as Result;
  };
}

export function record(value: unknown): Settings {
  return isRecord(value) ? value : {};
}

/** The mappings in a list or a mapping. */
export function records(value: unknown): Settings[] {
  return typeof value === 'object' ? Object.values(value ?? {}).filter(isRecord) : [];
}

/** One scalar or a list of them, as text. */
export function strings(value: unknown): string[] {
  return [value].flat().flatMap((item) => (item === undefined || typeof item === 'object' ? [] : String(item)));
}

/** The scalars of a mapping, as text. */
export function variablesIn(value: unknown): Record<string, string> {
  return Object.fromEntries(Object.entries(record(value)).map(([name, each]) => [name, strings(each).join(' ')]));
}
