import { accessSync, constants, rmdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Checkout } from '../../git/checkout.ts';
import { git } from '../../git/git.ts';
import { errorCode, errorMessage, UserError } from '../../shared/errors.ts';
import { type FileState, isSameState, readFileState, writeFileState } from '../../shared/file-state.ts';
import { linkStatOf, listFolder, pathWithin, removePath } from '../../shared/files.ts';
import { tryLock } from '../../shared/lock.ts';
import { LOCKFILES } from '../../shared/package-manager.ts';
import { run } from '../../shared/process.ts';
import { joinLines, splitLines } from '../../shared/text.ts';
import { toolEnvironment } from '../../snapshot/tool-environment.ts';
import type { Change, FileChange } from '../plan/types.ts';

type Undo = () => unknown;

const WRITTEN_BY_INSTALLS = [
  'package.json',
  'pnpm-workspace.yaml',
  ...Object.keys(LOCKFILES),
  'pyproject.toml',
  'uv.lock',
  'poetry.lock',
];
const MADE_BY_INSTALLS = ['node_modules', '.venv'];
const WRITE_ERROR_CAUSES: Record<string, string> = {
  ENOSPC: 'the disk is full',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
};

/**
 * Applies planned changes, and is their only writer. `work` may apply several lists of changes; if anything fails, all
 * of them are undone.
 */
export async function transaction<Result>(
  checkout: Checkout,
  work: (apply: (changes: Change[]) => Promise<void>) => Promise<Result>,
): Promise<Result> {
  const lock = lockRepository(checkout);
  const undos = undosForInstallFolders(checkout);
  const purges: string[] = [];
  // Ctrl-C still reaches a running package manager, whose failure then undoes the rest.
  const ignore = (): void => {};
  process.on('SIGINT', ignore).on('SIGTERM', ignore);
  try {
    const result = await work(async (changes) => {
      for (const change of changes) {
        if (change.kind === 'purge') purges.push(change.path);
        else await applyChange(checkout, change, undos);
      }
    });
    for (const path of purges) purge(path);
    return result;
  } catch (error) {
    for (const undo of undos.reverse()) await Promise.resolve().then(undo).catch(ignore);
    throw error;
  } finally {
    process.off('SIGINT', ignore).off('SIGTERM', ignore);
    lock.release();
  }
}

function lockRepository({ commonDir }: Checkout): { release(): void } {
  const lockFile = join(commonDir, 'hookwright-install.lock');
  const lock = tryLock(lockFile);
  if (lock) return lock;
  throw new UserError(
    lockFile,
    'another hookwright is changing this repository',
    'Wait for it to finish, then try again.',
  );
}

/** Gives the undos that delete each dependency folder which is not there yet, in case an install makes it. */
function undosForInstallFolders({ root }: Checkout): Undo[] {
  const absent = MADE_BY_INSTALLS.map((name) => join(root, name)).filter((path) => !linkStatOf(path));
  return absent.map((path) => () => removePath(path));
}

/** Deletes a path for good. The folder that held a generated `_` goes too if that leaves it empty. */
function purge(path: string): void {
  removePath(path);
  if (basename(path) === '_') removeEmptyFolders(dirname(path), dirname(path));
}

async function applyChange(
  checkout: Checkout,
  change: Exclude<Change, { kind: 'purge' }>,
  undos: Undo[],
): Promise<void> {
  if (change.kind === 'file') return applyFile(checkout, change, undos);
  for (const path of filesThatCommandsWrite(checkout)) undos.push(undoToState(path, readFileState(path)));
  if (change.kind === 'command') return runCommand(checkout, change.argv);
  await git(checkout, ['config', '--local', ...configArguments(change)]);
}

function configArguments({ key, before = '', after, isList }: Extract<Change, { kind: 'git-config' }>): string[] {
  if (isList) return after === undefined ? ['--unset-all', '--fixed-value', key, before] : ['--add', key, after];
  return after === undefined ? ['--unset', key] : [key, after];
}

function filesThatCommandsWrite({ root, commonDir }: Checkout): string[] {
  const hooks = join(commonDir, 'hooks');
  return [
    join(commonDir, 'config'),
    ...WRITTEN_BY_INSTALLS.map((name) => join(root, name)),
    ...listFolder(hooks).map((name) => join(hooks, name)),
  ];
}

function undoToState(path: string, state: FileState | undefined): Undo {
  return () => isSameState(readFileState(path), state) || writeFileState(path, state);
}

function applyFile({ root }: Checkout, { path, before, after, pruneUpTo }: FileChange, undos: Undo[]): void {
  const shown = pathWithin(root, path) ?? path;
  if (!isSameState(readFileState(path), before)) {
    throw new UserError(shown, 'changed after the preview was made', 'Run the command again. Nothing was changed.');
  }
  const newFolder = outermostMissingFolder(path);
  undos.push(() => newFolder && removeEmptyFolders(dirname(path), newFolder), undoToState(path, before));
  try {
    if (before?.content && after) accessSync(path, constants.W_OK);
    removeTemporaryFiles(dirname(path));
    writeFileState(path, after);
  } catch (error) {
    throw new UserError(
      shown,
      `could not be written: ${WRITE_ERROR_CAUSES[errorCode(error) ?? ''] ?? errorMessage(error)}`,
      'Clear that up, then try again. Nothing was changed.',
    );
  }
  if (pruneUpTo) removeEmptyFolders(dirname(path), pruneUpTo);
}

function outermostMissingFolder(path: string): string | undefined {
  let missing: string | undefined;
  for (let folder = dirname(path); !linkStatOf(folder); folder = dirname(folder)) missing = folder;
  return missing;
}

/** Deletes the half-written files that a killed run may have left. */
function removeTemporaryFiles(folder: string): void {
  for (const name of listFolder(folder)) {
    if (name.endsWith('.hookwright-tmp')) removePath(join(folder, name));
  }
}

function removeEmptyFolders(folder: string, outermost: string): void {
  if (
    pathWithin(outermost, folder) === undefined ||
    !linkStatOf(folder)?.isDirectory() ||
    listFolder(folder).length > 0
  ) {
    return;
  }
  rmdirSync(folder);
  removeEmptyFolders(dirname(folder), outermost);
}

async function runCommand(checkout: Checkout, argv: string[]): Promise<void> {
  const inherited = toolEnvironment({ checkout, dir: checkout.root }, '');
  // With CI set, lefthook's package does not install hooks behind our back; the rest keeps installs working under it.
  const overrides = {
    CI: 'true',
    YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
    HUSKY: undefined,
    LEFTHOOK: undefined,
    UV_NO_SYNC: undefined,
  };
  const { code, fault, stdout, stderr } = await run(argv, { cwd: checkout.root, env: { ...inherited, ...overrides } });
  if (code === 0) return;
  const lines = splitLines(joinLines(stdout.toString().trim(), stderr.trim(), fault) ?? '');
  const cause = fault === 'was not found' ? `${argv[0]} is not installed` : `failed\n${lines.slice(-12).join('\n')}`;
  throw new UserError(
    argv.join(' '),
    cause,
    'Make that command work, then try again. The project files are as they were.',
  );
}
