import { isRecord } from '../../shared/collections.ts';
import { parseOptions } from '../../shell/options.ts';
import type { Editor } from './editors.ts';
import { editJson, type JsonChange, jsonValue, keysIn } from './json-edit.ts';

const OPTIONS = 'indent= output-format|o= input-format|p= inplace|in-place|i null-input|n slurp|s from-file|f';

/** Reads a call of jq or yq. Its edit is known if the filter is a chain of assignments and deletions. */
export function readJq(args: string[]): Editor {
  const variables = new Map<string, string>();
  const rest: string[] = [];
  for (let at = 0; at < args.length; at++) {
    const [arg = '', name, value = ''] = args.slice(at, at + 3);
    if (/^--(?:arg|argjson|slurpfile|rawfile)$/.test(arg)) at += 2;
    else rest.push(arg);
    if (arg === '--arg' || arg === '--argjson')
      variables.set(`$${name}`, arg === '--arg' ? JSON.stringify(value) : value);
  }
  const options = parseOptions(rest, OPTIONS);
  const [filter = '.', ...files] = options.operands.slice(/^(?:e|eval)$/.test(options.operands[0] ?? '') ? 1 : 0);
  const isPlain = !options.has('null-input', 'slurp', 'from-file');
  return {
    files,
    isInPlace: options.has('inplace'),
    edit: (text) =>
      isPlain
        ? editJson(
            text,
            stepsOf(filter).map((step) => changeOf(step, variables)),
          )
        : undefined,
  };
}

/** Splits a filter at the pipes that are outside strings and brackets. */
function stepsOf(filter: string): string[] {
  const steps = [''];
  let depth = 0;
  for (const [token] of filter.matchAll(/"(?:\\.|[^"\\])*"|\|=|./gs)) {
    if ('([{'.includes(token)) depth++;
    if (')]}'.includes(token)) depth--;
    steps.push(token === '|' && depth === 0 ? '' : `${steps.pop()}${token}`);
  }
  return steps.map((step) => step.trim());
}

function changeOf(step: string, variables: Map<string, string>): JsonChange | undefined {
  if (step === '.') return { keys: [], update: (old) => old };
  const deleted = /^del\((.*)\)$/s.exec(step)?.[1]?.trim();
  if (deleted !== undefined) return isPath(deleted) ? { keys: keysIn(deleted), update: () => undefined } : undefined;
  const [, path = '', operator, source = ''] = /^((?:"[^"]*"|[^\s"=+|])+)\s*([+|]?=)(?!=)(.*)$/s.exec(step) ?? [];
  if (!isPath(path)) return undefined;
  const value = jsonValue(asJson(source, variables));
  const merges = operator === '+=';
  return { keys: keysIn(path), update: (old) => (merges ? sum(old, value) : value) };
}

function isPath(text: string): boolean {
  return /^(?:\.\w+|\."[^"]*"|\.?\["[^"]*"\])+$/.test(text);
}

/** Fills in variables, and quotes the bare keys of objects. */
function asJson(source: string, variables: Map<string, string>): string {
  return source.replace(/"(?:\\.|[^"\\])*"|\$\w+|\w+(?=\s*:)/g, (token) =>
    /^\w/.test(token) ? `"${token}"` : (variables.get(token) ?? token),
  );
}

/** Objects are merged. For anything else it is enough that the sum differs from the old value. */
function sum(old: unknown, added: unknown): unknown {
  if (old === undefined) return added;
  return isRecord(old) && isRecord(added) ? { ...old, ...added } : [old, added];
}
