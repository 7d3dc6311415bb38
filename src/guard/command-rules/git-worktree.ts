import { type Options, parseOptions } from '../../shell/options.ts';
import { isKnown } from '../../shell/unknown.ts';
import type { Call } from '../commands/analysis.ts';
import type { GitCommand } from '../commands/git.ts';
import { absolutePath } from '../commands/shell-path.ts';
import { entryAt } from '../paths.ts';
import type { GuardFinding } from '../verdict.ts';

const PATH_OPTIONS = 'patch|p ours|2 theirs|3 conflict= pathspec-from-file=';
export const CHECKOUT_OPTIONS = `force|f create|b|B|orphan= track|t? ${PATH_OPTIONS}`;
export const SWITCH_OPTIONS = 'force|f|discard-changes create|c|C|force-create|orphan= track|t? detach|d conflict=';

const SAVE_FIRST = 'Set the work aside with `git stash` instead, or ask the user to run this.';
const HARD_RESET: GuardFinding = {
  rule: 'git-reset-hard',
  reason:
    'A hard reset destroys uncommitted work. Use `git stash` first, or `git reset --keep` or `--soft`, which keep it.',
};
const DISCARD: GuardFinding = {
  rule: 'git-discard-changes',
  reason: `This can overwrite uncommitted changes that are not yours, which git cannot bring back. ${SAVE_FIRST} To take back your own edits, name those files in a command of its own.`,
};
const CLEAN: GuardFinding = {
  rule: 'git-force-clean',
  reason:
    '`git clean` deletes untracked files for good. List them with `git clean -n`, then delete those you made, by name.',
};
const FORCED_REMOVAL: GuardFinding = {
  rule: 'git-force-remove',
  reason:
    'Forced removal deletes uncommitted changes too. Run it without `--force`; if git refuses, commit or stash first.',
};

/** No branch can be called this. */
const NEVER_A_REF = /^[./:]|\/\.|\/$|[*?[\\ ]|\.lock$/;
const VERSION = /\d\.[\dx][^/]{0,40}$/;
const LOOKS_LIKE_FILE = /\.[a-z][a-z0-9]{0,9}$|(?:^|\/)(?:Makefile|Dockerfile|Gemfile|LICENSE)$/;

/** Reports git commands that throw away work that was never committed. */
export function judgeWorktreeLoss(git: GitCommand, call: Call): GuardFinding[] {
  const read = (table: string): Options => parseOptions(git.args, table);
  const when = (condition: boolean, finding: GuardFinding): GuardFinding[] => (condition ? [finding] : []);
  switch (git.subcommand) {
    case 'reset':
      return when(read('hard pathspec-from-file=').has('hard'), HARD_RESET);
    case 'read-tree': {
      const options = read('reset dry-run|n');
      return when(options.has('reset') && options.has('u') && !options.has('dry-run'), HARD_RESET);
    }
    case 'checkout':
      return when(checkoutDiscards(read(CHECKOUT_OPTIONS), git, call), DISCARD);
    case 'restore': {
      const options = read(`source|s= staged|S worktree|W ${PATH_OPTIONS}`);
      return when((options.has('worktree') || !options.has('staged')) && !isSelective(options), DISCARD);
    }
    case 'switch':
      return when(read(SWITCH_OPTIONS).has('force'), DISCARD);
    case 'checkout-index': {
      const options = read('force|f prefix= temp');
      return when(options.has('force') && !options.has('prefix', 'temp'), DISCARD);
    }
    case 'clean': {
      const options = read('force|f dry-run|n interactive|i exclude|e=');
      const isForced = options.has('force') || git.config.has('clean.requireforce');
      return when(isForced && !options.has('dry-run', 'interactive'), CLEAN);
    }
    case 'rm': {
      const options = read('force|f dry-run|n cached pathspec-from-file=');
      return when(options.has('force') && !options.has('dry-run', 'cached'), FORCED_REMOVAL);
    }
    case 'worktree':
    case 'submodule': {
      const options = read('force|f');
      const [verb] = options.operands;
      if (!options.has('force')) return [];
      return verb === 'update' ? [DISCARD] : when(verb === 'remove' || verb === 'deinit', FORCED_REMOVAL);
    }
    default:
      return [];
  }
}

/** Whether the command picks hunks by hand, or one side of a conflict in named files. That is ordinary work. */
function isSelective(options: Options): boolean {
  const isWholeTree = options.operands.some((path) => /^(?:\.[\\/]?|:\/|\*)$/.test(path));
  return options.has('patch') || (options.has('ours', 'theirs') && !isWholeTree);
}

function checkoutDiscards(options: Options, git: GitCommand, call: Call): boolean {
  if (options.has('force')) return true;
  if (options.has('create', 'track') || isSelective(options)) return false;
  if (options.has('pathspec-from-file')) return true;
  const { operands, dashesAt } = options;
  if (dashesAt !== undefined) return operands.length > dashesAt;
  return operands.length > 1 || operands.some((operand) => isPath(operand, git, call));
}

/**
 * Whether git takes the name for a path. `git checkout name` switches if there is such a branch, and otherwise
 * overwrites the file.
 */
function isPath(name: string, git: GitCommand, { analysis }: Call): boolean {
  if (NEVER_A_REF.test(name)) return true;
  if (!isKnown(name) || name === '-') return false;
  const looksLikeFile = LOOKS_LIKE_FILE.test(name) && !VERSION.test(name);
  if (!looksLikeFile && !entryAt(absolutePath(name, git.cwd))) return false;
  const refs = ['heads', 'tags', 'remotes', 'remotes/*'].map((kind) => `refs/${kind}/${name}`);
  const found = analysis.queryGit(['-C', git.cwd, 'for-each-ref', '--format=%(refname)', ...refs]) ?? '';
  return !found.split('\n').some((ref) => ref.endsWith(`/${name}`));
}
