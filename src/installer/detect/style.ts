import type { Folder } from '../../project/folders.ts';
import { type JsonStyle, styleOf, valueAt } from '../edit/json.ts';

/** How the project writes JSON, from its config alone: the formatter itself may not be installed yet. */
export function detectStyle(top: Folder): JsonStyle {
  const editorConfig = jsonSectionsOf(top.text('.editorconfig') ?? '');
  const usesBiome = top.has('biome.json') || top.has('biome.jsonc') || top.dependsOn('@biomejs/biome');
  const biome = top.text('biome.json') ?? top.text('biome.jsonc') ?? '';
  const biomeSetting = (key: string): unknown =>
    valueAt(biome, ['json', 'formatter', key]) ?? valueAt(biome, ['formatter', key]);
  const usesEditorConfig = !usesBiome || biomeSetting('useEditorconfig') === true;
  const setting = (key: string, editorKey: string): unknown =>
    biomeSetting(key) ?? (usesEditorConfig ? editorConfigValue(editorConfig, editorKey) : undefined);

  const kind =
    setting('indentStyle', 'indent_style') ?? (usesBiome && !valueAt(biome, ['extends']) ? 'tab' : undefined);
  const observed = styleOf(top.text('package.json') ?? '', { indent: '  ', ending: '\n' }).indent;
  const spaces = ' '.repeat(Math.min(Number(setting('indentWidth', 'indent_size')) || 2, 16));
  return {
    indent: kind === 'tab' ? '\t' : kind === 'space' ? spaces : observed,
    ending: setting('lineEnding', 'end_of_line') === 'crlf' ? '\r\n' : '\n',
  };
}

/** The sections of an .editorconfig that apply to JSON files, as one text. */
function jsonSectionsOf(editorConfig: string): string {
  return editorConfig
    .split(/^(?=\[)/m)
    .filter((section) => /^\[(?:\*\]|.*\bjson\b)/.test(section) && !/^\[[^*]*\]/.test(section))
    .join('');
}

function editorConfigValue(sections: string, key: string): string | undefined {
  return [...sections.matchAll(new RegExp(`^${key}\\s*=\\s*(\\w+)`, 'gm'))].at(-1)?.[1];
}
