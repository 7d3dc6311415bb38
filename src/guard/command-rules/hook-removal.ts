import { parseOptions } from '../../shell/options.ts';
import { isKnown } from '../../shell/unknown.ts';
import type { Call } from '../commands/analysis.ts';
import { readGit } from '../commands/git.ts';
import { absolutePath } from '../commands/shell-path.ts';
import { spelledAsOnDisk } from '../disk-spelling.ts';
import { matchesName } from '../letter-case.ts';
import { ownFiles } from '../own-files.ts';
import { pathWithin } from '../paths.ts';
import type { GuardContext } from '../types.ts';
import { type GuardFinding, quoted } from '../verdict.ts';
import { hookChange } from './hook-config.ts';
import { hookSkipFinding } from './hook-skip.ts';

const INSTALLED_HOOKS =
  /^(?:(?:\.git\/hooks|\.husky|\.vite-hooks|\.githooks|\.hookwright)(?:\/|$)|(?:hookwright(?:\.local)?\.yml|\.?lefthook\.ya?ml|\.pre-commit-config\.yaml|\.(?:claude|gemini)(?:\/settings\.json)?|\.(?:codex|cursor)(?:\/hooks\.json)?|\.github\/hooks(?:\/hookwright\.json)?)$)/;

function removalFinding(what: string): GuardFinding {
  const reason = `${what} would stop the project's hooks from running, so it needs the user's consent. If a hook fails, fix what it reports.`;
  return { rule: 'remove-hooks', reason };
}

/** Judges an absolute path that is being deleted, moved or overwritten, and may belong to the hooks. */
export function judgeHookPath(path: string, context: GuardContext): GuardFinding[] {
  const within = pathWithin(context.root, spelledAsOnDisk(path, context)) ?? '';
  const isInstalled = matchesName(INSTALLED_HOOKS, within, context) && !within.endsWith('.sample');
  return isInstalled || holdsOwnFile(path, context) ? [removalFinding(`Changing ${quoted(within || path)}`)] : [];
}

function holdsOwnFile(path: string, context: GuardContext): boolean {
  if (!isKnown(path) || path === '/dev/null') return false;
  const own = ownFiles(context);
  return own.includes(path) || own.areHeldBy(path);
}

/** Reports commands that take hooks out for good, as against skipping them once. */
export function judgeHookRemoval(call: Call): GuardFinding[] {
  const { program, args } = call;
  const judgePaths = (paths: string[]): GuardFinding[] =>
    paths.flatMap((path) => judgeHookPath(absolutePath(path, call.cwd), call.context));
  // Git reads its own. To chmod and mv, `-h` means not to follow links.
  const isHelp = (arg: string): boolean => arg === '--help' || (arg === '-h' && !/^(?:chmod|mv)$/.test(program));
  if (program !== 'git' && args.some(isHelp)) return [];
  switch (program) {
    case 'hookwright':
    case 'installer': {
      const options = parseOptions(args, 'remove dry-run cwd=');
      const removes = options.has('remove') || options.operands[0] === 'remove';
      return removes && !options.has('dry-run') ? [removalFinding('Removing hookwright')] : [];
    }
    case 'npm':
    case 'pnpm':
    case 'node': {
      // The package script of that name, which `init` may add.
      const at = args.findIndex(
        (arg, index) => arg === 'hookwright' && /^(?:--)?run(?:-script)?$/.test(args[index - 1] ?? ''),
      );
      const given = args.slice(at + 1).filter((arg) => arg !== '--');
      return at === -1 ? [] : judgeHookRemoval({ ...call, program: 'hookwright', args: given });
    }
    case 'husky':
    case 'lefthook':
    case 'pre-commit':
    case 'prek':
    case 'hk':
    case 'overcommit':
      return /^(?:--)?uninstall$/.test(args[0] ?? '') ? [removalFinding(`Uninstalling ${program}`)] : [];
    case 'vp':
      return args[0] === 'hooks' && args[1] === 'disable' ? [removalFinding('`vp hooks disable`')] : [];
    case 'chmod':
      return args.some((arg) => /^(?:[ugoa]*-[rw]*x[rw]*|0?[0246][0-7]{2})$/.test(arg)) ? judgePaths(args) : [];
    case 'mv':
      return judgePaths(parseOptions(args, '').operands.slice(0, -1));
    case 'git':
      return judgeGitConfig(call);
    default:
      return [];
  }
}

function judgeGitConfig(call: Call): GuardFinding[] {
  const git = readGit(call);
  const change = git.subcommand === 'config' && hookChange(git, call);
  if (!change) return [];
  return [change.isOffSwitch ? hookSkipFinding(change.name) : removalFinding(`Changing ${quoted(change.name)}`)];
}
