import * as nodeFs from 'node:fs';
import { dirname } from 'node:path';
import { draftOf, unlessAbsent, writeAtomically } from './files.ts';

/** All that there is to a file for us: its bytes and mode, or where it links to. */
export type FileState =
  { content: Buffer; mode?: number; link?: undefined } | { link: string; content?: undefined; mode?: undefined };

export interface FileEdit {
  /** Absolute. */
  path: string;
  /** Undefined where there is no file. */
  before?: FileState;
  after?: FileState;
}

export type ReadOnlyFs = Pick<
  typeof nodeFs,
  'lstatSync' | 'readFileSync' | 'readdirSync' | 'readlinkSync' | 'realpathSync'
>;

export function readFileState(path: string, fs: ReadOnlyFs = nodeFs): FileState | undefined {
  return unlessAbsent(() => {
    const stat = fs.lstatSync(path);
    if (stat.isSymbolicLink()) return { link: fs.readlinkSync(path) };
    return stat.isFile() ? { content: fs.readFileSync(path), mode: stat.mode & 0o7777 } : undefined;
  });
}

export function writeFileState(path: string, state: FileState | undefined): void {
  if (!state) {
    nodeFs.rmSync(path, { force: true });
  } else if (state.content) {
    writeAtomically(path, state.content, state.mode);
  } else {
    const draft = draftOf(path);
    nodeFs.mkdirSync(dirname(path), { recursive: true });
    nodeFs.symlinkSync(state.link, draft);
    nodeFs.renameSync(draft, path);
  }
}

export function isSameState(a: FileState | undefined, b: FileState | undefined): boolean {
  if (!a?.content || !b?.content) return a?.link === b?.link && a?.content === b?.content;
  return a.content.equals(b.content) && (a.mode === undefined || b.mode === undefined || a.mode === b.mode);
}

export function isExecutable(state: FileState | undefined): boolean {
  return (
    state !== undefined &&
    (process.platform === 'win32' || state.link !== undefined || ((state.mode ?? 0) & 0o100) !== 0)
  );
}
