/** A sentence, with a space before it, that offers the closest known word. '' when none is close. */
export function didYouMean(word: string, known: string[]): string {
  const plain = (text: string): string => text.toLowerCase().replace(/[-_]/g, '');
  const allowed = Math.min(Math.max(Math.floor(word.length / 3), 1), 3);
  const [closest] = known
    .filter((each) => Math.abs(plain(each).length - plain(word).length) <= allowed)
    .map((each) => ({ each, edits: editsBetween(plain(word), plain(each)) }))
    .filter(({ edits }) => edits <= allowed)
    .sort((a, b) => a.edits - b.edits);
  return closest ? ` Did you mean "${closest.each}"?` : '';
}

/** The number of insertions, deletions, replacements and swaps of neighbours. */
function editsBetween(from: string, to: string): number {
  const table: number[][] = [];
  const at = (row: number, column: number): number => table[row]?.[column] ?? Infinity;
  for (let row = 0; row <= from.length; row++) {
    const cells = [row];
    table.push(cells);
    for (let column = 1; column <= to.length; column++) {
      const isSwap = from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      const replaced = at(row - 1, column - 1) + (from[row - 1] === to[column - 1] ? 0 : 1);
      const swapped = isSwap ? at(row - 2, column - 2) + 1 : Infinity;
      cells.push(Math.min(at(row - 1, column) + 1, at(row, column - 1) + 1, replaced, swapped));
    }
  }
  return at(from.length, to.length);
}
