import { lineEnding } from '../../shared/text.ts';
import { escaped } from '../../usage/read/filters.ts';

/** One setting in a user's file that holds a list of strings. */
export interface StringList {
  items(text: string): string[];
  /** Undefined when the file is written in a way that cannot be extended for certain. */
  add(text: string, item: string): string | undefined;
  /** Takes the item out, and with it the containers that it leaves empty. */
  remove(text: string, item: string): string;
}

/** The items of a setting that may be a list, or one string with commas. */
export function stringsIn(value: unknown): string[] {
  const items: unknown[] = typeof value === 'string' ? value.split(',').map((item) => item.trim()) : [value].flat();
  return items.filter((item): item is string => typeof item === 'string' && item !== '');
}

/** The texts that result from replacing each match of a global pattern on its own. */
export function eachReplacement(text: string, pattern: RegExp, replace: (match: string) => string): string[] {
  return [...text.matchAll(pattern)].map(
    ({ 0: match, index }) => text.slice(0, index) + replace(match) + text.slice(index + match.length),
  );
}

/** Adds lines at the end. `apart` puts an empty line between them and the text. */
export function withLines(text: string, lines: string[], apart = false): string {
  const ending = lineEnding(text);
  const start = /[^\n]$/.test(text) ? text + ending : text;
  return start + [...(apart && text ? [''] : []), ...lines].map((line) => line + ending).join('');
}

/** Cuts out the header of a section that is left with no settings, and the empty line that set it apart. */
export function withoutEmptySection(text: string, name: string): string {
  const header = `^\\[${escaped(name)}\\][ \\t]*(?:\\r?\\n|(?![^]))`;
  const noSettings = '(?=(?:[ \\t]*(?:#.*)?\\r?\\n)*(?:\\[|(?:#.*)?(?![^])))';
  return text.replace(new RegExp(`(?:(?<=\\n)\\r?\\n)?${header}${noSettings}`, 'm'), '');
}
