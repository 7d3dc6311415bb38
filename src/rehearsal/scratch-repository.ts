// A rehearsal gives the gates a git folder of its own, which borrows the repository's objects and settings.
// Whatever git or a tool then writes (objects, refs, verdicts, snapshots) lands there, and is deleted with it.

import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Checkout } from '../git/checkout.ts';
import { configHookNames } from '../git/config-hooks.ts';
import { linkFilterKeys } from '../git/filters.ts';
import { askGit, git, nulSeparated, quoted, resolveObject } from '../git/git.ts';
import { INSTALLATION_POINT } from '../git/installation-point.ts';
import { listFolder, statOf } from '../shared/files.ts';
import { endProcessTree } from '../shared/process-tree.ts';
import { temporarySnapshotFolder } from '../snapshot/location.ts';

const COPIED_FILES = ['shallow', 'info/exclude', 'info/attributes', 'info/grafts', INSTALLATION_POINT];
const OWN_SETTINGS = `[core]
bare = false
hooksPath = /dev/null
fsmonitor = false
splitIndex = false
sparseCheckout = false
[index]
sparse = false
[gc]
auto = 0
[maintenance]
auto = false
`;

/** Gives `work` the same work tree with a git folder that it may write to. */
export async function withScratchRepository<Result>(
  checkout: Checkout,
  work: (scratch: Checkout) => Promise<Result>,
): Promise<Result> {
  const { folder, remove } = temporarySnapshotFolder(checkout);
  try {
    const gitDir = join(folder, 'git');
    const [tracked] = await Promise.all([git(checkout, ['ls-files', '-z']), createGitFolder(checkout, gitDir)]);
    const rehearsal = { folder, tracked: new Set(nulSeparated(tracked)) };
    return await work({ ...checkout, gitDir, commonDir: gitDir, stateDir: join(gitDir, 'hookwright'), rehearsal });
  } finally {
    // A tool that is still running would write into the folder again.
    endProcessTree(`${process.pid}.`);
    remove();
    // After an error, a check that ran beside the failed one may still note its result.
    process.once('exit', remove);
  }
}

/** Points HEAD at a commit. Without one, HEAD is as it is in a new repository. */
export function moveHead({ gitDir }: Checkout, commit: string | undefined): void {
  writeFileSync(join(gitDir, 'HEAD'), `${commit ?? 'ref: refs/heads/hookwright-rehearsal'}\n`);
}

export async function commitTree(scratch: Checkout, tree: string, parents: string[]): Promise<string> {
  const args = ['commit-tree', '--no-gpg-sign', '-m', 'Rehearsal', ...parents.flatMap((id) => ['-p', id]), tree];
  const [name, email] = ['hookwright', 'hookwright@localhost'];
  const env = { GIT_AUTHOR_NAME: name, GIT_AUTHOR_EMAIL: email, GIT_COMMITTER_NAME: name, GIT_COMMITTER_EMAIL: email };
  return (await git(scratch, args, { env })).trim();
}

async function createGitFolder(checkout: Checkout, gitDir: string): Promise<void> {
  const { commonDir } = checkout;
  for (const name of ['refs', 'info', 'objects/info', 'hookwright']) mkdirSync(join(gitDir, name), { recursive: true });
  writeFileSync(join(gitDir, 'objects/info/alternates'), `${quoted(join(commonDir, 'objects'))}\n`);
  copyLocalFiles(checkout, gitDir);

  const [branch, head, refs, objectFormat, hooks] = await Promise.all([
    askGit(checkout, ['symbolic-ref', '--quiet', 'HEAD']),
    resolveObject(checkout, 'HEAD'),
    git(checkout, ['for-each-ref', '--format=%(objectname) %(refname)']),
    git(checkout, ['rev-parse', '--show-object-format']),
    configHookNames(checkout),
  ]);
  writeFileSync(join(gitDir, 'HEAD'), `${branch ? `ref: ${branch}` : head}\n`);
  writeFileSync(join(gitDir, 'packed-refs'), refs);
  const hooksOff = hooks.map((name) => `[hook ${quoted(name)}]\nenabled = false\n`).join('');
  writeFileSync(join(gitDir, 'config'), configText(checkout, objectFormat.trim()) + hooksOff);
}

/** Brings over the index, and what else git and its filters read from a git folder. */
function copyLocalFiles(checkout: Checkout, gitDir: string): void {
  const { commonDir } = checkout;
  const indexFiles = listFolder(checkout.gitDir).filter((name) => /^(?:index|sharedindex\.\w+)$/.test(name));
  for (const name of indexFiles) copyFileSync(join(checkout.gitDir, name), join(gitDir, name));
  const has = (name: string): boolean => statOf(join(commonDir, name)) !== undefined;
  for (const name of COPIED_FILES.filter(has)) copyFileSync(join(commonDir, name), join(gitDir, name));
  linkFilterKeys(checkout, gitDir);
  if (has('lfs')) mkdirSync(join(gitDir, 'lfs'));
}

/**
 * The config of the scratch repository, which includes the real one. It states the format again, since git reads that
 * from a repository's own config alone, never from an included file.
 */
function configText({ commonDir, gitDir }: Checkout, objectFormat: string): string {
  const format = objectFormat === 'sha1' ? '' : `[extensions]\nobjectFormat = ${objectFormat}\n`;
  const included = [join(commonDir, 'config'), join(gitDir, 'config.worktree')].map((file) => `path = ${quoted(file)}`);
  return `[core]\nrepositoryFormatVersion = 1\n${format}[include]\n${included.join('\n')}\n${OWN_SETTINGS}`;
}
