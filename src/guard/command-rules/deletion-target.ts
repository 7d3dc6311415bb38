import { checkoutAt, findCheckout } from '../../git/checkout.ts';
import { couldExpandTo } from '../../shared/wildcard.ts';
import { flavourOf, isOnWindows, isWindowsSystemPath, plainPath } from '../../shared/windows-paths.ts';
import type { Call } from '../commands/analysis.ts';
import { isDeletable, isTemporary } from '../commands/temp-folders.ts';
import { realEntry, realFile } from '../disk-spelling.ts';
import { comparable, type Disk, matchesName } from '../letter-case.ts';
import { entryAt, isWithin, pathWithin, resolveLinks, segmentsOf } from '../paths.ts';
import type { GuardContext } from '../types.ts';
import { type GuardFinding, isSetByName, quoted } from '../verdict.ts';

/** What git itself tells people to delete, and what it or we can make again. Hooks have a rule of their own. */
const DISPOSABLE_IN_GIT_DIR =
  /\.(?:lock|pid|log|swp|sample)$|^(?:rebase-merge|rebase-apply|sequencer|rr-cache|hookwright\/(?!saved-work)[\w.-]+|hooks|lfs\/tmp)(?:\/|$)|^[A-Z_]+_(?:HEAD|MSG|EDITMSG|MODE)$/;

export function matchesEveryName(segment: string): boolean {
  return /^(?:\*+|\*\.\*|\?\*|!\(.*\))$/.test(segment);
}

/** Judges the deletion of one path, which may hold wildcards and starts from a known folder. */
export function judgeDeletedPath(path: string, isRecursive: boolean, { cwd, context }: Call): GuardFinding[] {
  const root = resolveLinks(context.root);
  const home = resolveLinks(context.home);
  const { join, parse } = flavourOf(root);
  const plain = plainPath(path, cwd);
  const { target, isEmptied } = resolveTarget(plain, cwd, context);
  const shown = quoted(path);
  if (!isRecursive && !isEmptied) return isGitData(target, root, context, false) ? [gitDirFinding(shown)] : [];

  if (target === parse(target).root) return [outsideFinding(`${shown} is the whole file system`)];
  if (namesWindowsFolder(plain, target, root))
    return [outsideFinding(`${shown} is a drive or a main folder of Windows`)];
  if (isOrContains(target, home, context)) return [outsideFinding(`${shown} takes the home folder with it`)];
  if (isOrContains(target, root, context)) {
    const reason = `${shown} takes the whole project with it. Delete the files or folders that you mean, by name.`;
    return [{ rule: 'delete-project', reason }];
  }
  if (isGitData(target, root, context, true)) return [gitDirFinding(shown)];
  if (!isRecursive || isWithin(root, target) || isDeletable(target, context) || isInOtherWorktree(target, context))
    return [];
  // With the project in the temp folder, `../other` is still a neighbour and not scratch space.
  const leavesProject = isWithin(root, resolveLinks(cwd), context) && plain.startsWith('..');
  if (!leavesProject && isTemporary(isEmptied ? join(target, '*') : target, context)) return [];
  return [outsideFinding(`${shown} lies outside the project and the temp folder`)];
}

/** On other systems, `C:/` is a folder in the current one. Unless there is such a folder, the drive was meant. */
function namesWindowsFolder(path: string, target: string, root: string): boolean {
  return !isOnWindows(root) && isWindowsSystemPath(path) && !entryAt(target);
}

/** Whether the target is a part of one of the project's linked worktrees, and not the whole of it. */
function isInOtherWorktree(target: string, context: GuardContext): boolean {
  const { root, gitDir, config } = context;
  const { basename, dirname } = flavourOf(root);
  if (isSetByName('delete-outside-project', config)) return false;
  const other = entryAt(dirname(target)) && findCheckout(dirname(target));
  if (!other?.mainRoot || other.commonDir !== checkoutAt(root, gitDir).commonDir) return false;
  return !couldExpandTo(comparable(basename(target), context), '.git');
}

function outsideFinding(what: string): GuardFinding {
  const reason = `${what}. Delete only inside the project or the temp folder, or ask the user to run this.`;
  return { rule: 'delete-outside-project', reason };
}

function gitDirFinding(shown: string): GuardFinding {
  const reason = `${shown} holds a repository's history and unpushed work. Use git's own commands, or ask the user to run this.`;
  return { rule: 'delete-git-dir', reason };
}

/**
 * The real path that a deletion affects. Emptying a folder is as bad as deleting it, so `folder/*` resolves to the
 * folder.
 */
function resolveTarget(path: string, cwd: string, context: GuardContext): { target: string; isEmptied: boolean } {
  const segments = path.split('/');
  const lastNamed = segments.findLastIndex((segment) => segment !== '' && !matchesEveryName(segment));
  const isEmptied = segments.slice(lastNamed + 1).some(matchesEveryName);
  const named = segments.slice(0, lastNamed + 1).join('/') || (path.startsWith('/') ? '/' : '.');
  // Deleting a link leaves what it points to, unless the path goes on through it.
  const followsLink = lastNamed < segments.length - 1 || /^\.\.?$/.test(segments[lastNamed] ?? '');
  return { target: (followsLink ? realFile : realEntry)(named, cwd, context), isEmptied };
}

/** Whether the target, which may hold wildcards, is the folder or one that holds it. */
function isOrContains(target: string, folder: string, disk: Disk): boolean {
  const names = segmentsOf(comparable(folder, disk));
  return segmentsOf(comparable(target, disk)).every(
    (segment, index) => index < names.length && couldExpandTo(segment, names[index] ?? ''),
  );
}

function isGitData(target: string, root: string, context: GuardContext, isRecursive: boolean): boolean {
  const inGitDir = pathWithin(resolveLinks(context.gitDir), target, context);
  if (inGitDir !== undefined) return !matchesName(DISPOSABLE_IN_GIT_DIR, inGitDir, context);
  const segments = segmentsOf(comparable(pathWithin(root, target) ?? '', context));
  if (segments.includes('node_modules')) return false;
  const gitAt = segments.indexOf('.git');
  // `.*` at the top takes .git with it.
  if (gitAt === -1) return isRecursive && segments.length === 1 && couldExpandTo(segments[0] ?? '', '.git');
  return !matchesName(DISPOSABLE_IN_GIT_DIR, segments.slice(gitAt + 1).join('/'), context);
}
