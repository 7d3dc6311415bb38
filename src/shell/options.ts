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
  const known = table.split(' ').map(readOption);
  const found = new Map<string, string[]>();
  let operands: string[] = [];
  let dashesAt: number | undefined;
  let at = 0;

  const record = (option: Option, attached: string | undefined): void => {
    const name = option.names[0] ?? '';
    const values = found.get(name) ?? [];
    const value = attached ?? (option.value === 'required' ? args[++at] : undefined);
    if (value !== undefined) values.push(value);
    found.set(name, values);
  };

  const readLong = (arg: string): void => {
    const equals = arg.indexOf('=');
    const name = arg.slice(2, equals === -1 ? undefined : equals);
    const option = findLong(known, name);
    if (option) record(option, equals === -1 ? undefined : arg.slice(equals + 1));
    else found.delete(findLong(known, name.startsWith('no-') ? name.slice(3) : `no-${name}`)?.names[0] ?? '');
  };

  const readBundle = (arg: string): void => {
    for (let index = 1; index < arg.length; index++) {
      const letter = arg.charAt(index);
      const option = known.find(({ names }) => names.includes(letter)) ?? { names: [letter], value: 'none' };
      record(option, (option.value !== 'none' && arg.slice(index + 1)) || undefined);
      if (option.value !== 'none') return;
    }
  };

  for (; at < args.length; at++) {
    const arg = args[at] ?? '';
    const isOperand = !arg.startsWith('-') || arg === '-';
    if (arg === '--' || (isOperand && stopsAtOperand)) {
      if (arg === '--') dashesAt = operands.length;
      operands = operands.concat(args.slice(isOperand ? at : at + 1));
      break;
    }
    if (isOperand) operands.push(arg);
    else if (arg.startsWith('--')) readLong(arg);
    else readBundle(arg);
  }

  return {
    has: (...names) => names.some((name) => found.has(name)),
    values: (name) => found.get(name) ?? [],
    value: (name) => found.get(name)?.at(-1),
    operands,
    dashesAt,
  };
}

function readOption(entry: string): Option {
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
