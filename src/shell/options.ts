export interface Options {
  /** Every option is known by the first of its names in the table. */
  has(...names: string[]): boolean;
  values(name: string): string[];
  /** The last value, which is the one that programs use. */
  value(name: string): string | undefined;
  operands: string[];
  /** How many operands came before `--`, if there was one. */
  dashesAt: number | undefined;
}

interface Option {
  names: string[];
  value: 'none' | 'required' | 'attached';
}

/** How far the arguments have been read, and the values of the options met so far. */
interface ParseState {
  args: string[];
  at: number;
  known: Option[];
  found: Map<string, string[]>;
}

/**
 * Reads arguments as getopt and git do: bundled, abbreviated, negated, in any order, up to `--`.
 *
 * The table lists options with spaces between them, as in `force|f message|m= gpg-sign|S?`. An option that ends in
 * `=` takes a value, and one that ends in `?` takes it only when attached. Any option left out is a plain flag.
 */
export function parseOptions(args: string[], table: string): Options {
  return parse(args, table, false);
}

/** For a program that runs another: its own options end at the first operand. */
export function parseLeadingOptions(args: string[], table: string): Options {
  return parse(args, table, true);
}

export function splitAssignment(word: string): [string, string] | undefined {
  const name = /^[A-Za-z_]\w*(?==)/.exec(word)?.[0];
  return name === undefined ? undefined : [name, word.slice(name.length + 1)];
}

function parse(args: string[], table: string, stopsAtOperand: boolean): Options {
  const found = new Map<string, string[]>();
  const known = table.split(' ').map(readTableEntry);
  const { operands, dashesAt } = readArguments({ args, at: 0, known, found }, stopsAtOperand);
  return {
    has: (...names) => names.some((name) => found.has(name)),
    values: (name) => found.get(name) ?? [],
    value: (name) => found.get(name)?.at(-1),
    operands,
    dashesAt,
  };
}

/** Records the options in the state, and gives the operands. */
function readArguments(state: ParseState, stopsAtOperand: boolean): Pick<Options, 'operands' | 'dashesAt'> {
  const { args } = state;
  const operands: string[] = [];
  for (; state.at < args.length; state.at++) {
    const arg = args[state.at] ?? '';
    if (arg === '--') return { operands: operands.concat(args.slice(state.at + 1)), dashesAt: operands.length };
    const isOperand = !arg.startsWith('-') || arg === '-';
    if (isOperand && stopsAtOperand) return { operands: args.slice(state.at), dashesAt: undefined };
    if (isOperand) operands.push(arg);
    else if (arg.startsWith('--')) readLongOption(arg, state);
    else readShortOptions(arg, state);
  }
  return { operands, dashesAt: undefined };
}

/** Reads `--name` or `--name=value`. A name that is not in the table cancels its opposite, as `--no-force` does. */
function readLongOption(arg: string, state: ParseState): void {
  const { known, found } = state;
  const equals = arg.indexOf('=');
  const name = arg.slice(2, equals === -1 ? undefined : equals);
  const option = findLong(known, name);
  if (option) recordOption(option, equals === -1 ? undefined : arg.slice(equals + 1), state);
  else found.delete(findLong(known, name.startsWith('no-') ? name.slice(3) : `no-${name}`)?.names[0] ?? '');
}

/** Reads a bundle such as `-rf`. An option that takes a value takes the rest of the bundle. */
function readShortOptions(arg: string, state: ParseState): void {
  for (let index = 1; index < arg.length; index++) {
    const letter = arg.charAt(index);
    const option = state.known.find(({ names }) => names.includes(letter)) ?? { names: [letter], value: 'none' };
    recordOption(option, (option.value !== 'none' && arg.slice(index + 1)) || undefined, state);
    if (option.value !== 'none') return;
  }
}

/** Notes an option and its value. One that needs a value and has none attached takes the next argument. */
function recordOption(option: Option, attached: string | undefined, state: ParseState): void {
  const name = option.names[0] ?? '';
  const values = state.found.get(name) ?? [];
  const value = attached ?? (option.value === 'required' ? state.args[++state.at] : undefined);
  if (value !== undefined) values.push(value);
  state.found.set(name, values);
}

function readTableEntry(entry: string): Option {
  const value = entry.endsWith('=') ? 'required' : entry.endsWith('?') ? 'attached' : 'none';
  return { names: (value === 'none' ? entry : entry.slice(0, -1)).split('|'), value };
}

function findLong(known: Option[], name: string): Option | undefined {
  if (name === '') return undefined;
  return (
    known.find(({ names }) => name.length > 1 && names.includes(name)) ??
    known.find(({ names }) => names.some((candidate) => candidate.length > 1 && candidate.startsWith(name)))
  );
}
