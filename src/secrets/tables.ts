import { matchAt } from './candidate.ts';

export interface TableCell {
  heading: string;
  value: string;
  start: number;
}

/** The line between a table's headings and its rows. */
const DIVIDER = /\n\|[ :]{0,2}-[-:| ]*\r?(?=\n)/g;
const ROW = /\n\|.*\r?/y;
const ONE_WORD = /^([ `]*)([^\s`]{8,2000})[\s`]*$/;
const LONGEST_HEADING = 40;

/** The one-word cells of Markdown tables, in the columns that `wants` picks by their heading. */
export function readTableCells(text: string, wants: (heading: string) => boolean): TableCell[] {
  const cells: TableCell[] = [];
  for (let divider = matchAt(DIVIDER, text, 1); divider; divider = DIVIDER.exec(text)) {
    const headings = text
      .slice(text.lastIndexOf('\n', divider.index - 1) + 1, divider.index)
      .split('|')
      .map((heading) => heading.trim())
      .map((heading) => (heading && heading.length <= LONGEST_HEADING && wants(heading) ? heading : ''));
    if (!headings.some(Boolean)) continue;
    for (let row = matchAt(ROW, text, DIVIDER.lastIndex); row; row = ROW.exec(text)) {
      let at = row.index;
      for (const [column, cell] of row[0].split('|').entries()) {
        const heading = headings[column];
        const [, margin = '', value] = (heading && ONE_WORD.exec(cell)) || [];
        if (heading && value) cells.push({ heading, value, start: at + margin.length });
        at += cell.length + 1;
      }
      DIVIDER.lastIndex = ROW.lastIndex;
    }
  }
  return cells;
}
