import {
  type Document,
  isMap,
  isNode,
  isScalar,
  isSeq,
  type Node,
  type Pair,
  parseDocument,
  stringify,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml';
import { UserError } from '../../shared/errors.ts';
import { lineAt, lineEnding } from '../../shared/text.ts';
import { assertShallow } from './depth.ts';

export function readYaml(file: string, text: string): unknown {
  assertShallow(file, text);
  const document = parseDocument(text, { merge: true, uniqueKeys: false, prettyErrors: false, logLevel: 'error' });
  const [error] = document.errors;
  if (!error) return document.toJS();
  throw new UserError(
    `${file}:${lineAt(text, error.pos[0])}`,
    `is not valid YAML: ${error.message}`,
    'Correct that line, then try again. Nothing was written.',
  );
}

/** Refuses a repeated key, for a file whose program rejects one. */
export function assertUniqueKeys(file: string, text: string): void {
  const { errors } = parseDocument(text, { prettyErrors: false, logLevel: 'error' });
  const duplicate = errors.find(({ code }) => code === 'DUPLICATE_KEY');
  if (!duplicate) return;
  throw new UserError(
    `${file}:${lineAt(text, duplicate.pos[0])}`,
    'repeats a key, so its owner rejects the file',
    'Merge the two, then try again. Nothing was written.',
  );
}

function parse(text: string): Document.Parsed {
  return parseDocument(text, { uniqueKeys: false, keepSourceTokens: true, logLevel: 'error' });
}

function pairOf(top: unknown, key: string): Pair<Node, Node | null> | undefined {
  return isMap(top)
    ? (top as YAMLMap<Node, Node | null>).items.findLast((pair) => isScalar(pair.key) && pair.key.value === key)
    : undefined;
}

function start(node: Node): number {
  return node.range?.[0] ?? 0;
}

/** Where a node's own text stops. The parser counts the comments after a block collection as part of it. */
function end(node: unknown): number {
  if (!isNode(node)) return 0;
  if (isSeq(node) && !node.flow) return end(node.items.at(-1));
  const last = isMap(node) && !node.flow ? node.items.at(-1) : undefined;
  return last ? Math.max(end(last.key), end(last.value)) : (node.range?.[1] ?? 0);
}

function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

function nextLine(text: string, offset: number): number {
  return text[offset - 1] === '\n' ? offset : text.indexOf('\n', offset) + 1 || text.length;
}

function insertLines(text: string, at: number, lines: string[], margin: string): string {
  const ending = lineEnding(text);
  const head = text.slice(0, at);
  return (
    (head === '' || head.endsWith('\n') ? head : head + ending) +
    lines.map((line) => margin + line + ending).join('') +
    text.slice(at)
  );
}

function blockLines(value: unknown, indentSeq: boolean): string[] {
  // Lists of plain values stay on one line, as people write them.
  const text = stringify(value, { lineWidth: 0, indentSeq }).replace(/^( *)(stages):\n *- (\S+)$/gm, '$1$2: [$3]');
  return text.trimEnd().split('\n');
}

function appendInFlow(text: string, collection: YAMLSeq | YAMLMap, source: string): string {
  const last = collection.items.at(-1);
  if (last === undefined) return text.slice(0, start(collection) + 1) + source + text.slice(start(collection) + 1);
  const at = isNode(last) ? end(last) : Math.max(end((last as Pair).key), end((last as Pair).value));
  return `${text.slice(0, at)}, ${source}${text.slice(at)}`;
}

/** Appends an item to the list under a top-level key, adding only text. */
export function appendToYamlList(text: string, key: string, item: unknown): string {
  const top = parse(text).contents;
  const pair = pairOf(top, key);
  const list = pair?.value;
  const flow = JSON.stringify(item);
  const indentSeq = !/^( *)\S[^\n]*:[ \t]*\r?\n\1- /m.test(text);
  const step = indentSeq ? (/^ +(?=[^\s#])/m.exec(text)?.[0] ?? '  ') : '';

  if (isMap(top) && top.flow && !pair) return appendInFlow(text, top, `${JSON.stringify(key)}: [${flow}]`);
  if (!pair) {
    const margin = isMap(top) ? text.slice(lineStart(text, start(top)), start(top)).replace(/\S.*/, '') : '';
    const documentEnd = /^\.\.\.[ \t]*\r?$/m.exec(text)?.index ?? text.length;
    return insertLines(
      text,
      documentEnd,
      [`${key}:`, ...blockLines([item], indentSeq).map((line) => step + line)],
      margin,
    );
  }
  if (isSeq(list) && list.flow) return appendInFlow(text, list, flow);
  if (isSeq(list)) {
    const margin = ' '.repeat(start(list) - lineStart(text, start(list)));
    return insertLines(text, nextLine(text, end(list)), blockLines([item], indentSeq), margin);
  }
  if (!list || start(list) === end(list)) {
    return insertLines(text, nextLine(text, end(pair.key)), blockLines([item], indentSeq), step);
  }
  // One value, or an explicit null, stands where the list could be.
  const kept = isScalar(list) && list.value === null ? '' : `${text.slice(start(list), end(list))}, `;
  return `${text.slice(0, start(list))}[${kept}${flow}]${text.slice(end(list))}`;
}

/**
 * Takes the matching items out of the list under a key of the mapping at `path`, by default the top one. `keepKey`
 * leaves an empty list in place.
 */
export function removeFromYamlList(
  text: string,
  key: string,
  matches: (item: unknown) => boolean,
  keepKey = false,
  path: (string | number)[] = [],
): string {
  const document = parse(text);
  const top = document.getIn(path, true);
  const pair = pairOf(top, key);
  const list = pair?.value;
  if (!pair || !isSeq(list) || !isMap(top)) return text;
  const index = list.items.findIndex((item) => isNode(item) && matches(item.toJS(document)));
  const item = list.items[index] as Node | undefined;
  if (!item) return text;

  const isOnly = list.items.length === 1;
  let result: string;
  if (isOnly && !keepKey) {
    result = cutPair(text, top, pair, list);
  } else if (list.flow) {
    result = cutInFlow(text, start(item), end(item), end(list.items[index - 1]));
  } else {
    result = cutBlockItem(text, item);
    if (isOnly) result = result.slice(0, end(pair.key)) + result.slice(end(pair.key)).replace(':', ': []');
  }
  return removeFromYamlList(result, key, matches, keepKey, path);
}

/** Cuts a key and its list out of a mapping. Comments between the key and a block list stay. */
function cutPair(text: string, map: YAMLMap, pair: Pair<Node, Node | null>, list: YAMLSeq): string {
  if (map.flow) {
    const previous = map.items[map.items.indexOf(pair) - 1];
    return cutInFlow(text, start(pair.key), end(list), end(previous?.value));
  }
  const keyLineStart = lineStart(text, start(pair.key));
  const keyLineEnd = nextLine(text, end(pair.key));
  const comments = list.flow ? '' : text.slice(keyLineEnd, Math.max(lineStart(text, start(list)), keyLineEnd));
  return text.slice(0, keyLineStart) + comments + text.slice(nextLine(text, end(list)));
}

/** Cuts a member out of a flow collection, with one comma. `previousEnd` is 0 for the first member. */
function cutInFlow(text: string, from: number, to: number, previousEnd: number): string {
  if (previousEnd) return text.slice(0, previousEnd) + text.slice(to);
  return text.slice(0, from) + text.slice(to).replace(/^\s*,[ \t]*/, '');
}

function cutBlockItem(text: string, item: Node): string {
  const dash = text.lastIndexOf('-', start(item) - 1);
  return text.slice(0, lineStart(text, dash)) + text.slice(nextLine(text, end(item)));
}
