import { extname, join } from 'node:path';
import type { Config } from '../config/schema/config.ts';
import { changesBetween, type FileChange } from '../git/changes.ts';
import type { Checkout } from '../git/checkout.ts';
import { git, nulJoined, nulSeparated } from '../git/git.ts';
import { filesOnDisk, foldersOf } from '../project/folders.ts';
import { projectOf } from '../project/projects.ts';
import { groupBy, uniqueBy } from '../shared/collections.ts';
import { isUnder, parentOf, SCRIPTS_FOLDER } from '../shared/paths.ts';
import { configuredTools } from '../tools/configured.ts';
import { commitTree } from './scratch-repository.ts';

const MAX_FILES = 10;
const RECENT_COMMITS = 20;

/** What an everyday commit would change: one file of each kind that a tool takes, from where the recent work was. */
export async function typicalFiles(checkout: Checkout, config: Config, head: string): Promise<FileChange[]> {
  const log = ['log', `--max-count=${RECENT_COMMITS}`, '--no-show-signature', '--no-renames', '--name-only', '-z'];
  const [all, touched] = await Promise.all([
    changesBetween(checkout, undefined, head),
    git(checkout, [...log, '--format=', head, '--']).then((paths) => new Set(nulSeparated(paths))),
  ]);
  const tools = configuredTools(config);
  const checked = all.filter(
    ({ mode, path }) => mode === '100644' && !isUnder(SCRIPTS_FOLDER, path) && tools.some((tool) => tool.accepts(path)),
  );
  const recent = checked.filter(({ path }) => touched.has(path));
  const folders = foldersOf(filesOnDisk(checkout.root));
  const projects = groupBy(recent.length > 0 ? recent : checked, ({ path }) => projectOf(folders, parentOf(path)));
  const busiestFirst = [...projects.values()].sort((a, b) => b.length - a.length).flat();
  return uniqueBy(busiestFirst, ({ path }) => extname(path)).slice(0, MAX_FILES);
}

/**
 * A stand-in for HEAD in which the files are executable. Against it they count as changed and start their checks,
 * while every error in them is an old one.
 */
export async function sampleParent(scratch: Checkout, head: string, files: FileChange[]): Promise<string> {
  const index = join(scratch.gitDir, 'sample-index');
  const input = nulJoined(files.map(({ blob, path }) => `100755 ${blob}\t${path}`));
  await git(scratch, ['read-tree', head], { index });
  await git(scratch, ['update-index', '-z', '--index-info'], { index, input });
  return commitTree(scratch, (await git(scratch, ['write-tree'], { index })).trim(), [head]);
}
