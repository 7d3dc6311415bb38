import { basename, dirname, join, parse, sep } from 'node:path';
import { checkoutAt, findCheckout } from '../../git/checkout.ts';
import { couldExpandTo } from '../../shared/wildcard.ts';
import type { Call } from '../commands/analysis.ts';
import { nativePath } from '../commands/shell-path.ts';
import { isTemporary } from '../commands/temp-folders.ts';
import { entryAt, isDeletable, isWithin, pathWithin, resolveLinks, segmentsOf } from '../paths.ts';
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
  const { target, isEmptied } = resolveTarget(nativePath(path), cwd);
  const shown = quoted(path);
  if (!isRecursive && !isEmptied) return isGitData(target, root, context, false) ? [gitDirFinding(shown)] : [];

  if (target === parse(target).root) return [outsideFinding(`${shown} is the whole file system`)];
  if (isOrContains(target, home)) return [outsideFinding(`${shown} takes the home folder with it`)];
  if (isOrContains(target, root)) {
    const reason = `${shown} takes the whole project with it. Delete the files or folders that you mean, by name.`;
    return [{ rule: 'delete-project', reason }];
  }
  if (isGitData(target, root, context, true)) return [gitDirFinding(shown)];
  if (!isRecursive || isWithin(root, target) || isDeletable(target, context) || isInOtherWorktree(target, context))
    return [];
  // With the project in the temp folder, `../other` is still a neighbour and not scratch space.
  const leavesProject = isWithin(root, resolveLinks(cwd)) && path.startsWith('..');
  if (!leavesProject && isTemporary(isEmptied ? join(target, '*') : target, context)) return [];
  return [outsideFinding(`${shown} lies outside the project and the temp folder`)];
}

/** Whether the target is a part of one of the project's linked worktrees, and not the whole of it. */
function isInOtherWorktree(target: string, { root, gitDir, config }: GuardContext): boolean {
  if (isSetByName('delete-outside-project', config)) return false;
  const other = entryAt(dirname(target)) && findCheckout(dirname(target));
  if (!other?.mainRoot || other.commonDir !== checkoutAt(root, gitDir).commonDir) return false;
  return !couldExpandTo(basename(target), '.git');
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
function resolveTarget(path: string, cwd: string): { target: string; isEmptied: boolean } {
  const segments = path.split('/');
  const lastNamed = segments.findLastIndex((segment) => segment !== '' && !matchesEveryName(segment));
  const isEmptied = segments.slice(lastNamed + 1).some(matchesEveryName);
  const named = segments.slice(0, lastNamed + 1).join('/') || (path.startsWith('/') ? sep : '.');
  // Deleting a link leaves what it points to, unless the path goes on through it.
  const followsLink = lastNamed < segments.length - 1 || /^\.\.?$/.test(basename(named));
  const target = followsLink ? resolveLinks(named, cwd) : join(resolveLinks(dirname(named), cwd), basename(named));
  return { target, isEmptied };
}

/** Whether the target, which may hold wildcards, is the folder or one that holds it. */
function isOrContains(target: string, folder: string): boolean {
  const names = segmentsOf(folder);
  return segmentsOf(target).every(
    (segment, index) => index < names.length && couldExpandTo(segment, names[index] ?? ''),
  );
}

function isGitData(target: string, root: string, context: GuardContext, isRecursive: boolean): boolean {
  const inGitDir = pathWithin(resolveLinks(context.gitDir), target);
  if (inGitDir !== undefined) return !DISPOSABLE_IN_GIT_DIR.test(inGitDir);
  const segments = pathWithin(root, target)?.split('/') ?? [];
  if (segments.includes('node_modules')) return false;
  const gitAt = segments.indexOf('.git');
  // `.*` at the top takes .git with it.
  if (gitAt === -1) return isRecursive && segments.length === 1 && couldExpandTo(segments[0] ?? '', '.git');
  return !DISPOSABLE_IN_GIT_DIR.test(segments.slice(gitAt + 1).join('/'));
}
