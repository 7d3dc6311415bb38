// Filters make what git stores differ from what is on disk, as git-crypt's do. Git LFS is not counted: it hides nothing.
import { mkdtempSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { unique } from '../shared/collections.ts';
import { linkStatOf, removePath, statOf } from '../shared/files.ts';
import { attributeOf } from './attributes.ts';
import { type FileChange, pathsOf } from './changes.ts';
import type { Checkout } from './checkout.ts';
import { askGit, nulSeparated, quoted, runGit } from './git.ts';

/** Where git-crypt and transcrypt keep what their filters need. */
const KEY_FOLDERS = ['git-crypt', 'crypt'];

/** The names of the filters that are set up to work on the way into git, or out of it. */
export async function configuredFilters(checkout: Checkout, way: 'clean' | 'smudge'): Promise<string[]> {
  const keys = await askGit(checkout, [
    'config',
    '-z',
    '--name-only',
    '--get-regexp',
    `^filter\\..*\\.(${way}|process)$`,
  ]);
  const names = nulSeparated(keys ?? '').map((key) => key.slice('filter.'.length, key.lastIndexOf('.')));
  return unique(names).filter((name) => name !== 'lfs');
}

/** Those of the changes whose files pass through a filter on their way into git. */
export async function filteredAmong(checkout: Checkout, changes: FileChange[]): Promise<FileChange[]> {
  const filters = changes.length > 0 ? await configuredFilters(checkout, 'clean') : [];
  const used = await attributeOf(checkout, 'filter', filters.length > 0 ? pathsOf(changes) : []);
  return changes.filter((_, at) => filters.includes(used[at] as string));
}

/** What git would store for those of the files on disk that have a filter. One whose filter fails is left out. */
export async function storedByFilters(checkout: Checkout, changes: FileChange[]): Promise<Map<FileChange, Buffer>> {
  const stored = new Map<FileChange, Buffer>();
  const filtered = await filteredAmong(checkout, changes);
  if (filtered.length === 0) return stored;
  // An object store of its own: what is about to be called a secret must not get into the real one.
  const objects = mkdtempSync(join(tmpdir(), 'hookwright-objects-'));
  const options = {
    env: {
      GIT_OBJECT_DIRECTORY: objects,
      GIT_ALTERNATE_OBJECT_DIRECTORIES: quoted(join(checkout.commonDir, 'objects')),
    },
  };
  try {
    for (const change of filtered) {
      const id = await askGit(checkout, ['hash-object', '-w', '--', change.path], options);
      const blob = id === undefined ? undefined : await runGit(checkout, ['cat-file', 'blob', id], options);
      if (blob?.code === 0) stored.set(change, blob.stdout);
    }
  } finally {
    removePath(objects);
  }
  return stored;
}

/** Lets the filters find their keys from another git folder. */
export function linkFilterKeys({ gitDir, commonDir }: Checkout, otherGitDir: string): void {
  for (const name of KEY_FOLDERS) {
    const keys = [gitDir, commonDir].map((folder) => join(folder, name)).find(statOf);
    if (keys && !linkStatOf(join(otherGitDir, name))) symlinkSync(keys, join(otherGitDir, name), 'junction');
  }
}
