// Tools need the plain text of an encrypted file, but a snapshot outlives the run, and "git-crypt lock" too.
import type { ChildProcess } from 'node:child_process';
import { dirname, join } from 'node:path';
import { attributeOf } from '../git/attributes.ts';
import { configuredFilters } from '../git/filters.ts';
import { git, isBlobOf, nulSeparated } from '../git/git.ts';
import { linkStatOf, listFolder, readBytes, removePath } from '../shared/files.ts';
import { startProgram } from '../shared/process.ts';
import { configuredTools } from '../tools/configured.ts';
import type { SnapshotGit } from './check-out.ts';
import { isPlainFolder } from './packages.ts';
import { checkoutSite, type Site, scratchFolder } from './site.ts';

type Target = Site & { gitOptions: SnapshotGit };

/** Its input closes without a word when we die. The snapshot is moved first, so that the next run never sees half of it. */
const WATCHER = 'read -r done || { mv -- "$1" "$3"; mv -- "$2" "$3.cache"; rm -rf -- "$3" "$3.cache"; }';

/**
 * Where a filter may decrypt files, gives the function that removes them again. Should we be killed before that,
 * another process removes the whole snapshot.
 */
export async function watchDecrypted(snapshot: Target): Promise<(() => Promise<void>) | undefined> {
  const { checkout, dir, cacheDir } = snapshot;
  const filters = await configuredFilters(checkout, 'smudge');
  if (filters.length === 0) return undefined;
  const watcher = startWatcher(snapshot);
  return async () => {
    for (const path of await decryptedCopies(snapshot, filters).catch(() => [dir, cacheDir])) removePath(path);
    watcher?.stdin?.end('done\n');
  };
}

function startWatcher({ checkout, dir, cacheDir }: Site): ChildProcess | undefined {
  try {
    const watcher = startProgram(['sh', '-c', WATCHER, 'sh', dir, cacheDir, `${cacheDir}-abandoned-${process.pid}`], {
      cwd: checkout.root,
      env: process.env,
      detached: true,
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    watcher.on('error', () => {}).unref();
    watcher.stdin?.on('error', () => {});
    return watcher;
  } catch {
    // It only guards against a kill. The files are still removed at the end.
    return undefined;
  }
}

/** The files that a filter has given other bytes than git stores, and the folders that may quote them. */
async function decryptedCopies(snapshot: Target, filters: string[]): Promise<string[]> {
  const { checkout, dir, gitOptions } = snapshot;
  const args = ['ls-files', '-z', '--stage', '--others', '--exclude=node_modules'];
  const rows = nulSeparated(await git(checkout, args, gitOptions)).map((row) => {
    const [, blob, path = row] = /^\d{6} ([\da-f]+) \d\t(.*)/s.exec(row) ?? [];
    return { blob, path };
  });
  const used = await attributeOf(
    checkout,
    'filter',
    rows.map(({ path }) => path),
    gitOptions,
  );
  const files = rows.flatMap(({ blob, path }, at) => {
    const copy = join(dir, path);
    if (!filters.includes(used[at] as string) || !linkStatOf(copy)?.isFile()) return [];
    return !isPlainFolder(dir, dirname(copy)) || (blob && isBlobOf(blob, readBytes(copy) as Buffer)) ? [] : path;
  });
  if (files.length === 0) return [];
  return [...files.map((path) => join(dir, path)), scratchFolder(snapshot), ...cachesOf(snapshot, files)];
}

/** The caches of the tools that read these files. Those of the others stay warm. */
function cachesOf(snapshot: Site, files: string[]): string[] {
  const readers = configuredTools(snapshot.config).filter((tool) => files.some(tool.accepts));
  const isTheirs = (folder: string): boolean =>
    readers.some(({ name }) => folder.startsWith(`${name}-`) || (name === 'clippy' && folder === 'cargo'));
  return [snapshot, checkoutSite(snapshot.checkout, snapshot.config)].flatMap(({ cacheDir }) =>
    listFolder(cacheDir)
      .filter((name) => isTheirs(name) && !name.endsWith('.lock'))
      .map((name) => join(cacheDir, name)),
  );
}
