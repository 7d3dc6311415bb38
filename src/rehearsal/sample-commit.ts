import { extname, join } from 'node:path';
import type { Config } from '../config/schema/config.ts';
import { changesBetween, type FileChange, isRegularFile } from '../git/changes.ts';
import type { Checkout } from '../git/checkout.ts';
import { git, nulSeparated } from '../git/git.ts';
import { uniqueBy } from '../shared/collections.ts';
import { isUnder, SCRIPTS_FOLDER } from '../shared/paths.ts';
import { configuredTools } from '../tools/configured.ts';
import { commitTree } from './scratch-repository.ts';

const MAX_FILES = 10;
const RECENT_COMMITS = 20;

/**
 * A stand-in for HEAD, against which the index looks like an everyday commit. A few files have another mode in it, so
 * they count as changed and start their checks, while every error in them is an old one.
 */
export async function sampleParent(scratch: Checkout, config: Config, head: string): Promise<string> {
  const files = await typicalFiles(scratch, config, head);
  const index = join(scratch.gitDir, 'sample-index');
  const input = files
    .map(({ mode, blob, path }) => `${mode === '100644' ? '100755' : '100644'} ${blob}\t${path}\0`)
    .join('');
  await git(scratch, ['read-tree', head], { index });
  await git(scratch, ['update-index', '-z', '--index-info'], { index, input });
  return commitTree(scratch, (await git(scratch, ['write-tree'], { index })).trim(), [head]);
}

/** One file of each kind that a tool takes, those that changed last before the rest. */
async function typicalFiles(checkout: Checkout, config: Config, head: string): Promise<FileChange[]> {
  const log = ['log', `--max-count=${RECENT_COMMITS}`, '--no-show-signature', '--no-renames', '--name-only', '-z'];
  const [all, recent] = await Promise.all([
    changesBetween(checkout, undefined, head),
    git(checkout, [...log, '--format=', head, '--']).then(nulSeparated),
  ]);
  const files = new Map(all.filter(isRegularFile).map((file) => [file.path, file]));
  const tools = configuredTools(config);
  const checked = [...recent.flatMap((path) => files.get(path) ?? []), ...files.values()].filter(
    ({ path }) => !isUnder(SCRIPTS_FOLDER, path) && tools.some((tool) => tool.accepts(path)),
  );
  return uniqueBy(checked, ({ path }) => extname(path)).slice(0, MAX_FILES);
}
