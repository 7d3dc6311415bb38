import { stripBom } from '../shared/text.ts';

/** A setting of git's. The key's section and name are in lower case, and its subsection is as written. */
export type GitSetting = [key: string, value: string];

const HEADER = /^\s*\[([\w.-]+)(?:\s+"((?:[^"\\]|\\.)*)")?\]/;
const ENTRY = /^\s*([a-z][a-z\d-]*)\s*(?:=(.*))?/i;
/** Git reads numbers as C does, and lets them have a unit. */
const FALSE = /^(?:false|no|off|\s*[-+]?(?:0x)?0+[kmg]?|)$/i;

/** The settings in the text of a config file, in order. Files that it includes are not read. */
export function parseGitConfig(text: string): GitSetting[] {
  let section = '';
  return stripBom(text)
    .replace(/\\\r?\n/g, '')
    .split(/\r?\n/)
    .flatMap((line): GitSetting[] => {
      const [header = '', name, subsection] = HEADER.exec(line) ?? [];
      if (name) section = name.toLowerCase() + (subsection === undefined ? '' : `.${subsection}`);
      const [, key, value = 'true'] = ENTRY.exec(line.slice(header.length)) ?? [];
      return key ? [[`${section}.${key.toLowerCase()}`, unquoted(value)]] : [];
    });
}

/** A key as git lists it. */
export function usualKey(key: string): string {
  const names = key.split('.');
  return names.map((name, at) => (at === 0 || at === names.length - 1 ? name.toLowerCase() : name)).join('.');
}

export function isGitFalse(value: string): boolean {
  return FALSE.test(value);
}

function unquoted(value: string): string {
  const beforeComment = /^(?:"(?:[^"\\]|\\.)*"|\\.|[^#;"\\])*/.exec(value)?.[0] ?? '';
  return beforeComment.trim().replace(/\\(.)|"/g, '$1');
}
