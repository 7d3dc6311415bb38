import { basename, dirname, join, resolve } from 'node:path';
import { UserError } from '../../shared/errors.ts';
import { type FileEdit, type FileState, isSameState, readFileState } from '../../shared/file-state.ts';
import { pathWithin, unlessAbsent } from '../../shared/files.ts';
import type { Project } from '../detect/types.ts';
import { decodeForEditing } from './encoding.ts';
import type { FileChange } from './types.ts';

/** A text file, and the way to store other text just as this one is stored. */
export interface TextFile {
  /** Undefined when there is no file. */
  text?: string;
  mode?: number;
  save(text: string | undefined, extra?: { mode?: number; pruneUpTo?: string }): void;
}

/** The repository as the plan so far would leave it. Nothing is written. */
export interface Draft {
  read(path: string): FileState | undefined;
  apply(edits: FileEdit[], extra?: Pick<FileChange, 'generated' | 'pruneUpTo'>): void;
  /** A path in the repository, with the folders on the way resolved. */
  locate(path: string): string;
  open(path: string): TextFile;
  changes(): FileChange[];
}

const MAX_LINKS = 20;

export function openDraft(project: Project): Draft {
  const { fs, checkout } = project;
  const planned = new Map<string, FileChange>();
  const read = (path: string): FileState | undefined =>
    planned.has(path) ? planned.get(path)?.after : readFileState(path, fs);
  const set = (path: string, after: FileState | undefined, extra = {}): void => {
    planned.set(path, { kind: 'file', path, before: readFileState(path, fs), after, ...extra });
  };

  function open(name: string): TextFile {
    const path = resolveFile(project, read, name);
    const { content, mode } = read(path) ?? {};
    const decoded = decodeForEditing(name, content ?? Buffer.alloc(0));
    return {
      text: content && decoded.text,
      mode,
      save: (text, { mode: newMode = mode, ...extra } = {}) =>
        set(path, text === undefined ? undefined : { content: decoded.encode(text), mode: newMode }, extra),
    };
  }

  return {
    read,
    locate: (path) => resolveInProject(project, path, join(checkout.root, path)),
    open,
    apply(edits, extra) {
      for (const { path, after } of edits) set(path, after, extra);
    },
    changes: () => [...planned.values()].filter(({ before, after }) => !isSameState(before, after)),
  };
}

/** Resolves every link in a path, whose last parts need not exist. */
function resolveLinks(fs: Project['fs'], path: string): string {
  return unlessAbsent(() => fs.realpathSync(path)) ?? join(resolveLinks(fs, dirname(path)), basename(path));
}

/** Resolves the folders on the way to a path, and refuses one that ends up outside the project or in `.git`. */
function resolveInProject({ fs, checkout }: Project, name: string, path: string): string {
  const real = join(resolveLinks(fs, dirname(path)), basename(path));
  const inner = pathWithin(checkout.root, real);
  if (inner && !/(?:^|\/)\.git(?:\/|$)/i.test(inner)) return real;
  throw new UserError(
    name,
    `leads out of the project, to ${real}`,
    'Replace the link with a file or folder, then try again. Nothing was written.',
  );
}

/** The real path of the file that a name stands for, following links as the draft has them. */
function resolveFile(project: Project, read: Draft['read'], name: string): string {
  let path = resolveInProject(project, name, join(project.checkout.root, name));
  for (let hops = 0, link = read(path)?.link; link !== undefined; link = read(path)?.link) {
    if (++hops > MAX_LINKS) {
      throw new UserError(name, 'is a link that leads in a circle', 'Repair the link, then try again.');
    }
    path = resolveInProject(project, name, resolve(dirname(path), link));
  }
  if (unlessAbsent(() => project.fs.lstatSync(path))?.isDirectory()) {
    throw new UserError(name, 'is a folder', 'Move it away, then try again.');
  }
  return path;
}
