// Tools need the plain text of an encrypted file, but a snapshot outlives the run, and "git-crypt lock" too.
import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { attributeOf } from '../git/attributes.ts';
import { git, isBlobOf, nulJoined, nulSeparated } from '../git/git.ts';
import { linkStatOf, listFolder, readBytes, removePath } from '../shared/files.ts';
import { configuredTools } from '../tools/configured.ts';
import type { SnapshotGit } from './check-out.ts';
import { isPlainFolder } from './packages.ts';
import { checkoutSite, type Site, scratchFolder } from './site.ts';

type Target = Site & { gitOptions: SnapshotGit };

/** It waits for our end of its input to close, which only a word first tells from our death. */
const WATCHER = 'read -r done || xargs -0 rm -rf -- <"$1"';

/** Does the work, and then removes what the filters have decrypted. Should we be killed, another process does. */
export async function withDecryptedFiles<Result>(
  snapshot: Target,
  filters: string[],
  work: () => Promise<Result>,
): Promise<Result> {
  const list = `${snapshot.gitOptions.index}-decrypted`;
  const first = await decryptedCopies(snapshot, filters);
  if (first.length > 0) writeFileSync(list, nulJoined(first));
  const watcher =
    first.length > 0
      ? spawn('sh', ['-c', WATCHER, 'sh', list], {
          detached: true,
          stdio: ['pipe', 'ignore', 'ignore'],
          windowsHide: true,
        })
      : undefined;
  watcher?.on('error', () => {}).unref();
  watcher?.stdin.on('error', () => {});
  try {
    return await work();
  } finally {
    // Steps may have added files, and tools their caches. The work may also have deleted the whole snapshot.
    for (const path of [...first, ...(await decryptedCopies(snapshot, filters).catch(() => []))]) removePath(path);
    watcher?.stdin.end('done\n');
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
