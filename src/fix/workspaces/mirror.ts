import { constants, copyFileSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type FileState, isSameState, readFileState, writeFileState } from '../../shared/file-state.ts';
import { linkStatOf, realPath, removePath } from '../../shared/files.ts';
import { foldersUpFrom, parentOf } from '../../shared/paths.ts';
import { withLineEnding } from '../../shared/text.ts';
import type { Edit } from '../types.ts';

/** A folder that holds the user's files byte for byte, whatever git's filters would make of them. */
export interface Mirror {
  /** Brings the copy up to date. Gives what has changed in the original since the last call. */
  sync(files: string[]): Edit[];
  /** Whether the copy of this file is as `sync` left it. */
  isUntouched(file: string): boolean;
  /** The file as `sync` found it, or undefined if it has changed since. */
  original(file: string): FileState | undefined;
  files(): string[];
  /** The copy of a file, with the line ends of the original. */
  read(file: string): FileState | undefined;
  write(file: string, state: FileState | undefined): void;
}

/** The copies of the `converted` files have LF, as long as each line of the original ends with CRLF. */
export function openMirror(original: string, copy: string, converted: ReadonlySet<string> = new Set()): Mirror {
  const stamps = new Map<string, { original: string; copy: string }>();
  const isUntouched = (file: string): boolean => stamps.get(file)?.copy === ownStamp(join(copy, file));
  const withCrlf = new Set<string>();
  let isFirst = true;

  const ending = (file: string, state: FileState | undefined, end: '\n' | '\r\n'): FileState | undefined =>
    state?.content && withCrlf.has(file) ? { ...state, content: withLineEnding(state.content, end) } : state;
  const read: Mirror['read'] = (file) => ending(file, readFileState(join(copy, file)), '\r\n');
  const write: Mirror['write'] = (file, state) => writeFileState(join(copy, file), ending(file, state, '\n'));

  function syncFile(file: string): Edit[] {
    const [from, to] = [join(original, file), join(copy, file)];
    const stamp = ownStamp(from);
    const hasChanged = stamps.get(file)?.original !== stamp;
    if ((!hasChanged && isUntouched(file)) || isBelowLinkedFolder(copy, file)) return [];
    let edits: Edit[] = [];
    if (isFirst && !converted.has(file) && !linkStatOf(to) && linkStatOf(from)?.isFile()) {
      mkdirSync(dirname(to), { recursive: true });
      copyFileSync(from, to, constants.COPYFILE_FICLONE);
    } else {
      const [before, after] = [read(file), readFileState(from)];
      if (converted.has(file) && !/(?<!\r)\n/.test(after?.content?.toString('latin1') ?? '')) withCrlf.add(file);
      else withCrlf.delete(file);
      if (!isSameState(readFileState(to), ending(file, after, '\n'))) {
        removePath(to);
        write(file, after);
      }
      if (hasChanged && !isFirst && !isSameState(before, after)) edits = [{ file, before, after }];
    }
    stamps.set(file, { original: stamp, copy: ownStamp(to) });
    return edits;
  }

  return {
    sync(files) {
      const edits = [...new Set([...stamps.keys(), ...files])].flatMap(syncFile);
      isFirst = false;
      return edits;
    },
    isUntouched,
    read,
    write,
    original(file) {
      const state = readFileState(join(original, file));
      return stamps.get(file)?.original === ownStamp(join(original, file)) ? state : undefined;
    },
    files: () => [...stamps.keys()],
  };
}

/** A text that changes whenever the file does. Unlike `stampOf`, it describes a link and not its target. */
function ownStamp(path: string): string {
  const stat = linkStatOf(path);
  return stat && !stat.isDirectory() ? [stat.ino, stat.size, stat.mtimeMs, stat.ctimeMs].join() : 'absent';
}

/** A write below a linked folder could land in the checkout. */
function isBelowLinkedFolder(copy: string, file: string): boolean {
  const nearest = foldersUpFrom(parentOf(file))
    .map((folder) => join(copy, folder))
    .find(linkStatOf);
  return nearest !== undefined && realPath(nearest) !== nearest;
}
