import { gunzipSync } from 'node:zlib';

const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1');
const GZIP_HEADER = Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0]);
const STORED = 0;
const MAX_BYTES = 4_100_000;

/** One file of a zip archive, or undefined if it has none of that name. Throws if the archive is damaged. */
export function readFromZip(archive: Buffer, name: string): Buffer | undefined {
  const end = archive.lastIndexOf(END_OF_DIRECTORY);
  if (end === -1) throw new Error('not a zip archive');
  let at = archive.readUInt32LE(end + 16);
  for (let left = archive.readUInt16LE(end + 10); left > 0; left--) {
    const nameEnd = at + 46 + archive.readUInt16LE(at + 28);
    if (archive.toString('utf8', at + 46, nameEnd) === name) return contentOf(archive, at);
    at = nameEnd + archive.readUInt16LE(at + 30) + archive.readUInt16LE(at + 32);
  }
  return undefined;
}

/** `record` is the offset of the file's record in the central directory. */
function contentOf(archive: Buffer, record: number): Buffer {
  const header = archive.readUInt32LE(record + 42);
  const start = header + 30 + archive.readUInt16LE(header + 26) + archive.readUInt16LE(header + 28);
  const data = archive.subarray(start, start + archive.readUInt32LE(record + 20));
  if (archive.readUInt16LE(record + 10) === STORED) return data;
  // Framed as gzip, the data is also held against its checksum and size.
  const trailer = [archive.subarray(record + 16, record + 20), archive.subarray(record + 24, record + 28)];
  return gunzipSync(Buffer.concat([GZIP_HEADER, data, ...trailer]), { maxOutputLength: MAX_BYTES });
}
