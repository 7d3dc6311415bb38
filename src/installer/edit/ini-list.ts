import { lineEnding } from '../../shared/text.ts';
import { escaped } from '../../usage/read/filters.ts';
import { type StringList, stringsIn, withLines, withoutEmptySection } from './string-list.ts';

/** A key of an INI section whose value is a list with commas. */
export function iniList(section: string, key: string): StringList {
  const body = new RegExp(`^\\[${escaped(section)}\\].*(?:\\r?\\n(?!\\[).*)*(?:\\r?\\n)?`, 'm');
  // The value may start on the next line, and goes on in indented ones.
  const setting = new RegExp(`^(${key}[ \\t]*[=:][ \\t]*(?:\\r?\\n[ \\t]+)?)(.*(?:\\r?\\n[ \\t]+.*)*)(\\r?\\n)?`, 'im');
  const items = (text: string): string[] => stringsIn(setting.exec(body.exec(text)?.[0] ?? '')?.[2]);

  function addInSection(lines: string, item: string, ending: string): string | undefined {
    const value = setting.exec(lines)?.[2];
    if (value !== undefined) {
      return /^[^\s#;]/.test(value) ? lines.replace(setting, `$1${item},$2$3`) : undefined;
    }
    // Indented keys would be read as more of our value.
    if (/^.*(?:\s*\n[#;].*)*\s*\n[ \t]+\S/.test(lines)) return undefined;
    return lines.replace(/^.*/, (header) => `${header}${ending}${key} = ${item}`);
  }

  return {
    items,
    add(text, item) {
      const lines = body.exec(text)?.[0];
      if (lines === undefined) return withLines(text, [`[${section}]`, `${key} = ${item}`], true);
      const edited = addInSection(lines, item, lineEnding(text));
      return edited && text.replace(body, () => edited);
    },
    remove(text, item) {
      const ours = new RegExp(`(?<![^\\s,])${escaped(item)},|,\\s*${escaped(item)}(?![^\\s,])`);
      const cut = (_: string, start: string, value: string, ending = ''): string =>
        value.trim() === item ? '' : start + value.replace(ours, '') + ending;
      const edited = text.replace(body, (lines) => lines.replace(setting, cut));
      return edited === text ? text : withoutEmptySection(edited, section);
    },
  };
}
