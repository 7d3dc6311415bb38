// With core.autocrlf, a checkout has other line ends than the commit, which is what others check.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Checkout } from '../git/checkout.ts';
import { git, isBlobOf } from '../git/git.ts';
import { readBytes } from '../shared/files.ts';

/** Does the work while those of the files that git gave CRLF have LF. Undefined when there is none. */
export async function withStoredLineEnds<Result>(
  { checkout, dir, tree }: { checkout: Checkout; dir: string; tree: string },
  files: string[],
  work: () => Promise<Result>,
): Promise<Result | undefined> {
  const withCrlf = files.flatMap((file) => {
    const bytes = readBytes(join(dir, file));
    if (!bytes?.includes('\r\n') || file.includes('\n')) return [];
    return { file, bytes, stored: Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1') };
  });
  if (withCrlf.length === 0) return undefined;
  const input = withCrlf.map(({ file }) => `${tree}:${file}\n`).join('');
  const blobs = (await git(checkout, ['cat-file', '--batch-check=%(objectname)'], { input })).split('\n');
  const converted = withCrlf.filter(({ stored }, at) => isBlobOf(blobs[at] ?? '', stored));
  if (converted.length === 0) return undefined;
  try {
    for (const { file, stored } of converted) writeFileSync(join(dir, file), stored);
    return await work();
  } finally {
    for (const { file, bytes } of converted) writeFileSync(join(dir, file), bytes);
  }
}
