// Reads the text of one config file.
import * as v from 'valibot';
import { isRecord } from '../shared/collections.ts';
import { errorMessage, UserError } from '../shared/errors.ts';
import { didYouMean } from '../shared/suggest.ts';
import { clip, lineAt, offsetPastDepth, printable } from '../shared/text.ts';
import { type Document, isMap, isNode, isScalar, parseDocument } from '../shared/yaml.ts';
import { knownKeys } from './known-keys.ts';
import { pasteFault } from './paste-faults.ts';
import { configSchema } from './schema/config.ts';

export type KeyPath = (string | number)[];

export interface ConfigDocument {
  /** The settings as written: valid, and with no default filled in. */
  input: Record<string, unknown>;
  warnings: string[];
  lineOf(path: KeyPath): number;
}

export const CORRECT_LINE = 'Correct that line, then try again.';

const MAX_CHARACTERS = 1_000_000;
const MAX_DEPTH = 64;
const TOO_DEEP = `nested more than ${MAX_DEPTH} deep`;

/** Throws a `UserError` that names the file and line of the first fault. */
export function readDocument(name: string, saved: string, needsVersion: boolean): ConfigDocument {
  // YAML counts a lone carriage return as a line end, and the parser does not.
  const text = saved.replace(/\r(?!\n)/g, '\n');
  const fault = (offset: number, cause: string): UserError =>
    new UserError(`${name}:${lineAt(text, offset)}`, printable(clip(cause, 300)), CORRECT_LINE);
  const document = parseYaml(text, fault);
  const input = inputOf(document, fault);
  const result = v.safeParse(configSchema, input);
  if (!result.success) {
    const { path, cause } = describeIssue(result.issues[0]);
    const problem =
      cause === undefined ? unknownKey(input, path, 'is not allowed') : `${path.join('.') || 'the file'} ${cause}`;
    throw fault(offsetOf(document, path), problem);
  }
  if (!isRecord(input)) throw fault(0, 'the file must be a mapping');
  if (needsVersion && input.version === undefined) throw fault(0, 'version is missing');

  const lineOf = (path: KeyPath): number => lineAt(text, offsetOf(document, path));
  const warnings = droppedKeys(input, result.output, []).map(
    (path) => `${name}:${lineOf(path)}: ${printable(clip(unknownKey(input, path, 'is ignored'), 300))}`,
  );
  return { input, warnings, lineOf };
}

type Fault = (offset: number, cause: string) => UserError;

function parseYaml(text: string, fault: Fault): Document {
  if (text.length > MAX_CHARACTERS) throw fault(0, 'larger than 1 MB');
  const tooDeep = offsetPastDepth(text, MAX_DEPTH);
  if (tooDeep !== undefined) throw fault(tooDeep, TOO_DEEP);
  const document = parseDocument(text, { merge: true, prettyErrors: false, logLevel: 'error' });
  const pasted = pasteFault(text, document);
  if (pasted) throw fault(pasted.offset, pasted.cause);
  const [syntaxError] = document.errors;
  if (syntaxError) {
    const hint = syntaxError.code === 'BAD_SCALAR_START' ? '; put the value in quotes' : '';
    throw fault(syntaxError.pos[0], syntaxError.message + hint);
  }
  // What a legacy code page leaves of a letter. In a comment it does no harm.
  const misread = /^(?:[^#\n]|(?<=\S)#)*\ufffd/m.exec(text);
  if (misread) throw fault(misread.index, 'has bytes that are not UTF-8; save the file as UTF-8');
  return document;
}

function inputOf(document: Document, fault: Fault): unknown {
  try {
    return withoutEmptyKeys(document.toJS()) ?? { version: 1 };
  } catch (error) {
    throw fault(0, errorMessage(error));
  }
}

function unknownKey(input: unknown, path: KeyPath, effect: string): string {
  const suggestion = didYouMean(String(path.at(-1)), knownKeys(configSchema, input, path.slice(0, -1)));
  return `unknown key "${path.join('.')}" ${effect}${suggestion && `.${suggestion}`}`;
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
