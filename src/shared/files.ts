import {
  chmodSync,
  closeSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { WINDOWS } from './environment.ts';
import { errorCode } from './errors.ts';
import { decodeText } from './text.ts';

const ABSENT = new Set(['ENOENT', 'ENOTDIR', 'EISDIR', 'ELOOP', 'ENAMETOOLONG']);
const IN_USE = new Set(['EPERM', 'EACCES', 'EBUSY']);
const RENAME_ATTEMPTS = 10;

/** Runs a read, giving undefined when there is no such file. Other faults, such as permissions, are thrown. */
export function unlessAbsent<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (ABSENT.has(errorCode(error) ?? '')) return undefined;
    throw error;
  }
}

export function statOf(path: string): Stats | undefined {
  return unlessAbsent(() => statSync(path, { throwIfNoEntry: false }));
}

export function linkStatOf(path: string): Stats | undefined {
  return unlessAbsent(() => lstatSync(path, { throwIfNoEntry: false }));
}

export function readBytes(path: string): Buffer | undefined {
  // Most files that a hook looks for are absent, and an exception costs far more than a look.
  return statOf(path) && unlessAbsent(() => readFileSync(path));
}

export function readText(path: string): string | undefined {
  const bytes = readBytes(path);
  return bytes && decodeText(bytes);
}

/** Reads a file or an open descriptor to its end, or to the limit if that comes first. */
export function readUpTo(source: string | number, limit: number): Buffer {
  const descriptor = typeof source === 'number' ? source : openSync(source, 'r');
  const pieces: Buffer[] = [];
  try {
    for (let size = 0, count = -1; count !== 0 && size < limit; size += count) {
      const piece = Buffer.allocUnsafe(Math.min(limit - size, 64 * 1024));
      count = readSync(descriptor, piece);
      pieces.push(piece.subarray(0, count));
    }
  } catch (error) {
    // Windows reports the end of a pipe as an error.
    if (errorCode(error) !== 'EOF') throw error;
  } finally {
    if (descriptor !== source) closeSync(descriptor);
  }
  return Buffer.concat(pieces);
}

export function listFolder(path: string): string[] {
  return unlessAbsent(() => readdirSync(path)) ?? [];
}

export function realPath(path: string): string | undefined {
  return unlessAbsent(() => realpathSync.native(path));
}

/** A value that changes whenever the file is written or replaced. */
export function stampOf(path: string): string {
  const stat = statOf(path);
  return stat ? `${stat.ino}:${stat.size}:${stat.mtimeMs}:${stat.ctimeMs}` : 'absent';
}

export function removePath(path: string): void {
  unlessAbsent(() => rmSync(path, { recursive: true, force: true, maxRetries: WINDOWS ? 3 : 0 }));
}

/** Renames a file. Windows refuses while any program has either one open, as a virus scanner does for a moment. */
export function renameFile(from: string, to: string, isStillWanted = (): boolean => true): boolean {
  for (let attempt = 1; isStillWanted(); attempt++) {
    try {
      renameSync(from, to);
      return true;
    } catch (error) {
      if (!WINDOWS || attempt === RENAME_ATTEMPTS || !IN_USE.has(errorCode(error) ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20 * attempt);
    }
  }
  return false;
}

/** Where a file is written before it takes its name. That name is cut, as it may be as long as the system allows. */
export function draftOf(path: string): string {
  return join(dirname(path), `${basename(path).slice(0, 50)}.${process.pid}.hookwright-tmp`);
}

/** Writes a file in one step: readers see the old content or the new, never a part. */
export function writeAtomically(path: string, content: string | Buffer, mode?: number): void {
  const draft = draftOf(path);
  mkdirSync(dirname(path), { recursive: true });
  try {
    writeFileSync(draft, content, { mode });
    if (mode !== undefined) chmodSync(draft, mode);
    renameFile(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    // A failed write names no file, or else the draft.
    throw Object.assign(error as Error, { path });
  }
}

/** The path from `root` with forward slashes, '' for the root itself, or undefined when it lies outside. */
export function pathWithin(root: string, path: string): string | undefined {
  const inner = relative(root, path);
  if (inner === '..' || inner.startsWith(`..${sep}`) || isAbsolute(inner)) return undefined;
  return sep === '/' ? inner : inner.replaceAll(sep, '/');
}

/** Writes all of a text to a standard stream before it returns. `process.stdout` may still hold some when a hook exits. */
export function writeStream(descriptor: 1 | 2, text: string): void {
  const bytes = Buffer.from(text);
  for (let sent = 0; sent < bytes.length; ) {
    try {
      sent += writeSync(descriptor, bytes, sent);
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') return;
    }
  }
}
