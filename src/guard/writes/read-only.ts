import { hasWildcard } from '../../shared/wildcard.ts';
import { parseLeadingOptions, parseOptions } from '../../shell/options.ts';
import { isKnown } from '../../shell/unknown.ts';
import type { Call } from '../commands/analysis.ts';
import type { Scope } from '../commands/scope.ts';
import type { GuardContext } from '../types.ts';
import { isReadOnlyGit } from './read-only-git.ts';
import { parseSedScript, readSed } from './sed-script.ts';

// A wrong "read-only" can cost the user's work, so whatever is not listed here may write.

const NEVER_WRITES =
  ' ls cat tac head tail grep egrep fgrep wc cut tr nl rev paste column comm join fold expand diff cmp od hexdump' +
  ' strings stat jq du df pwd cd pushd popd dirs echo test [ true false : which whereis type sleep date seq expr' +
  ' basename dirname realpath readlink md5sum sha1sum sha256sum sha512sum shasum cksum whoami id uname nproc ps pgrep' +
  ' printenv read shift exit return break continue wait ';
const SYSTEM_FOLDER = /^(?:(?:\/usr(?:\/local)?|\/opt\/homebrew)?\/bin\/)?$/;
const HARMLESS_VARIABLE = /^(?:LC_\w+|LANG|TZ|NO_COLOR|FORCE_COLOR|COLUMNS|IFS|OLDPWD|GIT_OPTIONAL_LOCKS)$/;

/** Whether output sent there reaches no file. */
export function isStream(path: string): boolean {
  return /^\/dev\/(?:null|stdout|stderr|tty|fd\/\d+)$/.test(path);
}

/** Whether the program writes no file and starts nothing, whatever its arguments are. */
export function neverWrites(program: string): boolean {
  return !program.includes(' ') && NEVER_WRITES.includes(` ${program} `);
}

/** Whether the call itself writes no file. What it starts is asked in turn. `path` is the program as it was written. */
export function isReadOnly(call: Call, path: string): boolean {
  const { program, args } = call;
  if (!path.endsWith(program) || !SYSTEM_FOLDER.test(path.slice(0, -program.length))) return false;
  return neverWrites(program) || (args.every(isKnown) && hasReadOnlyArguments(call));
}

/** Whether the line sets a variable that can make a program write or start another, as `PATH` and `GIT_TRACE` can. */
export function changesEnvironment(scope: Scope, { env }: GuardContext): boolean {
  for (const [name, isExported] of scope.assigned) {
    // In zsh, `path` is `PATH`.
    if ((isExported || name in env || /^path$/i.test(name)) && !HARMLESS_VARIABLE.test(name)) return true;
  }
  return false;
}

function hasReadOnlyArguments(call: Call): boolean {
  const { args } = call;
  const lacks = (option: RegExp): boolean => !args.some((arg) => option.test(arg));
  switch (call.program) {
    case 'git':
      return isReadOnlyGit(call);
    case 'rg':
      return lacks(/^--(?:pre|hostname-bin)(?:=|$)/);
    case 'find':
      return lacks(/^-(?:delete|fprint|fls)/);
    case 'fd':
    case 'fdfind':
      return lacks(/^-[^-]*[xX]|^--exec/);
    case 'sort':
      return lacks(/^-[^-]*o|^--(?:o|co)/);
    case 'tree':
      return lacks(/^-[^-]*[oR]|^--o/);
    case 'file':
      return lacks(/^-[^-]*C|^--co/);
    case 'base64':
    case 'time':
      return lacks(/^-[^-]*o|^--o/);
    case 'printf':
      return lacks(/^-v/);
    case 'set':
      return lacks(/^-[^-]*[ak]|^(?:allexport|keyword)$/);
    case 'uniq':
      return parseLeadingOptions(args, 'f= s= w=').operands.length < 2 && !args.some(hasWildcard);
    case 'tee':
      return parseOptions(args, '').operands.every(isStream) && /^(?:-a|)$/.test(args.filter(isOption).join(' '));
    case 'sed':
    case 'gsed': {
      const { isInPlace, script } = readSed(args);
      return !isInPlace && parseSedScript(script) !== undefined;
    }
    case 'awk':
    case 'gawk':
    case 'mawk':
      return lacks(/^-[^Fv]/) && isReadOnlyAwk(parseLeadingOptions(args, 'F= v=').operands[0] ?? '');
    case 'node':
    case 'python':
    case 'python3':
      return args.join(' ') === '--version';
    case 'sh':
    case 'bash':
    case 'zsh':
    case 'dash':
      return /^-[eluvx]*c[eluvx]*$/.test(args[0] ?? '') && !/^[-+]/.test(args[1] ?? '');
    default:
      return /^(?:env|command|builtin|exec|eval|g?timeout|nice|stdbuf|xargs|export)$/.test(call.program);
  }
}

function isOption(arg: string): boolean {
  return arg.startsWith('-');
}

/** `>` redirects only after a `print`. Before one it compares, as in `NR > 5`. */
function isReadOnlyAwk(program: string): boolean {
  const printAt = program.indexOf('print');
  if (printAt !== -1 && program.includes('>', printAt)) return false;
  return !/system|[|@]|\\\n/.test(program.replaceAll('||', ''));
}
