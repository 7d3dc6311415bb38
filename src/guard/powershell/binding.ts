import type { Argument } from './shell.ts';
import { TRUE, type Value } from './values.ts';

const COMMON =
  'WhatIf|wi Confirm|cf Verbose|vb Debug|db ErrorAction|ea= ErrorVariable|ev= WarningAction|wa= WarningVariable|wv= ' +
  'InformationAction|infa= InformationVariable|iv= OutVariable|ov= OutBuffer|ob= PipelineVariable|pv= ProgressAction|proga=';

export interface Binding {
  /** By the first name of each parameter, as the table spells it. */
  values: Map<string, Value>;
  /** The arguments that no parameter took. */
  rest: Value;
  /** False if PowerShell would refuse a parameter as unknown or ambiguous. */
  fits: boolean;
}

interface Declared {
  names: string[];
  takesValue: boolean;
  isPositional: boolean;
}

/**
 * Gives arguments to parameters as PowerShell does: by name, alias or prefix, in any letter case, and then by position.
 *
 * The table lists parameters with spaces between them, as in `Path|LiteralPath# Filter= Recurse`. One that ends in `=`
 * takes a value, and one that ends in `#` takes it by position too. The others are switches.
 */
export function bind(args: Argument[], table: string): Binding {
  const [own, common] = [readTable(table), readTable(COMMON)];
  const binding: Binding = { values: new Map(), rest: [], fits: true };
  const positional: Value[] = [];
  for (let at = 0; at < args.length; at++) {
    const { name, value } = args[at] as Argument;
    if (name === undefined) {
      positional.push(value ?? []);
      continue;
    }
    const [parameter, ...others] = candidatesFor(name.toLowerCase(), own, common);
    if (!parameter || others.length > 0) binding.fits = false;
    if (!parameter) {
      binding.rest.push(`-${name}`, ...(value ?? []));
      continue;
    }
    const takesNext = !value && parameter.takesValue && args[at + 1]?.name === undefined;
    binding.values.set(parameter.names[0] as string, (takesNext ? args[++at]?.value : value) ?? [TRUE]);
  }
  for (const { names, isPositional } of own) {
    const name = names[0] as string;
    const value = isPositional && !binding.values.has(name) ? positional.shift() : undefined;
    if (value) binding.values.set(name, value);
  }
  binding.rest.push(...positional.flat());
  return binding;
}

function candidatesFor(name: string, own: Declared[], common: Declared[]): Declared[] {
  const exact = [...own, ...common].find(({ names }) => names.some((each) => each.toLowerCase() === name));
  if (exact) return [exact];
  const begins = ({ names }: Declared): boolean => names.some((each) => each.toLowerCase().startsWith(name));
  return own.some(begins) ? own.filter(begins) : common.filter(begins);
}

function readTable(table: string): Declared[] {
  return (table.match(/\S+/g) ?? []).map((entry) => ({
    names: entry.replace(/[=#]$/, '').split('|'),
    takesValue: /[=#]$/.test(entry),
    isPositional: entry.endsWith('#'),
  }));
}
