// Running scripts, script blocks and functions.
import { parsePowerShell } from '../../shell/pwsh/parse.ts';
import { ParseError } from '../../shell/pwsh/scanner.ts';
import type { Block } from '../../shell/pwsh/tree.ts';
import { isKnown, UNKNOWN, UNSET } from '../../shell/unknown.ts';
import { bind } from './binding.ts';
import { type Argument, type Shell, Variables } from './shell.ts';
import { asArray, derivedFrom, FALSE, type Item, ofKind, type Value } from './values.ts';

/** Parses source that is about to run. Source that is partly unknown may be sound although it does not parse here. */
export function parseSource(source: string, { analysis }: Shell): Block | undefined {
  analysis.countSource(source);
  const block = parsePowerShell(source);
  if (!(block instanceof ParseError)) return block;
  if (isKnown(source)) analysis.reportSyntaxError(block.message);
  analysis.mayWrite = true;
  return undefined;
}

/** Follows source in the scope that is given. */
export function runSource(source: string, shell: Shell, args: Argument[] = []): Value {
  const block = parseSource(source, shell);
  return block ? runInScope(block, args, shell) : [UNKNOWN];
}

/** Follows a block in a scope of its own, as a function or `&` runs it. */
export function callBlock(block: Block, args: Argument[], shell: Shell, input?: Value): Value {
  const inner = { ...shell, variables: new Variables(shell.variables) };
  if (!input) return runInScope(block, args, inner);
  inner.variables.set('input', input);
  return forEachItem(input, inner, () => runInScope(block, args, inner));
}

export function runInScope(block: Block, args: Argument[], shell: Shell): Value {
  const { variables, running } = shell;
  if (running.has(block)) return derivedFrom(...args.map(({ value = [] }) => value));
  const table = block.parameters.map(({ name, isSwitch }) => (isSwitch ? name : `${name}#`)).join(' ');
  const { values, rest } = bind(args, table);
  for (const { name, isSwitch, fallback } of block.parameters) {
    variables.set(name, values.get(name) ?? (fallback ? shell.evaluate(fallback, shell) : [isSwitch ? FALSE : UNSET]));
  }
  if (args.length > 0) variables.set('args', asArray(table === '' ? args.flatMap(asItems) : rest));
  running.add(block);
  const output = shell.evaluate(block.body, shell);
  running.delete(block);
  return output;
}

function asItems({ name, value = [] }: Argument): Item[] {
  return name === undefined ? value : [`-${name}`, ...value];
}

/** Follows a step with `$_` set to each item. It runs at least once, since no list is sure to be empty. */
export function forEachItem(items: Value, { variables }: Shell, step: (item: Item) => Value): Value {
  const outer = variables.get('_');
  const output = (items.length > 0 ? items : [UNKNOWN]).flatMap((item) => {
    variables.set('_', [item]);
    return step(item);
  });
  variables.set('_', outer ?? [UNKNOWN]);
  return output;
}

/** A command or method may run any block that it is given, in a table of properties too. */
export function followBlocks(given: Value, shell: Shell, input: Value = []): void {
  const inTables = ofKind('table', given).flatMap(({ entries }) => [...entries.values()].flat());
  for (const { block } of ofKind('code', [...given, ...inTables])) {
    forEachItem(input, shell, () => callBlock(block, [], shell));
  }
}
