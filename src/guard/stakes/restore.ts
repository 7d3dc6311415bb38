import { join } from 'node:path';
import { nulSeparated } from '../../git/git.ts';
import type { StatusFile } from '../../git/status.ts';
import { ownersOf } from '../../journal/owners.ts';
import { plainPath } from '../../shared/windows-paths.ts';
import { parseOptions } from '../../shell/options.ts';
import { isKnown, startsUnknown } from '../../shell/unknown.ts';
import type { Call } from '../commands/analysis.ts';
import type { GitCommand } from '../commands/git.ts';
import { absolutePath } from '../commands/shell-path.ts';
import { realFile } from '../disk-spelling.ts';
import { isWithin, resolveLinks } from '../paths.ts';
import { isRemade } from './remade.ts';
import { Repository } from './repository.ts';

const OPTIONS = 'source|s= staged|S force|f conflict= pathspec-from-file= create|b|B|orphan=';
/** Git commands that bring no work into the checkout's files. */
const BRINGS_NO_WORK = /^(?:add|commit|fetch|pull|push|branch|tag|switch|checkout|restore|rm|config|remote|ls-remote)$/;

interface Restore {
  paths: string[];
  /** The commit that the files come from. With one, staged and untracked files can go too. */
  source?: string;
}

/** Whether a checkout, restore or `git rm` names only files that are unchanged, or that hold only the agent's work. */
export function restoresNoOnesWork(git: GitCommand, call: Call): boolean {
  const repository = Repository.at(git.cwd, call.context);
  if (!repository || !/^(?:checkout|restore|rm)$/.test(git.subcommand)) return false;
  const restore = readRestore(git, repository);
  if (!restore?.paths.every((path) => isNamed(path, git, repository, call))) return false;
  const { paths } = restore;
  const replacesIndex = restore.source !== undefined;
  if (mayHaveChanged(paths, git, call) || !canTellChanges(restore, repository)) return false;

  const isIndexAsSeen = !replacesIndex && call.analysis.steps.git.length === 0;
  const changed = repository.status(paths)?.filter(({ code }) => {
    if (code === '??' || code === '!!') return replacesIndex;
    return code !== ' D' && code !== 'D ' && !(isIndexAsSeen && /^.[ D]$/.test(code));
  });
  return changed !== undefined && areAgentsOwn(changed, repository, call);
}

function readRestore({ subcommand, args, cwd }: GitCommand, repository: Repository): Restore | undefined {
  const options = parseOptions(args, OPTIONS);
  const [first = ''] = options.operands;
  const isCommit = (): boolean => repository.ask('rev-parse', '--verify', '--quiet', `${first}^{tree}`) !== undefined;
  const hasSource = subcommand === 'checkout' && options.dashesAt !== 0 && (options.dashesAt === 1 || isCommit());
  const paths = options.operands.slice(hasSource ? 1 : 0).map((path) => plainPath(path, cwd));
  if (paths.length === 0 || options.has('pathspec-from-file', 'create')) return undefined;
  const fromHead = subcommand === 'rm' || options.has('staged') ? 'HEAD' : undefined;
  return { paths, source: hasSource ? first : (options.value('source') ?? fromHead) };
}

/** Whether a path picks out something, as `.`, `*.ts` and `:/` do not. */
function isNamed(path: string, { cwd }: GitCommand, { checkout }: Repository, { context }: Call): boolean {
  if (!isKnown(path) || /^[:*?]|^\.\/[*?]|\*\*/.test(path)) return false;
  const real = realFile(path.replace(/\/\*$/, ''), cwd, context);
  return isWithin(checkout.root, real) && !isWithin(real, resolveLinks(cwd), context);
}

/** Whether an earlier part of the line writes to the paths, or may bring work there. */
function mayHaveChanged(paths: string[], { cwd }: GitCommand, { analysis, context }: Call): boolean {
  const starts = paths.map((path) => absolutePath(path.replace(/[^/]*[*?[].*/s, ''), cwd));
  const meets = (written: string): boolean =>
    startsUnknown(written) ||
    starts.some((start) => isWithin(start, written, context) || isWithin(written, start, context));
  const written = [...analysis.writes.files].filter(([, { removal }]) => !removal);
  return written.some(([path]) => meets(path)) || analysis.steps.git.some((git) => !bringsNoWork(git));
}

function bringsNoWork({ subcommand, args }: GitCommand): boolean {
  const [verb = 'push'] = parseOptions(args, 'message|m=').operands;
  if (subcommand === 'stash') return verb === 'push' || verb === 'save';
  // Going back to another commit turns its successors' work into changes.
  if (subcommand === 'reset') return args.length === 0 || args[0] === 'HEAD' || args[0] === '--';
  return BRINGS_NO_WORK.test(subcommand);
}

/** Git reports no change to a file that it is told to assume unchanged, and none for a path that it does not know. */
function canTellChanges({ paths, source }: Restore, repository: Repository): boolean {
  const withSource = source === undefined ? [] : [`--with-tree=${source}`];
  const listed = repository.ask('ls-files', '-v', '-z', '--error-unmatch', ...withSource, '--', ...paths);
  return listed !== undefined && nulSeparated(listed).every((row) => /^[HM]/.test(row));
}

function areAgentsOwn(changed: StatusFile[], { checkout }: Repository, { context }: Call): boolean {
  const { session, undo } = context;
  const paths = new Set(changed.map(({ path }) => path));
  const owners = ownersOf({ checkout, config: { undo } }, ({ path }) => paths.has(path));
  return changed.every(({ path, code }) => {
    const isOutput = (): boolean => isRemade(join(checkout.root, path), checkout.root);
    if (code === '!!') return isOutput();
    // What a merge has brought in has no session, and git still has it.
    const owner = owners.get(path);
    if (!owner || owner.earlier || !owner.sessions.every((each) => each === session)) return false;
    // Anyone may have saved a file during a long call. That is unlikely if it is output, or if the call was one that
    // rewrites files. Should it be so all the same, the user is told, and `undo` has it.
    return owner.sure || (undo.enabled && (owner.expected === true || isOutput()));
  });
}
