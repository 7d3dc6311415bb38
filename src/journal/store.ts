// The files of the journal. Each is written in one step, and only its owner can read it.
import { createHash } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { Checkout } from '../git/checkout.ts';
import { isRecord, parseObject } from '../shared/collections.ts';
import { listFolder, readBytes, statOf, writeAtomically } from '../shared/files.ts';
import { journalPath } from './location.ts';
import type { Loss, OpenCall, Version, WorkState } from './types.ts';

const FOLDERS = ['calls', 'losses', 'contents'];
export const MEGABYTE = 1024 * 1024;
const PRIVATE_FILE = 0o600;

export function createFolders(checkout: Checkout): void {
  for (const folder of FOLDERS.map((name) => journalPath(checkout, name))) {
    if (statOf(folder)) continue;
    mkdirSync(checkout.stateDir, { recursive: true });
    mkdirSync(folder, { recursive: true, mode: 0o700 });
  }
}

export function writePrivately(file: string, content: string | Buffer): void {
  writeAtomically(file, content, PRIVATE_FILE);
}

/** The record in a file, unless it is damaged. Each kind of record has one list of files. */
function readRecord<Stored>(file: string, list: keyof Stored & string): Stored | undefined {
  const record = parseObject(readBytes(file)?.toString());
  const files = record?.[list];
  const isWhole = Array.isArray(files) && files.every((each) => isRecord(each) && typeof each.path === 'string');
  return isWhole ? (record as Stored) : undefined;
}

export function readWorkState(checkout: Checkout): WorkState {
  const stored = readRecord<WorkState>(journalPath(checkout, 'state.json'), 'entries');
  return { head: undefined, entries: [], displaced: [], storedBytes: 0, ...stored };
}

export function readCall(file: string): OpenCall | undefined {
  return readRecord<OpenCall>(file, 'before');
}

export function openCalls(checkout: Checkout): OpenCall[] {
  return recordFiles(checkout, 'calls').flatMap((file) => readCall(file) ?? []);
}

export function lossFile(checkout: Checkout, id: string): string {
  return journalPath(checkout, 'losses', `${id}.json`);
}

/** The losses, the latest first. */
export function readLosses(checkout: Checkout): Loss[] {
  return recordFiles(checkout, 'losses')
    .flatMap((file) => readRecord<Loss>(file, 'files') ?? [])
    .sort((a, b) => b.at - a.at);
}

export function writeLoss(checkout: Checkout, loss: Loss): void {
  writePrivately(lossFile(checkout, loss.id), JSON.stringify(loss));
}

function recordFiles(checkout: Checkout, folder: string): string[] {
  return listFolder(journalPath(checkout, folder))
    .filter((name) => name.endsWith('.json'))
    .map((name) => journalPath(checkout, folder, name));
}

export function contentId(content: Buffer): string {
  return createHash('sha256').update(content).digest('hex');
}

/** Gives the number of bytes written. */
export function saveContent(checkout: Checkout, id: string, content: Buffer): number {
  const packed = gzipSync(content, { level: 1 });
  writePrivately(journalPath(checkout, 'contents', id), packed);
  return packed.length;
}

/** Undefined when it was not saved, or its copy is gone or damaged. */
export function readContent(checkout: Checkout, version: Version | undefined): Buffer | undefined {
  const packed = version?.saved && readBytes(journalPath(checkout, 'contents', version.id));
  try {
    const content = packed && gunzipSync(packed);
    return content && contentId(content) === version.id ? content : undefined;
  } catch {
    return undefined;
  }
}
