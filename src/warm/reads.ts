// Notes each file that a loaded tool looks at, to tell later which of them have changed. No change can go past that.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SCRIPTS } from '../tools/languages.ts';

export interface Change {
  path: string;
  kind: 'edited' | 'added' | 'removed';
  isFolder: boolean;
}

export interface Reads {
  /** Notes a file that was read in some other way. If it was written after `since`, the reader may have other text. */
  note(path: string, since?: number): void;
  /** What has changed since it was looked at, or since the last call. */
  takeChanges(): Change[];
}

/** How much of a path the tool has seen. */
type Depth = 'presence' | 'content' | 'names';

const READERS: Record<string, Depth> = {
  access: 'presence',
  exists: 'presence',
  stat: 'presence',
  lstat: 'presence',
  open: 'content',
  readFile: 'content',
  readdir: 'names',
  opendir: 'names',
};
const ABSENT = 'absent';
/** Tools write there themselves. */
const CACHES = /node_modules\/\.cache(?:\/|$)/;

const { statSync, readdirSync, openSync, readFileSync, closeSync } = fs;
const digests = new Map<string, { stamp: string; digest: string }>();

/** Starts to watch. `onContent` hears of every file whose content is read. */
export function watchReads(onContent: (path: string) => void): Reads {
  const seen: Record<Depth, Map<string, string>> = { presence: new Map(), content: new Map(), names: new Map() };
  const see = (depth: Depth, target: unknown): void => {
    if (typeof target !== 'string' && !(target instanceof URL)) return;
    const path = typeof target === 'string' ? resolve(target) : fileURLToPath(target);
    if (CACHES.test(path)) return;
    if (!seen[depth].has(path)) seen[depth].set(path, stateOf(depth, path));
    if (depth === 'content') onContent(path);
  };
  for (const [name, depth] of Object.entries(READERS)) {
    for (const [owner, key] of [
      [fs, name],
      [fs, `${name}Sync`],
      [fs.promises, name],
    ] as const) {
      observe(owner, key, (target) => see(depth, target));
    }
  }
  syncBuiltinESMExports();

  return {
    note(path, since = Number.POSITIVE_INFINITY) {
      if (seen.content.has(path)) return;
      seen.content.set(path, (statOf(path)?.mtimeMs ?? 0) > since ? 'unknown' : stateOf('content', path));
    },
    takeChanges: () =>
      (Object.keys(seen) as Depth[]).flatMap((depth) =>
        [...seen[depth]].flatMap(([path, before]) => {
          const now = stateOf(depth, path);
          if (now === before) return [];
          seen[depth].set(path, now);
          return changesAt(depth, path, before, now);
        }),
      ),
  };
}

function observe(owner: object, key: string, onCall: (target: unknown) => void): void {
  const original: unknown = Reflect.get(owner, key);
  if (typeof original !== 'function') return;
  const apply: ProxyHandler<typeof original>['apply'] = (target, self, args) => {
    onCall(args[0]);
    return Reflect.apply(target, self, args);
  };
  Reflect.set(owner, key, new Proxy(original, { apply }));
}

function statOf(path: string): fs.Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function stateOf(depth: Depth, path: string): string {
  const stat = statOf(path);
  if (!stat) return ABSENT;
  if (depth === 'presence') return stat.isDirectory() ? 'folder' : 'file';
  // A new hard link, as pnpm makes for another project, changes no content.
  const stamp = `${stat.ino}:${stat.size}:${stat.mtimeMs}:${stat.nlink > 1 || stat.ctimeMs}`;
  try {
    if (depth === 'content') return stat.isFile() && !path.includes('node_modules') ? textOf(path, stamp) : stamp;
    return ['', ...readdirSync(path)].join('/');
  } catch {
    return ABSENT;
  }
}

/** A digest of a file of the project's. A build often writes one again with the same text. */
function textOf(path: string, stamp: string): string {
  if (digests.get(path)?.stamp !== stamp) {
    // Given a path, it would open the file through the function that we watch.
    const file = openSync(path, 'r');
    digests.set(path, { stamp, digest: createHash('sha1').update(readFileSync(file)).digest('hex') });
    closeSync(file);
  }
  return digests.get(path)?.digest as string;
}

/** In a folder, only new names count. A file that was read and is gone shows by itself. */
function changesAt(depth: Depth, path: string, before: string, now: string): Change[] {
  const change = (at: string, kind: Change['kind']): Change => ({
    path: at,
    kind,
    isFolder: statOf(at)?.isDirectory() === true,
  });
  if (now === ABSENT) return [change(path, 'removed')];
  if (before === ABSENT) return [change(path, 'added')];
  if (depth !== 'names') return [change(path, 'edited')];
  const known = new Set(before.split('/'));
  const added = now
    .split('/')
    .flatMap((name) => (known.has(name) || name.startsWith('.') ? [] : change(join(path, name), 'added')));
  return added.filter((each) => each.isFolder || SCRIPTS.test(each.path));
}
