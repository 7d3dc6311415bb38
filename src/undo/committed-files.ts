import { join } from 'node:path';
import type { Checkout } from '../git/checkout.ts';
import { git, nulJoined } from '../git/git.ts';
import { journalPath } from '../journal/location.ts';
import type { LostFile } from '../journal/types.ts';
import { removePath } from '../shared/files.ts';
import { withIndexCopy } from '../snapshot/index-copy.ts';

/** Has git write these files into a folder, with their line ends and filters as in a checkout, for as long as `work` runs. */
export async function withCommittedFiles<Result>(
  checkout: Checkout,
  files: LostFile[],
  work: (folder: string) => Result,
): Promise<Result> {
  const folder = journalPath(checkout, 'checkout');
  const committed = files.flatMap(({ path, committed }) => (committed ? { path, ...committed } : []));
  try {
    if (committed.length > 0) {
      await withIndexCopy(checkout, join(checkout.gitDir, 'index'), async (options) => {
        const entries = nulJoined(committed.map(({ mode, blob, path }) => `${mode} ${blob}\t${path}`));
        await git(checkout, ['update-index', '--add', '--replace', '-z', '--index-info'], {
          ...options,
          input: entries,
        });
        const input = nulJoined(committed.map(({ path }) => path));
        await git(checkout, ['checkout-index', '--force', `--prefix=${folder}/`, '-z', '--stdin'], {
          ...options,
          input,
        });
      });
    }
    return work(folder);
  } finally {
    removePath(folder);
  }
}
