// How the settings of a later file combine with those of the earlier ones. It works on input as written.
import { isRecord, unique, uniqueBy } from '../shared/collections.ts';
import { isDropped } from './schema/fields.ts';

type Input = Record<string, unknown>;

/** Lists whose entries have names. */
export const NAMED_LIST =
  /^(?:rules|guard\.custom|git\.(?!conventionalCommits|maxFileMegabytes)[\w-]+|agent\.steps\.(?:afterEdit|stop))$/;
/** The other lists that add up. Every list that is left, such as a command, is one value. */
const COLLECTION =
  /^(?:tools\..+\.(?:files|exclude)|context\.(?:files|commands)|fix\.generate|secrets\.(?:exclude|allow)|guard\.(?:protectedBranches|deletable|\w+Files))$/s;

/** Merges valid files, weakest first. */
export function mergeInputs(inputs: Input[]): Input {
  const merged = inputs.reduce((earlier, later) => mergeValue(earlier, later, []) as Input, {});
  const tools = Object.entries((merged.tools ?? {}) as Input).map(([name, tool]) => [name, shortestForm(tool)]);
  return { ...merged, tools: Object.fromEntries(tools) };
}

export function entryName(entry: unknown, list: string): string {
  const { preset, id, name } = isRecord(entry) ? entry : ({} as Input);
  return String(list === 'rules' ? (preset ?? id) : list === 'guard.custom' ? id : name);
}

function mergeValue(earlier: unknown, later: unknown, path: string[]): unknown {
  const key = path.join('.');
  if (NAMED_LIST.test(key) && Array.isArray(later)) return mergeNamed([earlier ?? []].flat(), later, key);
  if (COLLECTION.test(key)) return earlier === undefined ? later : addUp(earlier, later);
  // Where a key takes a mapping or a switch, `true` leaves the mapping's settings in place.
  if (later === true && isRecord(earlier)) return { ...earlier, enabled: true };
  if (!isRecord(later)) return later;
  const keepsSwitch = earlier === true || (earlier === false && key === 'undo');
  const base = keepsSwitch ? { enabled: earlier } : isRecord(earlier) ? earlier : {};
  const merged = new Map(Object.entries(base));
  for (const [name, value] of Object.entries(later))
    merged.set(name, mergeValue(merged.get(name), value, [...path, name]));
  return Object.fromEntries(merged);
}

/** An entry takes the place of all the earlier ones of its name. */
function mergeNamed(earlier: unknown[], later: unknown[], list: string): unknown[] {
  if (later.length === 0) return [];
  const nameOf = (entry: unknown): string => entryName(entry, list);
  const inherited = earlier.flatMap((entry) => {
    const replacements = later.filter((each) => nameOf(each) === nameOf(entry));
    return replacements.length > 0 ? replacements : [entry];
  });
  return unique([...inherited, ...later]).filter((entry) => !isDropped(entry));
}

function addUp(earlier: unknown, later: unknown): unknown[] {
  if (Array.isArray(later) && later.length === 0) return [];
  return uniqueBy([earlier, later].flat(), (item) => JSON.stringify(item));
}

function shortestForm(tool: unknown): unknown {
  if (!isRecord(tool) || tool.enabled === undefined) return tool;
  return tool.enabled === false || Object.keys(tool).length === 1 ? tool.enabled : tool;
}
