// Git LFS uploads from a pre-push hook, which it installs only where there is none. So the upload may be ours to start.
import { basename, dirname, join, resolve } from 'node:path';
import type { Checkout } from '../git/checkout.ts';
import { askGit } from '../git/git.ts';
import { isExecutable } from '../shared/file-state.ts';
import { listFolder } from '../shared/files.ts';
import { LOCAL_FOLDER } from '../shared/paths.ts';
import { currentHooksFolder, readThroughLinks } from './hooks-folder.ts';
import { withoutOurLines } from './script-lines.ts';
import { CHAINED_SUFFIX, generatorOf, type ReadState, scriptOf } from './shims.ts';

/** A line that no condition surrounds. To upload twice costs a moment, and not to upload loses files. */
const UPLOAD = /^(?:exec )?git[ -]lfs pre-push "\$[@1]"/m;
const MAY_END_EARLY = /^[^#\n]*\b(?:exit\b(?! [1-9])|exec [^\d<>])/m;
const MAX_SCRIPTS = 8;

/** Whether this clone holds any content of Git LFS. Without some, there is nothing to upload. */
export async function holdsLfsObjects(checkout: Checkout): Promise<boolean> {
  const storage = (await askGit(checkout, ['config', 'lfs.storage'])) || 'lfs';
  return listFolder(resolve(checkout.commonDir, storage, 'objects')).length > 0;
}

/** Whether one of the project's own pre-push scripts is certain to upload. */
export async function projectUploads(read: ReadState, checkout: Checkout): Promise<boolean> {
  const folder = await currentHooksFolder(checkout, (setting) => setting.endsWith(`/${LOCAL_FOLDER}/hooks`));
  return uploadsFrom(read, checkout, join(folder.path, 'pre-push'));
}

/** Follows a script and those that it hands over to. */
export function uploadsFrom(read: ReadState, checkout: Checkout, first: string): boolean {
  const isCalled = (path: string): boolean => isExecutable(readThroughLinks(read, path));
  const paths = [first].filter(isCalled);
  for (const path of paths) {
    const script = scriptOf(readThroughLinks(read, path));
    const at = script.search(UPLOAD);
    if (at !== -1 && !MAY_END_EARLY.test(script.slice(0, at))) return true;
    // Husky starts the project's script with sh, executable or not.
    if (basename(dirname(path)) === '_' && script.includes('/h"')) paths.push(join(dirname(path), '..', 'pre-push'));
    paths.push(...calledBy(read, checkout, path, script).filter(isCalled));
    if (paths.length > MAX_SCRIPTS) break;
  }
  return false;
}

function calledBy(read: ReadState, { commonDir }: Checkout, path: string, script: string): string[] {
  const folder = dirname(path);
  const displaced = scriptOf(read(`${path}.old`));
  const outside = read(join(folder, 'forwards-to'))?.content?.toString();
  return [
    script.includes(CHAINED_SUFFIX) && join(folder, `pre-push${CHAINED_SUFFIX}`),
    script.includes('hookwright_earlier=') && join(commonDir, 'hooks', 'pre-push'),
    generatorOf(script) === 'pre-commit' && `${path}.legacy`,
    generatorOf(script) === 'lefthook' && withoutOurLines(displaced) !== displaced && `${path}.old`,
    outside !== undefined && join(outside, 'pre-push'),
  ].filter((each) => each !== false);
}
