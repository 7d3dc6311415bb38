import { join, posix } from 'node:path';
import type { Checkout } from '../git/checkout.ts';
import { askGit } from '../git/git.ts';
import { listFolder, readText, statOf } from '../shared/files.ts';
import { foldersAbove, foldersUpFrom, parentOf } from '../shared/paths.ts';

/** Tells the files, of any kind, without which Go or Rust code near the `ignored` paths does not compile. */
export async function embeddedFiles(checkout: Checkout, ignored: string[]): Promise<(path: string) => boolean> {
  const { root } = checkout;
  const isRust = foldersAbove(ignored).some((folder) => statOf(join(root, folder, 'Cargo.toml')));
  const included = new Set(isRust ? await includedByRust(checkout) : []);
  const embedsByFolder = new Map<string, boolean>();
  // A Go package may embed anything in or below its folder.
  const embeds = (folder: string): boolean => {
    const answer =
      embedsByFolder.get(folder) ??
      listFolder(join(root, folder)).some(
        (name) => name.endsWith('.go') && readText(join(root, folder, name))?.includes('//go:embed '),
      );
    embedsByFolder.set(folder, answer);
    return answer;
  };
  return (path) => included.has(path) || foldersUpFrom(parentOf(path)).some(embeds);
}

async function includedByRust(checkout: Checkout): Promise<string[]> {
  const grep = [
    'grep',
    '--untracked',
    '--no-color',
    '--no-line-number',
    '--no-column',
    '-zoE',
    'include_(bytes|str)!\\("[^"]+',
  ];
  const rows = await askGit(checkout, [...grep, '--', '*.rs'], { env: { GIT_LITERAL_PATHSPECS: undefined } });
  return [...(rows ?? '').matchAll(/^(.+)\0[^"]+"(.+)$/gm)].map(([, file = '', path = '']) =>
    posix.join(parentOf(file), path),
  );
}
