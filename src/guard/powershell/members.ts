// The properties and methods of values.
import { posix } from 'node:path';
import { hasWildcard } from '../../shared/wildcard.ts';
import { isKnown, UNKNOWN } from '../../shell/unknown.ts';
import { callBlock, forEachItem, runInScope } from './blocks.ts';
import { parentOf } from './dotnet.ts';
import { filtered } from './filters.ts';
import { edited, split } from './operators.ts';
import { pathFrom, pathsIn, readFiles, remove, run, writeText } from './programs.ts';
import type { Shell } from './shell.ts';
import {
  derivedFrom,
  FALSE,
  type Item,
  isSecret,
  itemText,
  type JsonPart,
  mayBeTrue,
  ofKind,
  SECRET,
  TRUE,
  textOf,
  type Value,
  withoutMark,
} from './values.ts';

/** Members that tell something about a value, and nothing that is in it. */
const SUMMARY =
  /^(?:count|length|keys?|linenumber|filename|success|contains(?:key)?|startswith|endswith|(?:last)?indexof|equals|gettype|ismatch)$/;
const HARMLESS_METHOD =
  /^(?:to[a-z]+|trim(?:start|end)?|substring|pad(?:left|right)|add[a-z]*|insert|match(?:es)?|get(?:enumerator|bytes)|readtoend|readline)$/;

export function property(value: Value, name: string, shell: Shell): Value {
  if (name === 'count' || name === 'length') return [UNKNOWN];
  return value.flatMap((item): Value => {
    if (typeof item === 'string') return SUMMARY.test(name.toLowerCase()) ? [UNKNOWN] : derivedFrom([item]);
    if (item.kind === 'table') return item.entries.get(name.toLowerCase()) ?? unlisted(item, name);
    if (item.kind === 'json') return [{ ...item, keys: [...item.keys, name] }];
    return item.kind === 'entry' ? [entryProperty(item.path, name.toLowerCase(), shell)] : [UNKNOWN];
  });
}

function unlisted(table: Item, name: string): Value {
  return SUMMARY.test(name.toLowerCase()) ? [UNKNOWN] : derivedFrom([table]);
}

function entryProperty(written: string, name: string, shell: Shell): Item {
  const path = pathFrom(written, shell);
  if (/^(?:fullname|(?:provider|ps)?path)$/.test(name)) return path;
  if (/^(?:parent|directory(?:name)?|psparentpath)$/.test(name)) return { kind: 'entry', path: parentOf(path) };
  if (name !== 'name' && name !== 'pschildname') return UNKNOWN;
  // A wildcard means other files once it is parted from its folder.
  const isHere = posix.dirname(path) === pathFrom(shell.scope.cwd, shell);
  return hasWildcard(path) && !isHere ? UNKNOWN : posix.basename(path);
}

export function setProperty(target: Value, name: string, value: Value, shell: Shell): void {
  for (const item of target) {
    if (typeof item === 'string' || item.kind === 'entry') shell.analysis.mayWrite = true;
    else if (item.kind === 'table') item.entries.set(name.toLowerCase(), value);
    else if (item.kind === 'json') setInDocument(item, name, value, shell);
  }
}

function setInDocument({ document, keys }: JsonPart, name: string, value: Value, { analysis }: Shell): void {
  const given = withoutMark(textOf(value));
  const mark = isSecret([document.text, ...value]) ? SECRET : '';
  const edit = (text: string): string | undefined => {
    const root = JSON.parse(text);
    const keyIn = (holder: object, key: string): string =>
      Object.keys(holder).find((each) => each.toLowerCase() === key.toLowerCase()) ?? key;
    const holder = keys.reduce((outer, key) => Object.getOwnPropertyDescriptor(outer, keyIn(outer, key))?.value, root);
    holder[keyIn(holder, name)] = given === TRUE || given === FALSE ? given === TRUE : given;
    return JSON.stringify(root, null, 2);
  };
  document.text = analysis.writes.edited(withoutMark(document.text), edit) + mark;
}

export function method(target: Value, name: string, args: Value[], shell: Shell): Value {
  const [first = [], second = []] = args;
  const [code] = ofKind('code', /^invoke/.test(name) ? target : first);
  if (name === 'where') return filtered(target, code, shell);
  if (code && name === 'foreach') return forEachItem(target, shell, () => runInScope(code.block, [], shell));
  if (code && /^invoke/.test(name)) {
    const given = args.map((value) => ({ value }));
    return callBlock(code.block, given, shell);
  }
  if (SUMMARY.test(name)) return [UNKNOWN];
  const paths = pathsIn(ofKind('entry', target), shell);
  const result =
    (paths.length > 0 ? entryMethod(paths, name, first, shell) : undefined) ?? textMethod(target, name, args, shell);
  if (result) return result;
  if (name === 'downloadfile') for (const path of pathsIn(second, shell)) writeText(path, UNKNOWN, false, shell);
  // A list grows in place.
  if (/^add(?:range)?$/.test(name) && target.isArray) target.push(...first);
  else if (name === 'add') setProperty(ofKind('table', target), textOf(first), second, shell);
  if (!HARMLESS_METHOD.test(name)) shell.analysis.mayWrite = true;
  return derivedFrom(target, ...args);
}

function entryMethod(paths: string[], name: string, first: Value, shell: Shell): Value | undefined {
  if (name === 'opentext' || name === 'openread') return readFiles(paths, shell);
  if (name === 'delete') remove(paths, mayBeTrue(first), shell);
  else if (name === 'moveto') run(['mv', '--', ...paths, ...pathsIn(first, shell)], shell);
  else if (name === 'copyto') run(['cp', '--', ...paths, ...pathsIn(first, shell)], shell);
  else return undefined;
  return [];
}

function textMethod(target: Value, name: string, args: Value[], shell: Shell): Value | undefined {
  const [first = '', second = ''] = args.map((arg) => textOf(arg));
  if (name === 'split') return split(target, first, false);
  if (name === 'tostring' && args.length === 0) return target.map(itemText);
  if (name === 'trim' && args.length === 0) return target.map((item) => itemText(item).trim());
  if (name === 'getstring' && isKnown(first)) {
    return [Buffer.from(first, 'latin1').toString(textOf(target) === 'unicode' ? 'utf16le' : 'utf8')];
  }
  if (name !== 'replace' || args.length !== 2 || ofKind('entry', target).length > 0) return undefined;
  if (!isKnown(first)) return derivedFrom(target, [second]);
  return edited(target, [second], (text) => text.replaceAll(first, () => withoutMark(second)), shell);
}

export function indexed(target: Value, index: Value, shell: Shell): Value {
  const key = textOf(index);
  if (target.some((item) => typeof item !== 'string' && (item.kind === 'table' || item.kind === 'json'))) {
    return /^-?\d+$/.test(key) ? target : property(target, key, shell);
  }
  if (target.length === 1 && !target.isArray) return derivedFrom(target);
  if (!/^-?\d+$/.test(key)) return target;
  const item = target.at(Number(key));
  return item === undefined ? derivedFrom(target) : [item];
}
