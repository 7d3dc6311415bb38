import { type JsonPath, type JsonStyle, nodeAt, printJson, setJson, styleOf } from './json.ts';

/** Sets a value as `setJson` does, but keeps sorted keys sorted, since some linters insist on that. */
export function setJsonInOrder(text: string, path: JsonPath, value: unknown, fallback: JsonStyle): string {
  const key = String(path.at(-1));
  const parent = nodeAt(text, path.slice(0, -1));
  const members = parent?.type === 'object' ? (parent.children ?? []) : [];
  const keys = members.map(({ children }) => String(children?.[0]?.value));
  const isSorted = keys.length > 1 && keys.every((each, at) => at === 0 || (keys[at - 1] as string) < each);
  const next = isSorted && !keys.includes(key) ? members[keys.findIndex((each) => each > key)] : undefined;
  // Only a member on a line of its own, with no comment above it, can be moved down.
  const [, gap, margin] = (next && /[{,][ \t]*(\r?\n([ \t]*))$/.exec(text.slice(0, next.offset))) ?? [];
  if (!next || !gap) return setJson(text, path, value, fallback);
  const member = `${JSON.stringify(key)}: ${printJson(value, styleOf(text, fallback), margin)},${gap}`;
  return text.slice(0, next.offset) + member + text.slice(next.offset);
}
