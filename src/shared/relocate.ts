import { WINDOWS } from './environment.ts';

/** Replaces each of the folders, wherever a path in the text is or starts with one. The longest that fits counts. */
export function relocated(text: string, moves: ReadonlyMap<string, string>, windows = WINDOWS): string {
  if (moves.size === 0) return text;
  const folders = [...moves.keys()].sort((a, b) => b.length - a.length);
  const anyOf = folders.map((folder) => `(${patternOf(folder, windows)})`).join('|');
  const end = windows ? String.raw`[\\/;"'\r\n]` : String.raw`[/:"'\r\n]`;
  return text.replace(new RegExp(`(?<![\\w./-])(?:${anyOf})(?=${end}|$)`, windows ? 'gi' : 'g'), (...groups) => {
    const folder = folders.find((_, at) => groups[at + 1] !== undefined) as string;
    return moves.get(folder) as string;
  });
}

/** Replaces the start of each path below the folder, up to and with the slash after that. */
export function replaceFolder(text: string, folder: string, replacement: string, windows = WINDOWS): string {
  const withSlash = `${folder.replace(windows ? /[\\/]$/ : /\/$/, '')}/`;
  if (!windows) return text.replaceAll(withSlash, () => replacement);
  return text.replace(new RegExp(patternOf(withSlash, windows), 'gi'), () => replacement);
}

/** On Windows, tools print a path with either slash, with doubled backslashes, and in either letter case. */
function patternOf(folder: string, windows: boolean): string {
  const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return windows ? folder.split(/[\\/]/).map(literal).join(String.raw`(?:\\\\?|/)`) : literal(folder);
}
