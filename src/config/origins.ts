import { isRecord } from '../shared/collections.ts';
import type { Layer } from './layers.ts';
import { entryName, NAMED_LIST } from './merge.ts';
import type { Origin } from './types.ts';

/** Where each tool, rule and step was last set. */
export function originsOf(layers: Layer[]): Record<string, Origin> {
  return Object.fromEntries(layers.flatMap((layer) => originsIn(layer, layer.input, [])));
}

export function definedTools(layers: Layer[]): string[] {
  const tools = layers.flatMap(({ input }) => Object.entries(input.tools ?? {}));
  return tools.flatMap(([name, tool]) => (isRecord(tool) && (tool.check ?? tool.fix) ? name : []));
}

function originsIn(layer: Layer, value: unknown, path: string[]): [string, Origin][] {
  const key = path.join('.');
  const origin = (...more: number[]): Origin => ({ file: layer.name, line: layer.lineOf([...path, ...more]) });
  if (path[0] === 'tools' && path.length === 2) return [[key, origin()]];
  if (Array.isArray(value) && NAMED_LIST.test(key)) {
    return value.map((entry, index) => [`${key}.${entryName(entry, key)}`, origin(index)]);
  }
  return isRecord(value)
    ? Object.entries(value).flatMap(([name, each]) => originsIn(layer, each, [...path, name]))
    : [];
}
