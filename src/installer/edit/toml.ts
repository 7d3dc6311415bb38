import { parse, stringify, TomlError } from 'smol-toml';
import { UserError } from '../../shared/errors.ts';
import { lineEnding } from '../../shared/text.ts';

export function readToml(file: string, text: string): unknown {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const [cause = ''] = error.message.split('\n');
    throw new UserError(`${file}:${error.line}`, cause, 'Correct that line, then try again. Nothing was written.');
  }
}

function printInline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(printInline).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  return `{ ${Object.entries(value)
    .map(([key, member]) => `${key} = ${printInline(member)}`)
    .join(', ')} }`;
}

function printAsTables(text: string, key: string, item: unknown): string {
  return `\n${stringify({ [key]: [item] })
    .replaceAll('[ ', '[')
    .replaceAll(' ]', ']')
    .trim()}\n`.replaceAll('\n', lineEnding(text));
}

/** Adds an item to a top-level array, which may be written inline, as `[[tables]]`, or not at all. */
export function addToTomlList(text: string, key: string, item: unknown): string {
  const topLevel = text.slice(0, /^[ \t]*\[+[\w."'-]+\]+[ \t]*(?:#.*)?\r?$/m.exec(text)?.index);
  const opening = new RegExp(`^[ \\t]*["']?${key}["']?[ \\t]*=[ \\t]*\\[`, 'm').exec(topLevel);
  if (opening) {
    const at = opening.index + opening[0].length;
    return `${text.slice(0, at)}${printInline(item)}${/^\s*\]/.test(text.slice(at)) ? '' : ', '}${text.slice(at)}`;
  }
  if (typeof item === 'object') {
    return (text === '' || text.endsWith('\n') ? text : text + lineEnding(text)) + printAsTables(text, key, item);
  }
  // A top-level key has to come before the first table, and after a schema directive.
  const at = /^(?:#:.*\n)*/.exec(text)?.[0].length ?? 0;
  return `${text.slice(0, at)}${key} = [${printInline(item)}]${lineEnding(text)}${text.slice(at)}`;
}

/** Takes out what `addToTomlList` put in, also after its white space and quotes were reformatted. */
export function removeFromTomlList(text: string, key: string, item: unknown): string {
  const loosePattern = (source: string): string =>
    (source.match(/[\w./-]+|\S/g) ?? [])
      .map((token) => (token === '"' ? `["']` : token.replace(/[^\w/-]/g, '\\$&')))
      .join('\\s*');
  const entry = loosePattern(printInline(item));
  return text
    .replace(new RegExp(`^${key}\\s*=\\s*\\[\\s*${entry}\\s*,?\\s*\\][ \\t]*(?:\\r?\\n|$)`, 'm'), '')
    .replace(new RegExp(`${entry}\\s*,[ \\t]*|,?\\s*${entry}`), '')
    .replace(new RegExp(`(?:^\\r?\\n)?^${loosePattern(printAsTables(text, key, item))}[ \\t]*(?:\\r?\\n|$)`, 'm'), '');
}
