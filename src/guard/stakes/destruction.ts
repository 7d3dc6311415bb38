// Sorts what would be destroyed into what is ignored, what is too large to save, and what lies out of `undo`'s reach.

import { dirname, join } from 'node:path';
import { findCheckout } from '../../git/checkout.ts';
import type { StatusFile } from '../../git/status.ts';
import { groupBy, unique } from '../../shared/collections.ts';
import { isDeletable, isTemporary } from '../commands/temp-folders.ts';
import { comparable } from '../letter-case.ts';
import { entryAt, isWithin, pathWithin, resolveLinks } from '../paths.ts';
import type { GuardContext } from '../types.ts';
import { type GuardFinding, quoted } from '../verdict.ts';
import { repositoriesIn, workOnlyIn } from './nested.ts';
import { isMadeBySession, onlyCopyIn } from './only-copy.ts';
import { isDataAmongOutput, isIgnoredOutput, isIrreplaceable, isRemade } from './remade.ts';
import { Repository } from './repository.ts';
import type { Target } from './targets.ts';
import { unsavedAmong } from './unsaved.ts';

const MAX_PATHSPECS = 100;
const HOME_SETTINGS = /^\.[^/]+$/;
const DOCUMENTS = /^(?:Documents|Desktop|Downloads|Pictures|Movies|Videos|Music|Dropbox|OneDrive)\b/;
const CONSENT =
  "so this needs the user's consent. If it is only in the way, move it. If it is disposable, they can list it under `guard.deletable`.";

export function judgeTargets(all: Target[], context: GuardContext): GuardFinding[] {
  const targets = all.filter((target) => !isDeletable(target.path, context) && !isScratch(target, context));
  const byCheckout = groupBy(targets, (target) => findCheckout(holderOf(target, context))?.root ?? '');
  const inCheckouts = [...byCheckout].flatMap(([root, here]) => {
    const repository = root && Repository.at(root, context);
    return repository ? judgeInCheckout(here, repository, context) : judgeWithoutGit(here, context);
  });
  return [...targets.flatMap((target) => (target.isVague ? [] : judgeNested(target, context))), ...inCheckouts];
}

/** The folder whose repository answers for the target. A search through a repository leaves that repository standing. */
function holderOf({ path, takes }: Target, { root }: GuardContext): string {
  const gitFolder = join(path, '.git');
  return entryAt(gitFolder) && (path === resolveLinks(root) || !takes(gitFolder)) ? path : dirname(path);
}

/** A worktree of the project is no scratch folder, wherever it lies. */
function isScratch({ path }: Target, context: GuardContext): boolean {
  if (!isTemporary(path, context)) return false;
  const checkout = findCheckout(path);
  return !checkout || isTemporary(checkout.commonDir, context);
}

function judgeNested(target: Target, context: GuardContext): GuardFinding[] {
  return repositoriesIn(target, context).flatMap((repository): GuardFinding[] => {
    const { root } = repository.checkout;
    const work = !target.isByGit && workOnlyIn(repository, target, context);
    if (!work) return judgeInCheckout([{ ...target, path: root }], repository, context);
    const reason = `${shown(root, context)} is a repository with ${work}. \`undo\` does not save it, ${CONSENT}`;
    return [{ rule: 'delete-nested-repo', reason }];
  });
}

function judgeInCheckout(targets: Target[], repository: Repository, context: GuardContext): GuardFinding[] {
  const { root } = repository.checkout;
  const paths = targets.map(({ path }) => (targets.length > MAX_PATHSPECS ? dirname(path) : path));
  const rows = repository.status(unique(paths).map((path) => `:(literal)${pathWithin(root, path) || '.'}`));
  if (!rows) return judgeWithoutGit(targets, context);
  // The index keeps the spelling that a file had when it was added.
  const named = rows.map((row) => ({ ...row, name: comparable(row.path, context) }));
  const [ignored, uncommitted]: [Target[], Target[]] = [[], []];
  for (const target of targets) {
    const within = comparable(pathWithin(root, target.path) ?? '', context);
    for (const { path, code, name } of named) {
      const isInTarget = !within || `${name}/`.startsWith(`${within}/`);
      if (!isInTarget && !(name.endsWith('/') && within.startsWith(name))) continue;
      if (target.isVague && name.length > within.length + 1) continue;
      const part = isInTarget ? { ...target, path: join(root, path.replace(/\/$/, '')) } : target;
      if (isOutput({ path, code }, part.path, root)) continue;
      if (code === '!!') ignored.push(part);
      else if (!target.isByGit) uncommitted.push(part);
    }
  }
  const isSaved = root === resolveLinks(context.root);
  return [
    ...judgeIgnored(ignored, context),
    ...(isSaved ? judgeSize(uncommitted, context) : judgeUnsaved(uncommitted, 'has uncommitted work', context)),
  ];
}

/** Whether the part of a row of the status that would go is output. A change to a tracked file never is. */
function isOutput({ path, code }: Pick<StatusFile, 'path' | 'code'>, part: string, root: string): boolean {
  if (code !== '!!') return code === '??' && isRemade(part, root);
  if (part !== join(root, path.replace(/\/$/, '')) && isDataAmongOutput(part, root)) return false;
  // In a tracked folder called `build`, an ignored database is still no output.
  return (path.endsWith('/') || !isIrreplaceable(path)) && (isIgnoredOutput(path, root) || isRemade(part, root));
}

function judgeIgnored(targets: Target[], context: GuardContext): GuardFinding[] {
  const file = firstOnlyCopy(targets, context);
  if (!file) return [];
  const reason = `This takes ${shown(file, context)}, which git ignores and which does not look like build output. \`undo\` does not save it, ${CONSENT}`;
  return [{ rule: 'delete-ignored-data', reason }];
}

function judgeSize(targets: Target[], context: GuardContext): GuardFinding[] {
  const files = targets.flatMap(({ path, takes }) => (takes(path) && !isMadeBySession(path, context) ? path : []));
  const unsaved = unsavedAmong(files, context);
  if (!unsaved) return [];
  const reason = `${shown(unsaved.file, context)} ${unsaved.why}, which is more than \`undo\` saves, ${CONSENT}`;
  return [{ rule: 'delete-unsaved-work', reason }];
}

/** Outside git there is no telling what a file is for, so this goes by its name and by where in home it lies. */
function judgeWithoutGit(targets: Target[], context: GuardContext): GuardFinding[] {
  const home = resolveLinks(context.home);
  const narrowed = targets.flatMap((target) => {
    const matters = (file: string): boolean => {
      const inHome = pathWithin(home, file, context) ?? '';
      return (
        isIrreplaceable(file) || HOME_SETTINGS.test(inHome) || (target.kind === 'delete' && DOCUMENTS.test(inHome))
      );
    };
    const isOutput = isRemade(target.path, isWithin(home, target.path) ? home : dirname(dirname(target.path)));
    return target.isVague || isOutput
      ? []
      : { ...target, takes: (file: string) => matters(file) && target.takes(file) };
  });
  return judgeUnsaved(narrowed, 'may be the only copy', context);
}

function judgeUnsaved(targets: Target[], what: string, context: GuardContext): GuardFinding[] {
  const file = firstOnlyCopy(targets, context);
  if (!file) return [];
  const reason = `${shown(file, context)} ${what}, and lies where \`undo\` saves nothing, ${CONSENT}`;
  return [{ rule: 'delete-unsaved-work', reason }];
}

function firstOnlyCopy(targets: Target[], context: GuardContext): string | undefined {
  for (const target of targets) {
    const file = entryAt(target.path) && onlyCopyIn(target, context);
    if (file) return file;
  }
  return undefined;
}

function shown(path: string, { root }: GuardContext): string {
  return quoted(pathWithin(resolveLinks(root), path) ?? path);
}
