import { readBytes } from '../shared/files.ts';

const HASH_LENGTHS = [20, 32];
const EXTENSION_HEADER = 8;

/**
 * The tree of an index, where git has noted it in the file's TREE extension, as `git commit` does just before it calls
 * the hook. Reading it spares a process and a copy of the index: a fifth of a guard call's time on Node 24.
 */
export function notedTree(index: string): string | undefined {
  const bytes = readBytes(index);
  const at = bytes?.lastIndexOf('TREE') ?? -1;
  if (!bytes || at === -1) return undefined;
  // The word may also be part of a file name. The real one starts a chain of extensions that ends at the checksum.
  let next = at;
  while (bytes.length - next > EXTENSION_HEADER && !HASH_LENGTHS.includes(bytes.length - next)) {
    if (!/^[A-Za-z]{4}$/.test(bytes.toString('latin1', next, next + 4))) return undefined;
    next += EXTENSION_HEADER + bytes.readUInt32BE(next + 4);
  }
  const hashLength = bytes.length - next;
  // The first entry is the top folder: no name, its number of files (-1 when out of date), and that of its folders.
  const start = at + EXTENSION_HEADER;
  const top = /^\0\d+ \d+\n/.exec(bytes.toString('latin1', start, start + 32))?.[0];
  if (!top || !HASH_LENGTHS.includes(hashLength)) return undefined;
  return bytes.toString('hex', start + top.length, start + top.length + hashLength);
}
