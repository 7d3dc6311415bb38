// Reads the rows of a small SQLite file whose columns all hold UTF-8 text.
const FILE_HEADER_BYTES = 100;
const TABLE_LEAF = 13;
const FIRST_TEXT_TYPE = 13;

/** The rows of all tables, in no order. A file that is damaged, or is being written, gives those that can be read. */
export function textRows(database: Buffer): string[][] {
  const rows: string[][] = [];
  try {
    const pageSize = database.readUInt16BE(16);
    if (pageSize < 512) return rows;
    for (let page = 0; page < database.length; page += pageSize) {
      const header = page || FILE_HEADER_BYTES;
      if (database[header] !== TABLE_LEAF) continue;
      for (let cell = 0; cell < database.readUInt16BE(header + 3); cell++) {
        const start = page + database.readUInt16BE(header + 8 + cell * 2);
        const row = textColumns(recordAt(database, start, pageSize));
        if (row) rows.push(row);
      }
    }
  } catch {
    // An offset led out of the file.
  }
  return rows;
}

/** The bytes of the record in a cell. One that is too long for its page goes on in a chain of others. */
function recordAt(database: Buffer, cell: number, pageSize: number): Buffer {
  const [size, rowId] = varint(database, cell);
  const [, start] = varint(database, rowId);
  const most = pageSize - 35;
  if (size <= most) return database.subarray(start, start + size);
  if (size > database.length) throw new RangeError('The record is longer than the file.');

  const least = Math.floor(((pageSize - 12) * 32) / 255) - 23;
  const remainder = least + ((size - least) % (pageSize - 4));
  const first = remainder <= most ? remainder : least;
  const pieces = [database.subarray(start, start + first)];
  for (let pointer = start + first, left = size - first; left > 0; left -= pageSize - 4) {
    pointer = (database.readUInt32BE(pointer) - 1) * pageSize;
    pieces.push(database.subarray(pointer + 4, pointer + pageSize));
  }
  return Buffer.concat(pieces, size);
}

function textColumns(record: Buffer): string[] | undefined {
  const columns: string[] = [];
  const [headerSize, firstType] = varint(record, 0);
  for (let at = firstType, start = headerSize; at < headerSize; ) {
    const [type, next] = varint(record, at);
    if (type < FIRST_TEXT_TYPE || type % 2 === 0) return undefined;
    const end = start + (type - FIRST_TEXT_TYPE) / 2;
    columns.push(record.toString('utf8', start, end));
    [at, start] = [next, end];
  }
  return columns;
}

/** The number at this offset, and the offset after it. */
function varint(bytes: Buffer, start: number): [number, number] {
  for (let at = start, value = 0; ; at++) {
    const byte = bytes.readUInt8(at);
    value = value * 128 + (byte & 127);
    if (byte < 128) return [value, at + 1];
  }
}
