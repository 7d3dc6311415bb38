import { UserError } from '../shared/errors.ts';
import type { Checkout } from './checkout.ts';
import { git } from './git.ts';

/** Streams blobs from one git process, holding one at a time. One larger than `maxBytes` arrives as undefined. */
export async function forEachBlob(
  checkout: Checkout,
  ids: string[],
  maxBytes: number,
  visit: (id: string, content: Buffer | undefined, size: number) => void,
): Promise<void> {
  if (ids.length === 0) return;
  let header = '';
  let current: { id: string; size: number; left: number; pieces?: Buffer[] } | undefined;
  let visited = 0;

  const onOutput = (piece: Buffer): void => {
    for (let at = 0; at < piece.length; ) {
      if (!current) {
        const end = piece.indexOf(10, at);
        header += piece.toString('latin1', at, end === -1 ? piece.length : end);
        if (end === -1) return;
        const [id = '', , size] = header.split(' ');
        // Each blob is followed by a line feed.
        if (size)
          current = {
            id,
            size: Number(size),
            left: Number(size) + 1,
            pieces: Number(size) <= maxBytes ? [] : undefined,
          };
        header = '';
        at = end + 1;
        continue;
      }
      const part = piece.subarray(at, at + current.left);
      current.pieces?.push(part);
      current.left -= part.length;
      at += part.length;
      if (current.left > 0) return;
      visit(current.id, current.pieces && Buffer.concat(current.pieces).subarray(0, -1), current.size);
      visited++;
      current = undefined;
    }
  };
  await git(checkout, ['cat-file', '--batch', '--buffer'], { input: `${ids.join('\n')}\n`, onOutput });
  if (visited < ids.length) {
    throw new UserError('git cat-file', 'some file contents are missing here', 'Run "git fsck", then try again.');
  }
}
