import { isUtf8 } from 'node:buffer';
import { UserError } from '../../shared/errors.ts';
import { decodeText, sniffEncoding } from '../../shared/text.ts';

const MAX_BYTES = 5 * 1024 * 1024;

/** Gives a file's text, and the way to store edited text with the same encoding and byte order mark. */
export function decodeForEditing(name: string, bytes: Buffer): { text: string; encode(text: string): Buffer } {
  if (bytes.length > MAX_BYTES) {
    throw new UserError(
      name,
      'is larger than 5 MB',
      'Check that it is the config that it should be. Nothing was written.',
    );
  }
  const sniffed = sniffEncoding(bytes);
  // Of the programs whose files we edit, only lefthook reads UTF-16.
  if (/lefthook\.ya?ml$/.test(name) && sniffed !== 'utf8' && (bytes[0] ?? 0) >= 0xfe) {
    const encode = (text: string): Buffer => {
      const encoded = Buffer.from(`\ufeff${text}`, 'utf16le');
      return sniffed === 'utf16be' ? encoded.swap16() : encoded;
    };
    return { text: decodeText(bytes) ?? '', encode };
  }
  if (sniffed !== 'utf8') {
    throw new UserError(
      `${name}:1`,
      'is saved as UTF-16 or is not text, which the program that reads it rejects',
      'Save it as UTF-8, then try again. Nothing was written.',
    );
  }
  const bom = bytes.subarray(0, bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0);
  // Latin-1 carries any legacy code page through unchanged, and all that we add is ASCII.
  const encoding = isUtf8(bytes) ? 'utf8' : 'latin1';
  return {
    text: bytes.toString(encoding, bom.length),
    encode: (text) => Buffer.concat([bom, Buffer.from(text, encoding)]),
  };
}
