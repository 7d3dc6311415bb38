// Rebuilds the project as it would be without a session's changes, to tell which errors the session has caused.

import { join } from 'node:path';
import { mayAffectChecks } from '../../checks/project-jobs.ts';
import type { ConfiguredCheckout } from '../../config/load.ts';
import type { FileChange } from '../../git/changes.ts';
import type { Checkout } from '../../git/checkout.ts';
import { emptyTree, git, nulJoined, resolveObject } from '../../git/git.ts';
import { readContent } from '../../journal/store.ts';
import { linkStatOf, readText } from '../../shared/files.ts';
import { withIndexCopy } from '../../snapshot/index-copy.ts';
import type { SessionWork } from './session-work.ts';

const MAX_BYTES = 2 * 1024 * 1024;

/** What the session's files held when it took them over from someone else, where that was saved. */
export function earlierTexts(checkout: Checkout, { owners }: SessionWork): Map<string, string> {
  return new Map(
    [...owners].flatMap(([path, { earlier }]) => {
      const content = (earlier?.version?.size ?? 0) <= MAX_BYTES && readContent(checkout, earlier?.version);
      return content ? [[path, content.toString()]] : [];
    }),
  );
}

/** The changes, each compared with its earlier text where it has one. */
export async function sinceEarlierTexts(
  checkout: Checkout,
  changes: FileChange[],
  texts: Map<string, string>,
): Promise<FileChange[]> {
  const blobs = await storeMasked(checkout, texts);
  return changes.map((change) =>
    blobs.has(change.path) ? { ...change, oldBlobs: [blobs.get(change.path) as string] } : change,
  );
}

/** HEAD with the files of others as they are on disk, and with these earlier texts. */
export async function treeWithoutSession(
  { checkout, config }: ConfiguredCheckout,
  others: string[],
  earlier: Map<string, string>,
): Promise<string> {
  const { findSecrets } = await import('../../secrets/find.ts');
  const texts = new Map([...earlier].filter(([path]) => mayAffectChecks(path, config)));
  const asOnDisk: string[] = [];
  for (const path of others.filter((other) => mayAffectChecks(other, config))) {
    const stat = linkStatOf(join(checkout.root, path));
    if (stat?.isDirectory() || (stat?.size ?? 0) > MAX_BYTES) continue;
    const text = (stat?.isFile() && readText(join(checkout.root, path))) || '';
    if (findSecrets(text, path).length > 0) texts.set(path, text);
    else asOnDisk.push(path);
  }
  const entries = [...(await storeMasked(checkout, texts))].map(([path, blob]) => `100644 ${blob}\t${path}`);

  const head = (await resolveObject(checkout, 'HEAD')) ?? (await emptyTree(checkout));
  return withIndexCopy(checkout, join(checkout.gitDir, 'index'), async (options) => {
    const update = (flags: string[], rows: string[]): Promise<string> =>
      git(checkout, ['update-index', '--add', '--replace', '-z', ...flags], {
        ...options,
        input: nulJoined(rows),
      });
    await git(checkout, ['read-tree', head], options);
    if (asOnDisk.length > 0) await update(['--remove', '--stdin'], asOnDisk);
    if (entries.length > 0) await update(['--index-info'], entries);
    return (await git(checkout, ['write-tree'], options)).trim();
  });
}

/** Gives each text to git, and gives its blob. No secret is copied. */
async function storeMasked(checkout: Checkout, texts: Map<string, string>): Promise<Map<string, string>> {
  const { redactSecrets } = await import('../../secrets/find.ts');
  const blobs = new Map<string, string>();
  for (const [path, text] of texts) {
    const options = { input: redactSecrets(text), config: ['core.safecrlf=false'] };
    blobs.set(path, (await git(checkout, ['hash-object', '-w', '--stdin', `--path=${path}`], options)).trim());
  }
  return blobs;
}
