import { printable } from '../shared/text.ts';

/** Lays out rows of a label and a value in two columns. */
export function table(rows: string[][]): string[] {
  const width = Math.max(...rows.map(([label = '']) => label.length));
  return rows.map(([label = '', value = '']) => `${label.padEnd(width)}  ${printable(value)}`);
}
