import * as v from 'valibot';
import { isRecord } from '../shared/collections.ts';
import { errorMessage } from '../shared/errors.ts';
import { CONFIG_FILE } from '../shared/paths.ts';
import { didYouMean } from '../shared/suggest.ts';
import { clip, lineAt, offsetPastDepth, printable } from '../shared/text.ts';
import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument } from '../shared/yaml.ts';
import { knownKeys } from './known-keys.ts';
import { type Config, configSchema } from './schema/config.ts';

export interface LoadedConfig {
  /** The defaults, when the file has an error. */
  config: Config;
  /** "hookwright.yml:3: cause". */
  error?: string;
  /** Keys that mean nothing to this version, in the same form. */
  warnings: string[];
}

type KeyPath = (string | number)[];

const MAX_CHARACTERS = 1_000_000;
const MAX_DEPTH = 64;
const TOO_DEEP = `nested more than ${MAX_DEPTH} deep`;

export function parseConfig(saved: string): LoadedConfig {
  // YAML counts a lone carriage return as a line end, and the parser does not.
  const text = saved.replace(/\r(?!\n)/g, '\n');
  if (text.length > MAX_CHARACTERS) return brokenConfig(`${CONFIG_FILE}:1: larger than 1 MB`);
  const tooDeep = offsetPastDepth(text, MAX_DEPTH);
  if (tooDeep !== undefined) return brokenConfig(`${CONFIG_FILE}:${lineAt(text, tooDeep)}: ${TOO_DEEP}`);
  const lines = new LineCounter();
  const document = parseDocument(text, { lineCounter: lines, merge: true, prettyErrors: false, logLevel: 'error' });
  const at = (offset: number, cause: string): string =>
    `${CONFIG_FILE}:${lines.linePos(offset).line || 1}: ${printable(clip(cause, 300))}`;
  const [syntaxError] = document.errors;
  if (syntaxError) return brokenConfig(at(syntaxError.pos[0], syntaxError.message));

  // What a legacy code page leaves of a letter. In a comment it does no harm.
  const misread = /^(?:[^#\n]|(?<=\S)#)*\ufffd/m.exec(text);
  if (misread) return brokenConfig(at(misread.index, 'has bytes that are not UTF-8; save the file as UTF-8'));

  return validate(document, at);
}

/** Holds the document against the schema. `at` words a problem at an offset in the file. */
function validate(document: Document, at: (offset: number, cause: string) => string): LoadedConfig {
  let input: unknown;
  try {
    input = withoutEmptyKeys(document.toJS()) ?? { version: 1 };
  } catch (error) {
    return brokenConfig(at(0, errorMessage(error)));
  }
  const result = v.safeParse(configSchema, input);
  if (!result.success) {
    const { path, cause } = describeIssue(result.issues[0]);
    const problem =
      cause === undefined ? unknownKey(input, path, 'is not allowed') : `${path.join('.') || 'the file'} ${cause}`;
    return brokenConfig(at(offsetOf(document, path), problem));
  }
  const unknown = droppedKeys(input, result.output, []);
  return {
    config: result.output,
    warnings: unknown.map((path) => at(offsetOf(document, path), unknownKey(input, path, 'is ignored'))),
  };
}

function unknownKey(input: unknown, path: KeyPath, effect: string): string {
  const suggestion = didYouMean(String(path.at(-1)), knownKeys(configSchema, input, path.slice(0, -1)));
  return `unknown key "${path.join('.')}" ${effect}${suggestion && `.${suggestion}`}`;
}

export function brokenConfig(error: string): LoadedConfig {
  return { config: v.parse(configSchema, { version: 1 }), error, warnings: [] };
}

/** Drops null values. A key whose entries are all commented out reads as null, and should mean "not set". */
function withoutEmptyKeys(value: unknown, depth = 0): unknown {
  if (depth > MAX_DEPTH) throw new Error(TOO_DEEP);
  if (Array.isArray(value)) return value.map((item) => withoutEmptyKeys(item, depth + 1));
  if (!isRecord(value)) return value;
  const kept = Object.entries(value).filter(([, entry]) => entry !== null);
  return Object.fromEntries(kept.map(([key, entry]) => [key, withoutEmptyKeys(entry, depth + 1)]));
}

/** Where the value is wrong, and how. There is no cause for a key that a strict mapping does not know. */
function describeIssue(issue: v.BaseIssue<unknown>, above: KeyPath = []): { path: KeyPath; cause?: string } {
  const path = [...above, ...(issue.path ?? []).map(({ key }) => key as string | number)];
  // Of a union's branches, the one that got furthest is the one that the user meant.
  const deeper = issue.issues?.find((branch) => branch.path);
  if (deeper) return describeIssue(deeper, path);
  if (issue.expected === 'never') return { path };
  if (issue.input === undefined) return { path, cause: 'is missing' };
  const stock = /^Invalid \w+: Expected (.*) but received/.exec(issue.message)?.[1];
  if (!stock) return { path, cause: issue.message };
  const expected = stock.replace(/[()]/g, '').replaceAll(' | ', ' or ');
  return { path, cause: `must be ${expected.replace('Object', 'a mapping').replace('Array', 'a list')}` };
}

function droppedKeys(input: unknown, output: unknown, path: KeyPath): KeyPath[] {
  if (Array.isArray(input) && Array.isArray(output)) {
    return input.flatMap((item, index) => droppedKeys(item, output[index], [...path, index]));
  }
  if (!isRecord(input) || !isRecord(output)) return [];
  return Object.keys(input).flatMap((key) => {
    if (key in output) return droppedKeys(input[key], output[key], [...path, key]);
    // "x-" keys are the customary home of YAML anchors.
    return key.startsWith('x-') ? [] : [[...path, key]];
  });
}

function offsetOf(document: Document, path: KeyPath): number {
  if (path.length === 0) return 0;
  const parent = document.getIn(path.slice(0, -1), true);
  const node = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1))?.key
    : document.getIn(path, true);
  return (isNode(node) ? node.range?.[0] : undefined) ?? offsetOf(document, path.slice(0, -1));
}
